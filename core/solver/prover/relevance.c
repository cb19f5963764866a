#include "relevance.h"

static const Duty *keep(const Relevance *self, Duty duty) {
  Duty *kept = scratch_allocate(self->search->scratch, sizeof duty);
  *kept = duty;
  return kept;
}

static Dossier *dossier_of(Relevance *self, Subject subject) {
  while (self->dossiers.count <= subject)
    LIST_ADD(self->search->scratch, self->dossiers, (Dossier){0});
  return &self->dossiers.items[subject];
}

void relevance_add(Relevance *self, Subject subject, Duty duty) {
  Dossier *dossier = dossier_of(self, subject);
  duty.next = dossier->duties;
  dossier->duties = keep(self, duty);
  if (dossier->relevant)
    LIST_ADD(self->search->scratch, self->pending, dossier->duties);
}

void relevance_add_root(Relevance *self, Literal literal) {
  LIST_ADD(self->search->scratch, self->pending, keep(self, (Duty){.options = {literal}}));
}

static void restore(Relevance *self, Checkpoint checkpoint) {
  while (self->marked.count > checkpoint.marked)
    self->dossiers.items[self->marked.items[--self->marked.count]].relevant = false;
  self->pending.count = checkpoint.pending;
  self->met = checkpoint.met;
}

void relevance_drop_roots(Relevance *self) {
  self->checkpoints.count = 0;
  restore(self, (Checkpoint){0});
}

static const Checkpoint *last_checkpoint(const Relevance *self) {
  return self->checkpoints.count > 0 ? &self->checkpoints.items[self->checkpoints.count - 1] : NULL;
}

void relevance_retract(Relevance *self, uint32_t trail_length) {
  while (self->checkpoints.count > 0 && last_checkpoint(self)->trail_length > trail_length)
    restore(self, self->checkpoints.items[--self->checkpoints.count]);
}

static void mark(Relevance *self, Subject subject) {
  Scratch *scratch = self->search->scratch;
  Dossier *dossier = dossier_of(self, subject);
  scratch->steps_left--;
  if (dossier->relevant)
    return;
  dossier->relevant = true;
  LIST_ADD(scratch, self->marked, subject);
  for (const Duty *duty = dossier->duties; duty != NULL; duty = duty->next)
    LIST_ADD(scratch, self->pending, duty);
}

/* NO_LITERAL if it could. */
static Literal meet(Relevance *self, const Duty *duty) {
  for (uint32_t i = 0; duty->form != NULL && i < duty->form->count; i++)
    mark(self, unknown_subject(duty->form->summands[i].variable));
  Literal open = NO_LITERAL;
  for (size_t i = 0; i < G_N_ELEMENTS(duty->options) && duty->options[i] != NO_LITERAL; i++) {
    Literal option = duty->options[i];
    if (search_holds(self->search, option)) {
      mark(self, literal_subject(option));
      return NO_LITERAL;
    }
    if (open == NO_LITERAL && search_is_open(self->search, option))
      open = option;
  }
  return open;
}

Literal relevance_next(Relevance *self) {
  Checkpoint now = {self->search->trail.count, self->met, self->pending.count, self->marked.count};
  if (self->checkpoints.count == 0 || last_checkpoint(self)->trail_length != now.trail_length)
    LIST_ADD(self->search->scratch, self->checkpoints, now);
  for (; self->met < self->pending.count; self->met++) {
    Literal open = meet(self, self->pending.items[self->met]);
    if (open != NO_LITERAL)
      return open;
  }
  return NO_LITERAL;
}

bool is_relevant(const Relevance *self, Subject subject) {
  return subject < self->dossiers.count && self->dossiers.items[subject].relevant;
}

bool is_relevant_form(const Relevance *self, const Form *form) {
  for (uint32_t i = 0; i < form->count; i++)
    if (!is_relevant(self, unknown_subject(form->summands[i].variable)))
      return false;
  return true;
}
