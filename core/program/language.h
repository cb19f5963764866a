/* Ties a program to the language that wrote it. */
#ifndef CORE_PROGRAM_LANGUAGE_H
#define CORE_PROGRAM_LANGUAGE_H

#include <germ/plugin.h>

/* `plugin` has descriptors of full size, and outlives the program. */
void program_set_language(GermProgram *self, const GermPlugin *plugin);
const GermPlugin *program_language(const GermProgram *self); /* NULL if built directly. */

#endif
