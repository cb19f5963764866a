#include "checks.h"

#include "effects.h"
#include "flow.h"

/* A draft may yet change its mind. */
void warn(Lowering *self, const Node *node, const char *message) {
  if (self->survey->is_final)
    germ_diagnose(self->context, GERM_WARNING, node->span, "%s", message);
}

const GermCheck *check_for(Lowering *self, const char *kind, const char *cause, const Node *node,
                           const char *message) {
  return check_at(self, kind, cause, node->span, message);
}

const GermCheck *check_for_operand(Lowering *self, const char *kind, const char *role,
                                   const Node *operand, const Node *node, const char *message) {
  const char *version = operand != NULL ? version_of(self, operand) : NULL;
  const char *key = version != NULL ? FORMAT("%s %s %s", kind, role, version) : NULL;
  const GermCheck *check =
      key != NULL ? g_hash_table_lookup(self->front->checks_by_operand, key) : NULL;
  if (check != NULL && flow_knows(self, FORMAT("%s %u", key, check->index)))
    return check;
  check = check_for(self, kind, FORMAT("%u %s", node->span, role), node, message);
  if (key != NULL) {
    flow_learn(self, FORMAT("%s %u", key, check->index));
    g_hash_table_insert(self->front->checks_by_operand, (gpointer)key, (gpointer)check);
  }
  return check;
}

void check_now(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm telling,
               GermTerm slot) {
  if (holds != GERM_TRUE)
    effects_on_check(self);
  test_check(self, check, holds, telling, slot);
}

void check_division(Lowering *self, const Node *node, GermTerm divisor) {
  GermTerm holds = TERM(NE, divisor, NUMBER(0));
  bool is_plain = holds == GERM_TRUE && germ_term_is_constant(self->context, divisor);
  if (is_plain || !wants(self, KIND_DIVISION))
    return;
  effects_on_late_check(self);
  const char *message = FORMAT("`%s` divides by 0, which silently gives 0", TEXT(node));
  check_on_completion(
      self, check_for_operand(self, KIND_DIVISION, "", node->args[node->count - 1], node, message),
      holds, GERM_NO_TERM, GERM_NO_TERM);
}

static void get_lost(Lowering *self, GermTerm condition, const char *cause, GermBuilder **lost) {
  if (condition != GERM_FALSE)
    effects_on_check(self);
  get_lost_if(self, condition, cause, lost);
}

void lose_track_if(Lowering *self, GermTerm condition, const char *cause) {
  if (condition != GERM_FALSE)
    routine_note(self, FACT_GETS_LOST);
  get_lost(self, condition, cause, &self->unmodelled);
}

void lose_locals_if(Lowering *self, GermTerm condition, const char *cause) {
  bool is_alone = !self->routine->is_deployment && !routine_has(self, FACT_HAS_EFFECTS) &&
                  !routine_has(self, FACT_CALLS) && !routine_has(self, FACT_SELF_CALLED) &&
                  !routine_has(self, FACT_GETS_LOST);
  get_lost(self, condition, cause, is_alone ? &self->routine->unmodelled : &self->unmodelled);
}

void lose_control_if(Lowering *self, GermTerm condition, const Node *node, const char *cause) {
  if (condition == GERM_FALSE)
    return;
  findings_on_foreign_code(self, node->span);
  lose_track_if(self, condition, cause);
}
