/* The interpreter's three uses agree with each other on random programs. */
#include "random_program.h"
#include "random_terms.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <germ/sample.h>
#include <germ/solver.h>
#include <germ/walk.h>
#include <glib.h>

enum { BOUND = 3, FUEL = 400, VALUATIONS = 6, SAMPLES = 30 };

static const GermEventKind compared = GERM_EVENT_WRITE | GERM_EVENT_CHECK | GERM_EVENT_CHOOSE |
                                      GERM_EVENT_BRANCH | GERM_EVENT_ASSUME | GERM_EVENT_ARRIVE |
                                      GERM_EVENT_CALL | GERM_EVENT_RETURN | GERM_EVENT_THROW |
                                      GERM_EVENT_END;

/* The events of the one run that a valuation of the symbols picks out. */
typedef struct Log {
  GermContext *context;
  const GermProgram *program;
  GRand *random;
  GermRewriter *valuation;
  GermWitness *witness;
  GString *text;
  bool cut_off;
} Log;

static GermTerm random_value(void *user, GermTerm term) {
  Log *log = user;
  if (germ_term_op(log->context, term) != GERM_OP_SYMBOL)
    return GERM_NO_TERM;
  if (germ_term_sort(log->context, term) == GERM_SORT_BOOL)
    return germ_bool(g_rand_boolean(log->random));
  return germ_int(log->context, g_rand_int_range(log->random, -3, 5));
}

static void log_value(Log *log, GermTerm term) {
  int64_t value = 0;
  if (germ_term_sort(log->context, term) != GERM_SORT_MAP &&
      germ_int_get(log->context, germ_rewrite(log->valuation, term), &value))
    g_string_append_printf(log->text, " %" G_GINT64_FORMAT, value);
}

static bool log_event(void *user, const GermEvent *event) {
  Log *log = user;
  if (germ_rewrite(log->valuation, event->guard) != GERM_TRUE)
    return true;
  if (event->kind == GERM_EVENT_BOUND) {
    log->cut_off = true;
    return true;
  }
  if (event->kind == GERM_EVENT_CHOOSE && log->witness != NULL)
    germ_witness_add_choice(log->witness, germ_rewrite(log->valuation, event->value));
  g_string_append_printf(log->text, "\n%x at %d:", event->kind,
                         event->statement != NULL ? (int)event->statement->index : -1);
  log_value(log, event->value);
  for (uint32_t i = 0; i < germ_program_variable_count(log->program); i++)
    log_value(log, germ_state_value(event->state, germ_program_variable(log->program, i)));
  return true;
}

static void compare_one_valuation(const GermProgram *program, uint32_t seed) {
  GermContext *context = germ_program_context(program);
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GString) symbolic = g_string_new(NULL);
  g_autoptr(GString) concrete = g_string_new(NULL);
  GermWitness *witness = germ_witness_new(program);
  Log log = {context, program, random, NULL, witness, symbolic, false};
  log.valuation = germ_rewriter_new(context, GERM_REWRITE_EVALUATE, random_value, &log);
  GermRun *runs[] = {germ_run_new(program, GERM_RUN_BOUNDED),
                     germ_run_new(program, GERM_RUN_CONCRETE)};
  for (int i = 0; i < 2; i++) {
    germ_run_listen(runs[i], compared | GERM_EVENT_BOUND, log_event, &log);
    germ_run_set_bounds(runs[i], BOUND, 0, 0);
    germ_run_set_fuel(runs[i], FUEL);
  }
  log.cut_off |= germ_run_execute(runs[0]) != GERM_OUTCOME_OK;
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(program, i)) != NULL; i++)
    germ_witness_set_input(witness, variable, germ_rewrite(log.valuation, variable->initial));
  log.text = concrete;
  log.witness = NULL;
  germ_witness_execute(witness, runs[1]);
  if (log.cut_off)
    g_string_truncate(concrete, symbolic->len);
  if (!g_string_equal(symbolic, concrete))
    fail_msg("seed %u\nsymbolic:%s\nconcrete:%s", seed, symbolic->str, concrete->str);
  germ_run_free(runs[0]);
  germ_run_free(runs[1]);
  germ_witness_free(witness);
  germ_rewriter_free(log.valuation);
}

