/* Terms in the syntax of `#@` properties. */
#ifndef SERPENT_PRINT_H
#define SERPENT_PRINT_H

#include <germ/program.h>

/* As GermLanguage's `print`. */
char *serpent_print(const GermProgram *program, const GermCut *cut, GermTerm term);

#endif
