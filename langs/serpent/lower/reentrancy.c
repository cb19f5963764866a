#include "reentrancy.h"

#include "checks.h"

static bool is_tracked(const Lowering *self) {
  const char *name = self->routine->name;
  return wants(self, KIND_REENTRANCY) && survey_has(self->survey, FACT_CALLS_OUT, "") &&
         !self->routine->is_deployment &&
         (survey_has(self->survey, FACT_CALLS, name) ||
          survey_has(self->survey, FACT_SELF_CALLED, name));
}

static void expose(Lowering *self) {
  self->routine->is_exposed = true;
  survey_note(self->survey, FACT_EXPOSES, self->routine->name);
}

void reentrancy_on_self_call(Lowering *self, const Routine *callee) {
  if (self->routine->is_exposed)
    survey_note(self->survey, FACT_STARTS_EXPOSED, callee->name);
  if (survey_has(self->survey, FACT_EXPOSES, callee->name))
    expose(self);
}

void reentrancy_on_loop(Lowering *self, const Node *loop) {
  const char *key = FORMAT("%s %p", self->routine->name, (const void *)loop);
  if (self->routine->is_exposed)
    survey_note(self->survey, FACT_EXPOSES, key);
  self->routine->is_exposed = survey_has(self->survey, FACT_EXPOSES, key);
}

void reentrancy_on_entry(Lowering *self) {
  self->routine->is_exposed = survey_has(self->survey, FACT_STARTS_EXPOSED, self->routine->name);
  if (!is_tracked(self))
    return;
  const Routine *routine = self->routine;
  begin_when(self, survey_has(self->survey, FACT_SELF_CALLED, routine->name)
                       ? TERM(NE, routine->sender->symbol, self->globals->address->symbol)
                       : GERM_TRUE);
  exposure_forget(self);
  end_when(self);
}

void reentrancy_on_read(Lowering *self, GermTerm slot) {
  if (is_tracked(self))
    exposure_on_read(self, slot);
}

void reentrancy_on_write(Lowering *self, const Node *target, GermTerm slot) {
  const Routine *routine = self->routine;
  if (!is_tracked(self) ||
      !(routine->is_exposed || survey_has(self->survey, FACT_EXPOSES, routine->name)))
    return;
  const char *message =
      FORMAT("`%s` is read before a call that can call back, and written after it", TEXT(target));
  GermTerm holds = routine->is_exposed ? is_unexposed(self, slot) : GERM_TRUE;
  GermTerm changed_meanwhile = has_changed_since_exposed(self, slot);
  check_now(self, check_for(self, KIND_REENTRANCY, NULL, target, message), holds, changed_meanwhile,
            slot);
}

Exposure reentrancy_before_callbacks(Lowering *self) {
  expose(self);
  return is_tracked(self) ? exposure_before_callbacks(self) : (Exposure){0};
}

Exposure reentrancy_before_frugal_callbacks(Lowering *self) {
  return is_tracked(self) ? exposure_before_idle_callbacks(self) : (Exposure){0};
}