static void bounded_runs_hold_each_concrete_run(void **state) {
  (void)state;
  for (uint32_t seed = 0; seed < seed_count(80); seed++) {
    GermContext *context = germ_context_new();
    GermProgram *program = random_program(context, seed);
    for (uint32_t i = 0; i < VALUATIONS; i++)
      compare_one_valuation(program, seed * VALUATIONS + i);
    germ_program_free(program);
    germ_context_free(context);
  }
}

/* By check: a term that holds where it fails. */
typedef struct Failures {
  GermContext *context;
  GermTerm *terms;
} Failures;

static bool add_failure(void *user, const GermEvent *event) {
  Failures *self = user;
  GermTerm *term = &self->terms[event->check->index];
  GermTerm fails =
      GERM_APPLY(self->context, AND, event->guard, GERM_APPLY(self->context, NOT, event->value));
  *term = GERM_APPLY(self->context, OR, *term, fails);
  return true;
}

static GermRun *failure_finder(const GermProgram *program, GermRunMode mode, Failures *failures) {
  failures->context = germ_program_context(program);
  failures->terms = g_new(GermTerm, germ_program_check_count(program));
  for (uint32_t i = 0; i < germ_program_check_count(program); i++)
    failures->terms[i] = GERM_FALSE;
  GermRun *run = germ_run_new(program, mode);
  germ_run_listen(run, GERM_EVENT_CHECK, add_failure, failures);
  germ_run_set_fuel(run, FUEL);
  return run;
}

static void expect_smaller_failure(const GermWitness *found, const GermCheck *check) {
  GermWitness *witness = germ_witness_copy(found);
  assert_int_equal(germ_witness_shrink(witness, check), GERM_TELLING_FAILURE);
  assert_int_equal(germ_witness_replay(witness, check), GERM_TELLING_FAILURE);
  germ_witness_free(witness);
}

/* Returns how many checks the samples made fail. */
static uint32_t compare_cut_with_samples(const GermProgram *program, uint32_t seed) {
  Failures cut;
  Failures sampled;
  GermRun *cut_run = failure_finder(program, GERM_RUN_CUT, &cut);
  GermRun *sampled_run = failure_finder(program, GERM_RUN_CONCRETE, &sampled);
  GermSolver *solver = germ_solver_new(cut.context);
  GermSampler *sampler = germ_sampler_new(program, seed);
  uint32_t failed = 0;
  assert_int_equal(germ_run_execute(cut_run), GERM_OUTCOME_OK);
  for (uint32_t sample = 0; sample < SAMPLES; sample++) {
    germ_sampler_execute(sampler, sampled_run, 4, NULL);
    for (uint32_t i = 0; i < germ_program_check_count(program); i++) {
      if (sampled.terms[i] != GERM_TRUE || cut.terms[i] == GERM_NO_TERM)
        continue;
      if (germ_solver_check(solver, &cut.terms[i], 1) == GERM_UNSAT)
        fail_msg("seed %u: the cut run hides a failure of check %u", seed, i);
      expect_smaller_failure(germ_sampler_witness(sampler), germ_program_check(program, i));
      cut.terms[i] = GERM_NO_TERM;
      failed++;
    }
  }
  germ_sampler_free(sampler);
  germ_solver_free(solver);
  germ_run_free(cut_run);
  germ_run_free(sampled_run);
  g_free(cut.terms);
  g_free(sampled.terms);
  return failed;
}

static void cut_runs_hide_no_failure(void **state) {
  (void)state;
  uint32_t failed = 0;
  for (uint32_t seed = 0; seed < seed_count(120); seed++) {
    GermContext *context = germ_context_new();
    GermProgram *program = random_program(context, seed);
    failed += compare_cut_with_samples(program, seed);
    germ_program_free(program);
    germ_context_free(context);
  }
  assert_true(failed > 40);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(bounded_runs_hold_each_concrete_run),
                                     cmocka_unit_test(cut_runs_hide_no_failure)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
