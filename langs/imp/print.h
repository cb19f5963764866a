#ifndef IMP_PRINT_H
#define IMP_PRINT_H

#include <germ/program.h>

/* The term as a specification that means the same when it is pasted into the source at `cut`.
 * NULL if IMP cannot say it there. */
char *imp_print(const GermProgram *program, const GermCut *cut, GermTerm term);

#endif
