#include "validator.h"

static bool follows(const Trace *trace, Prover *prover, Obligation *obligation,
                    const GermTerm *assertions, GermTerm goal) {
  return prover_decide(prover, trace_counterexample(trace, obligation, assertions, goal)) ==
         FINDING_REFUTED;
}

/* Conjunct by conjunct, since a solver does better on several small questions. */
static bool is_met(const Trace *trace, Prover *prover, Obligation *obligation,
                   const GermTerm *assertions) {
  if (obligation->check != NULL)
    return follows(trace, prover, obligation, assertions, obligation->value);
  Terms conjuncts = {0};
  terms_add_conjuncts(&conjuncts, trace->context, assertions[obligation->cut->index]);
  bool met = assertions[obligation->cut->index] != GERM_NO_TERM;
  for (size_t i = 0; met && i < conjuncts.count; i++)
    met = follows(trace, prover, obligation, assertions,
                  obligation_goal(obligation, conjuncts.at[i]));
  terms_clear(&conjuncts);
  return met;
}

/* This decides only a warning, so after one hard question no more are asked. */
static bool is_unreachable(const Trace *trace, Prover *prover, const GermTerm *assertions,
                           const GermCheck *check, bool *too_hard) {
  const GPtrArray *tests = trace_tests(trace, check);
  for (guint i = 0; i < tests->len; i++) {
    if (*too_hard)
      return false;
    Finding finding = prover_examine(
        prover, trace_counterexample(trace, tests->pdata[i], assertions, GERM_FALSE));
    *too_hard = finding == FINDING_NOTHING;
    if (finding != FINDING_REFUTED)
      return false;
  }
  return true;
}

static void record_proofs(const Trace *trace, Prover *prover, const GermTerm *assertions,
                          Standing *standings, GermResult *result) {
  bool too_hard = false;
  const GermCheck *check = NULL;
  for (uint32_t i = 0; (check = germ_program_check(trace->program, i)) != NULL; i++) {
    if (!standings[i].claimed || standings[i].proved)
      continue;
    standings[i].proved = true;
    germ_result_prove(result, check,
                      !standings[i].reached &&
                          is_unreachable(trace, prover, assertions, check, &too_hard));
  }
}

bool validate(const Trace *trace, Prover *prover, const GermTerm *assertions, Standing *standings,
              GermResult *result) {
  for (guint i = 0; i < trace->obligations->len; i++) {
    Obligation *obligation = trace->obligations->pdata[i];
    bool needed = obligation->check == NULL || standings[obligation->check->index].claimed;
    if (needed && !is_met(trace, prover, obligation, assertions))
      return false;
  }
  for (uint32_t i = 0; i < germ_program_cut_count(trace->program); i++)
    germ_result_set_assertion(result, germ_program_cut(trace->program, i), assertions[i]);
  record_proofs(trace, prover, assertions, standings, result);
  return true;
}
