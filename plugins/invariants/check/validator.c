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

static void record_proofs(const Trace *trace, Prover *prover, const GermTerm *assertions,
                          Standing *standings, GermResult *result) {
  uint32_t count = germ_program_check_count(trace->program);
  g_autofree bool *reachable = g_new0(bool, count + 1);
  for (guint i = 0; i < trace->obligations->len; i++) {
    Obligation *obligation = trace->obligations->pdata[i];
    const GermCheck *check = obligation->check;
    if (check != NULL && standings[check->index].claimed && !reachable[check->index])
      reachable[check->index] =
          standings[check->index].reached ||
          prover_examine(prover, trace_counterexample(trace, obligation, assertions, GERM_FALSE)) !=
              FINDING_REFUTED;
  }
  for (uint32_t i = 0; i < count; i++) {
    if (standings[i].claimed && !standings[i].proved)
      germ_result_prove(result, germ_program_check(trace->program, i), !reachable[i]);
    standings[i].proved |= standings[i].claimed;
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
