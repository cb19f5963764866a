#include "doubts.h"

static void note_if(Lowering *self, GermTerm condition, const char *tag, const char *cause) {
  if (condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  NOTE(tag, NUMBER(self->model->causes->len));
  end_when(self);
  g_ptr_array_add(self->model->causes, (gpointer)cause);
}

void doubt_if(Lowering *self, GermTerm condition, const char *cause) {
  note_if(self, condition, NOTE_DOUBT, cause);
}

void exclude_if(Lowering *self, GermTerm condition, const char *cause) {
  note_if(self, condition, NOTE_EXCLUDED, cause);
}

GermTerm unknown(Lowering *self, const char *name, GermType type, GermTerm usual) {
  if (self->mode != MODE_CODE)
    lowering_fail(self, FORMAT("a property cannot use %s, which is not modelled", name));
  if (self->is_exact || self->mode != MODE_CODE)
    return usual;
  state_assumption(self, FORMAT("Not modelled, and taken to be any value: %s.", name));
  GermTerm value = choose(self, CHOICE_NONE, "unknown", type);
  if (germ_term_sort(self->context, value) == GERM_SORT_MAP)
    return value;
  prefer(self, TERM(EQ, value, usual));
  doubt_if(self, TERM(NE, value, usual), FORMAT("%s is not modelled", name));
  return value;
}

GermTerm guess(Lowering *self, const char *name, GermType type, GermTerm usual, GermTerm other) {
  if (!self->is_exact || self->mode != MODE_CODE)
    return unknown(self, name, type, usual);
  note_if(self, GERM_TRUE, NOTE_GUESS,
          FORMAT("the run depends on %s, which is not modelled", name));
  return TERM(ITE, choose(self, CHOICE_OTHER_GUESS, "other_guess", GERM_TYPE_BOOL), other, usual);
}

/* Each cause is stated once, as a long contract may have it on hundreds of lines. */
static void admit(Lowering *self, const char *cause) {
  if (!g_hash_table_add(self->admitted, (gpointer)cause))
    return;
  uint32_t line = germ_span_position(self->context, self->span).line;
  state_assumption(self, FORMAT("Line %u: %s. Nothing is proved that a run could fail after that.",
                                line, cause));
}

void get_lost_if(Lowering *self, GermTerm condition, const char *cause, GermBuilder **lost) {
  if (condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  doubt_if(self, GERM_TRUE, cause);
  if (!self->is_exact) {
    admit(self, cause);
    if (*lost == NULL)
      *lost = germ_declare_procedure(self->program, "unmodelled", self->span);
    germ_emit_call(builder(self), self->span, NULL, germ_builder_procedure(*lost), NULL, 0);
  }
  end_when(self);
}

/* With no set of `checks`, it fails all. */
void write_lost(Lowering *self, GermBuilder *lost, GHashTable *checks) {
  if (lost == NULL)
    return;
  germ_emit_prefer(lost, self->span, GERM_FALSE);
  const GermCheck *check = NULL;
  for (uint32_t i = 0; (check = germ_program_check(self->program, i)) != NULL; i++)
    if (checks == NULL || g_hash_table_contains(checks, check))
      germ_emit_check(lost, check, GERM_FALSE, GERM_FALSE);
  germ_emit_assume(lost, self->span, GERM_FALSE);
}

/* What is not modelled has no checks of its own, and a file without any counts as proved. */
static void ensure_a_check(Lowering *self) {
  const char *const *kinds = self->dialect->check_kinds;
  const GermCheck *check = NULL;
  for (uint32_t i = 0; (check = germ_program_check(self->program, i)) != NULL; i++)
    if (check->enabled)
      return;
  for (size_t i = 0; kinds[i] != NULL && check == NULL; i++)
    if (germ_program_wants(self->program, kinds[i]))
      check = germ_declare_check(
          self->program, kinds[i], "what the contract does after this goes wrong",
          GERM_CHECK_CONTINUES, germ_builder_procedure(self->unmodelled)->span);
}

void doubts_finish(Lowering *self) {
  if (self->unmodelled != NULL)
    ensure_a_check(self);
  write_lost(self, self->unmodelled, NULL);
}
