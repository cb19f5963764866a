/* What a run is given from outside: inputs and choices, or a scenario in the language's own form.
 * The functions that return false have said why. */
#ifndef CLI_RUN_SCRIPT_H
#define CLI_RUN_SCRIPT_H

#include "../command.h"

typedef struct Script {
  const GermProgram *program;
  GermTerm *inputs; /* By variable; GERM_NO_TERM where none is given. */
  GPtrArray *choices;
  guint chosen;
  char *misfit;               /* Why a choice was not of the type that the program wanted. */
  const GermSource *scenario; /* If set, the language plays this. */
} Script;

Script script_new(const GermProgram *program);
void script_clear(Script *self);

/* `assignment` is such as "x=5" or "a=[1, 2]". */
bool script_set(Script *self, const char *assignment);
/* Reads results, or a bare witness. Of several, takes that of the first violated check of the
 * program's file; or if `line` is not 0, of the first on that line. */
bool script_read_witness(Script *self, const char *path, uint64_t line);
bool script_read_scenario(Script *self, const char *path);

/* A GermChooser. */
GermTerm script_choose(void *self, const GermVariable *variable, const GermStatement *choice);

#endif
