/* Solver programs that are missing, hang, die or talk nonsense never yield an answer. */
#include "fixture.h"

#include <germ/solver.h>
#include <string.h>

/* Asks `x < y`, or more than a pipe holds. Returns the reason, or "sat" or "unsat". */
static char *ask(const Fixture *f, const char *command, bool at_length) {
  germ_context_set_option(f->context, "solver", command);
  GermSolver *solver = germ_solver_new(f->context);
  for (int i = 0; at_length && i < 10000; i++)
    germ_solver_assert(solver, T(NE, f->x, N(i)));
  GermAnswer answer = germ_solver_check(solver, (GermTerm[]){T(LT, f->x, f->y)}, 1);
  const char *texts[] = {germ_solver_reason(solver), "sat", "unsat"};
  char *text = g_strdup(texts[answer]);
  germ_solver_free(solver);
  return text;
}

static void assert_outcome(const Fixture *f, const char *command, bool at_length,
                           const char *pattern) {
  g_autofree char *outcome = ask(f, command, at_length);
  if (!g_pattern_match_simple(pattern, outcome))
    fail_msg("%s: got \"%s\", not \"%s\"", command, outcome, pattern);
}

/* A solver that runs one shell command at a check, and another when asked for more. */
static void assert_script(const Fixture *f, const char *at_check, const char *at_question,
                          const char *pattern) {
  g_autofree char *script = g_strdup_printf(
      "while read -r line; do case $line in ?check-sat*) %s;; ?get-*) %s;; esac; done", at_check,
      at_question);
  g_autofree char *quoted = g_shell_quote(script);
  g_autofree char *command = g_strconcat("sh -c ", quoted, NULL);
  assert_outcome(f, command, false, pattern);
}

TEST(a_missing_solver_is_named) {
  const char *commands[] = {"no-such-solver --flag", "'unbalanced", ""};
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
    assert_outcome(f, commands[i], false, "the solver could not be started*");
    assert_int_equal(germ_solver_available(f->context), GERM_ERR_SOLVER);
  }
  germ_context_set_option(f->context, "solver", commands[0]);
  germ_solver_available(f->context);
  assert_non_null(strstr(germ_context_error(f->context), "'no-such-solver'"));
}

TEST(a_command_meets_no_shell) {
  assert_outcome(f, "sh -c 'echo \"($0)\"; cat >/dev/null' $HOME", false, "*replied '($HOME)'");
}

TEST(a_dying_solver_is_reported) {
  assert_outcome(f, "false", true, "*ended with exit status 1*");
  assert_script(f, "kill -SEGV $$", ":", "*ended with signal 11*");
  assert_script(f, "printf uns; exit 3", ":", "*ended with exit status 3*");
  assert_script(f, "echo sat", "printf '((a 1) (b'; exit 0", "*before it had replied");
}

TEST(a_silent_solver_runs_out_of_time) {
  for (int at_length = 0; at_length < 2; at_length++) {
    germ_context_set_timeout(f->context, 0.2);
    assert_outcome(f, "sleep 600", at_length, "out of time");
  }
}

TEST(nonsense_is_no_answer) {
  assert_outcome(f, "yes unsat", false, "the solver failed: it replied 'unsat unsat*");
  assert_outcome(f, "yes (", false, "the solver failed*");
  assert_outcome(f, "cat /dev/zero", false, "the solver failed*");
  assert_outcome(f, "cat", true, "the solver failed*");
  assert_script(f, "echo unknown", ":", "the solver gave up*");
  assert_script(f, "echo '(error \"a ) b\")'", ":", "*replied '(error \"a ) b\")'");
  assert_script(f, "printf '\\377\\033[2J\\n'", ":", "*replied '??[2J'");
  assert_script(f, "echo unsat", "echo '(stranger)'", "the solver failed*");
}

TEST(models_are_checked) {
  assert_script(f, "echo sat", "echo '((a (- 1)) ; note\n(b #x0F))'", "sat");
  assert_script(f, "echo sat", "echo '((a 2) (b 1))'", "the solver failed: its model is wrong");
  assert_script(f, "echo sat", "echo '((a true) (b 1))'", "*impossible value");
  assert_script(f, "echo sat", "echo '((a 0))'", "the solver failed: it replied*");
  assert_script(f, "echo sat", "echo '((a 0) (b 1.5))'", "the solver failed: it replied*");
}

TEST(names_are_never_sent) {
  g_autofree char *installed = g_find_program_in_path("z3");
  if (installed == NULL)
    skip();
  Fixture odd = *f;
  odd.x = germ_symbol(f->context, "x| () Int) (assert false) (declare-fun |y", GERM_TYPE_INT);
  assert_outcome(&odd, "z3 -in", false, "sat");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CASE(a_missing_solver_is_named),  CASE(a_command_meets_no_shell),
      CASE(a_dying_solver_is_reported), CASE(a_silent_solver_runs_out_of_time),
      CASE(nonsense_is_no_answer),      CASE(models_are_checked),
      CASE(names_are_never_sent),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
