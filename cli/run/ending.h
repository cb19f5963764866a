/* How a run ended, for JSON and for people. */
#ifndef CLI_RUN_ENDING_H
#define CLI_RUN_ENDING_H

#include "../command.h"

#include <jansson.h>

/* What the outcome of a run does not tell. */
typedef struct Ending {
  const GermProgram *program;
  uint64_t fuel;
  const GermCheck *failed; /* The first check that surely failed, even if the run went on. */
  GermSpan cut;            /* Where a symbolic run was first cut off. */
  GArray *doubts;          /* The checks that a symbolic run may fail, and when. */
  GermState *last;         /* Of a symbolic run that came to the end. */
} Ending;

void ending_listen(Ending *self, const GermProgram *program, GermRun *run, uint64_t fuel,
                   bool symbolic);
void ending_clear(Ending *self);

/* Adds "outcome", "state" and what else applies to `report`. Returns the exit status. */
int ending_report(const Ending *self, const GermRun *run, GermOutcome outcome, json_t *report);
/* Only "outcome" and "stop", for a run that a block has refused. Returns the exit status. */
int ending_report_refusal(const GermProgram *program, const GermRun *run, json_t *report);
void ending_print(const char *path, const json_t *report);

#endif
