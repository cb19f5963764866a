/* The interpreter in Coq against the one in C, on seeded random programs and terms. The texts come
 * from the plugin's own writer, so this tests the translation too.
 *
 * Usage: twins COQC FLAGS... */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "random_program.h"
#include "random_terms.h"
#include "write/sections.h"

#include <cmocka.h>
#include <germ/sample.h>
#include <germ/walk.h>
#include <glib/gstdio.h>

enum { PROGRAMS = 40, RUNS = 6, FUEL = 30, SCALE = 4, TERMS = 300, TERM_DEPTH = 4 };

static char **coqc_command;

static const char preamble[] =
    "From Germ Require Import Certificate.\n"
    "Definition same_data xs ys := forallb (fun '(a, b) => same_datum a b) (combine xs ys).\n"
    "Definition ended threw xs expected o := match o with\n"
    /* A run in C also counts as thrown if its last try has caught a throw. */
    "  | Ended how m _ => andb (implb (same_exit how Threw) threw)\n"
    "                          (same_data (map (get m) xs) expected)\n"
    "  | _ => false end.\n"
    "Definition failed c o := match o with Failed d => only [c] d | _ => false end.\n"
    "Definition blocked o := match o with Blocked => true | _ => false end.\n"
    "Definition ending c := negb (continues c).\n"
    "Ltac agree := vm_compute; reflexivity.\n";

static bool coq_accepts(const GString *text) {
  g_autofree char *folder = g_dir_make_tmp("germ-twins-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "Twins.v", NULL);
  assert_true(g_file_set_contents(path, text->str, -1, NULL));
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_addv(builder, (const char **)coqc_command);
  g_strv_builder_add(builder, path);
  g_auto(GStrv) command = g_strv_builder_end(builder);
  int status = 0;
  assert_true(g_spawn_sync(NULL, command, NULL, 0, NULL, NULL, NULL, NULL, &status, NULL));
  if (status != 0)
    return false; /* The file stays, for the line that Coq named. */
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; (name = g_dir_read_name(listing)) != NULL;) {
    g_autofree char *made = g_build_filename(folder, name, NULL);
    assert_int_equal(g_remove(made), 0);
  }
  return g_rmdir(folder) == 0;
}

static void append_datum(Vocabulary *words, GString *list, GermTerm constant) {
  spell_datum(words, list, constant);
  g_string_append(list, " :: ");
}

static void write_final_state(Vocabulary *words, GString *out, const GermState *state) {
  g_autoptr(GString) names = g_string_new(NULL);
  g_autoptr(GString) values = g_string_new(NULL);
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(words->program, i)) != NULL; i++)
    if (variable->owner == NULL) {
      g_string_append_printf(names, "%s :: ", variable_name(words, variable));
      append_datum(words, values, germ_state_value(state, variable));
    }
  g_string_append_printf(out, " (%snil) (%snil)", names->str, values->str);
}

static void write_expectation(Vocabulary *words, GString *out, GermRun *run, GermOutcome outcome) {
  if (outcome == GERM_OUTCOME_FAILED) {
    g_string_append_printf(out, "failed %s", check_name(words, germ_run_failed_check(run)));
  } else if (outcome == GERM_OUTCOME_BLOCKED) {
    g_string_append(out, "blocked");
  } else {
    g_string_append(out, outcome == GERM_OUTCOME_THROW ? "ended true" : "ended false");
    write_final_state(words, out, germ_run_state(run));
  }
}

static void write_run(Vocabulary *words, GString *out, const GermWitness *witness) {
  g_string_append(out, "\n  (run the_program (replaying ending no_intrinsics) (inputs_from (");
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(words->program, i)) != NULL; i++)
    if (variable->flags & GERM_VARIABLE_INPUT) {
      GermTerm value = germ_witness_input(witness, variable);
      g_string_append_printf(out, "(%s, ", variable_name(words, variable));
      spell_datum(words, out, value ? value : germ_type_zero(words->context, variable->type));
      g_string_append(out, ") :: ");
    }
  g_string_append(out, "nil)) (");
  for (size_t i = 0; germ_witness_choice(witness, i) != GERM_NO_TERM; i++)
    append_datum(words, out, germ_witness_choice(witness, i));
  g_string_append(out, "nil) (Z.to_nat 5000))");
}

