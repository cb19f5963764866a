/* A failing run as a theorem. */
#include "sections.h"

#include "inspect.h"

#include <germ/walk.h>
#include <inttypes.h>

/* How many levels of Coq's statements one of the core's may take. */
enum { LEVELS_PER_STATEMENT = 8 };

typedef struct Recording {
  Vocabulary *words;
  const GermCheck *check;
  GPtrArray *choices, *calls; /* As text. */
  GHashTable *known_calls;
  uint64_t depth, deepest; /* Of calls. */
} Recording;

static void spell_value(Recording *self, GString *out, const GermState *state, GermTerm term) {
  spell_datum(self->words, out,
              germ_evaluate(self->words->context, germ_state_evaluate(state, term)));
}

static void record_call(Recording *self, const GermState *state, GermTerm call) {
  const GermIntrinsic *intrinsic = germ_term_intrinsic(self->words->context, call);
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "(%u%%N, [", intrinsic_number(self->words, intrinsic));
  for (size_t i = 0; i < intrinsic->arity; i++) {
    g_string_append(text, i > 0 ? "; " : "");
    spell_value(self, text, state, germ_term_operand(self->words->context, call, i));
  }
  g_string_append(text, "], ");
  spell_value(self, text, state, call);
  g_string_append_c(text, ')');
  if (g_hash_table_add(self->known_calls, g_strdup(text->str)))
    g_ptr_array_add(self->calls, g_strdup(text->str));
}

static void record_calls(Recording *self, const GermState *state, const GermTerm *terms,
                         size_t count) {
  g_autoptr(GArray) calls = calls_in(self->words->program, terms, count);
  for (guint i = 0; i < calls->len; i++)
    record_call(self, state, g_array_index(calls, GermTerm, i));
}

static bool record_intrinsics(void *user, const GermEvent *event) {
  const GermStatement *statement = event->statement;
  if (event->kind == GERM_EVENT_CHECK) {
    for (const GermClause *c = event->cut ? event->cut->clauses : NULL; c != NULL; c = c->next)
      record_calls(user, event->state, &c->condition, 1);
  } else if (statement->kind == GERM_CALL) {
    record_calls(user, event->state, statement->arguments, statement->argument_count);
  } else if (statement->term != GERM_NO_TERM) {
    record_calls(user, event->state, &statement->term, 1);
  }
  return true;
}

static bool record_run(void *user, const GermEvent *event) {
  Recording *self = user;
  if (event->kind == GERM_EVENT_CHOOSE) {
    GString *text = g_string_new(NULL);
    spell_datum(self->words, text, event->value);
    g_ptr_array_add(self->choices, g_string_free(text, FALSE));
  } else if (event->kind == GERM_EVENT_CALL) {
    self->depth++;
    self->deepest = MAX(self->deepest, self->depth);
  } else if (event->kind == GERM_EVENT_RETURN) {
    self->depth -= self->depth > 0;
  }
  return event->kind != GERM_EVENT_CHECK || event->check != self->check ||
         event->value != GERM_FALSE;
}

/* Returns enough fuel for Coq's interpreter, which pays for depth: each round of a running loop,
 * and each earlier statement of an open block. */
static uint64_t replay(Recording *self, const GermWitness *witness) {
  const GermProgram *program = self->words->program;
  GermRun *run = germ_run_new(program, GERM_RUN_CONCRETE);
  if (self->words->intrinsics->len > 0)
    germ_run_listen(run, GERM_EVENT_STEP | GERM_EVENT_BRANCH | GERM_EVENT_CHECK, record_intrinsics,
                    self);
  germ_run_listen(run, GERM_EVENT_CHOOSE | GERM_EVENT_CALL | GERM_EVENT_RETURN | GERM_EVENT_CHECK,
                  record_run, self);
  germ_witness_execute(witness, run);
  uint64_t size = germ_program_statement_count(program) + germ_program_check_count(program) + 1;
  uint64_t fuel = germ_run_fuel_used(run) + (self->deepest + 1) * size * LEVELS_PER_STATEMENT;
  germ_run_free(run);
  return fuel;
}

static void write_inputs(Vocabulary *words, GString *out, const GermWitness *witness) {
  g_autoptr(GPtrArray) inputs = g_ptr_array_new_with_free_func(g_free);
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(words->program, i)) != NULL; i++) {
    if (!(variable->flags & GERM_VARIABLE_INPUT))
      continue;
    GermTerm value = germ_witness_input(witness, variable);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "(%s, ", variable_name(words, variable));
    spell_datum(words, text, value ? value : germ_type_zero(words->context, variable->type));
    g_ptr_array_add(inputs, g_string_free(g_string_append_c(text, ')'), FALSE));
  }
  g_string_append(out, "\n    (inputs_from ");
  spell_list(out, inputs, "      ");
  g_string_append(out, ")\n    ");
}

void write_witness(Vocabulary *words, GString *out, const GermCheck *check,
                   const GermWitness *witness) {
  g_autoptr(GPtrArray) choices = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) calls = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  uint64_t fuel = replay(&(Recording){words, check, choices, calls, known, 0, 0}, witness);

  const char *name = check_name(words, check);
  const char *theorem = names_fresh(words->names, "%s_fails", name);
  g_string_append_printf(out,
                         "\n(* With these inputs and choices, the run fails the check. *)\n"
                         "Theorem %s : exists fuel,\n  run the_program (replaying (only [%s]) ",
                         theorem, name);
  if (calls->len > 0) {
    g_string_append(out, "(recorded\n      ");
    spell_list(out, calls, "      ");
  }
  g_string_append(out, calls->len > 0 ? "))" : "no_intrinsics)");
  write_inputs(words, out, witness);
  spell_list(out, choices, "    ");
  g_string_append_printf(out,
                         " fuel = Failed %s.\n"
                         "Proof. compute_run %" PRIu64 ". Qed.\n\nPrint Assumptions %s.\n",
                         name, fuel, theorem);
}