static void write_random_program(GString *out, uint32_t seed, unsigned *outcomes) {
  GermContext *context = germ_context_new();
  GermProgram *program = random_program(context, seed);
  Vocabulary *words = vocabulary_new(program);
  g_autoptr(GString) body = g_string_new(NULL);
  write_program(words, body);
  GermSampler *sampler = germ_sampler_new(program, seed);
  GermRun *run = germ_run_new(program, GERM_RUN_CONCRETE);
  germ_run_set_fuel(run, FUEL);
  for (int i = 0; i < RUNS; i++) {
    GermOutcome outcome = germ_sampler_execute(sampler, run, SCALE, NULL);
    if (outcome == GERM_OUTCOME_OUT_OF_FUEL)
      continue; /* The two interpreters count fuel differently. */
    outcomes[outcome]++;
    g_string_append(body, "Goal ");
    write_expectation(words, body, run, outcome);
    write_run(words, body, germ_sampler_witness(sampler));
    g_string_append(body, " = true. agree. Abort.\n");
  }
  g_string_append_printf(out, "Module Seed%u.\n%s%sEnd Seed%u.\n", seed, words->definitions->str,
                         body->str, seed);
  germ_run_free(run);
  germ_sampler_free(sampler);
  vocabulary_free(words);
  germ_program_free(program);
  germ_context_free(context);
}

static void runs_agree(G_GNUC_UNUSED void **state) {
  g_autoptr(GString) text = g_string_new(preamble);
  unsigned outcomes[GERM_OUTCOME_EXHAUSTED + 1] = {0};
  for (uint32_t seed = 0; seed < seed_count(PROGRAMS); seed++)
    write_random_program(text, seed, outcomes);
  for (GermOutcome outcome = GERM_OUTCOME_OK; outcome <= GERM_OUTCOME_FAILED; outcome++)
    assert_true(outcomes[outcome] > 0);
  assert_true(coq_accepts(text));
}

static GermTerm closed_term(RandomTerms *random, GermSort sort) {
  GermTerm term = random_term(random, sort, TERM_DEPTH);
  GermTerm values[SYMBOL_COUNT];
  random_values(random, values);
  GermRewriter *rewriter = germ_rewriter_new(random->context, GERM_REWRITE_VERBATIM, NULL, NULL);
  for (size_t i = 0; i < SYMBOL_COUNT; i++)
    germ_rewriter_bind(rewriter, random->symbols[i], values[i]);
  term = germ_rewrite(rewriter, term);
  germ_rewriter_free(rewriter);
  return term;
}

static void write_random_term(GString *out, uint32_t seed) {
  RandomTerms *random = random_terms_new(seed, WITH_ALL);
  GermProgram *program = germ_program_new(random->context);
  assert_int_equal(germ_program_finish(program), GERM_OK);
  Vocabulary *words = vocabulary_new(program);
  GermTerm term = closed_term(random, GERM_SORT_BOOL + seed % GERM_SORT_MAP);
  g_autoptr(GString) goal = g_string_new("Goal same_datum (Symbolic.meaning no_intrinsics <{ ");
  spell_term(words, goal, term);
  g_string_append(goal, " }>) (");
  spell_datum(words, goal, germ_evaluate(random->context, term));
  g_string_append_printf(out, "Module Seed%u.\n%s%s) = true. agree. Abort.\nEnd Seed%u.\n", seed,
                         words->definitions->str, goal->str, seed);
  vocabulary_free(words);
  germ_program_free(program);
  random_terms_free(random);
}

static void terms_agree(G_GNUC_UNUSED void **state) {
  g_autoptr(GString) text = g_string_new(preamble);
  for (uint32_t seed = 0; seed < seed_count(TERMS); seed++)
    write_random_term(text, seed);
  assert_true(coq_accepts(text));
}

int main(G_GNUC_UNUSED int count, char **arguments) {
  coqc_command = arguments + 1;
  const struct CMUnitTest tests[] = {cmocka_unit_test(runs_agree), cmocka_unit_test(terms_agree)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
