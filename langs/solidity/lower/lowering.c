#include "lowering.h"

#include "values.h"

enum { MAX_VISITS = 5000000, MAX_STATEMENTS = 2000000, MAX_DEPTH = 1500, POLL_INTERVAL = 4096 };

bool may_go_on(Lowering *self) {
  Front *front = self->front;
  if (++front->visits > MAX_VISITS || germ_program_statement_count(self->program) > MAX_STATEMENTS)
    lowering_fail(self, "the contract is too large once its constants and types are written out");
  if (front->depth > MAX_DEPTH)
    lowering_fail(self, "the code nests too deeply");
  if (front->visits % POLL_INTERVAL == 0 && germ_context_exhausted(self->context) != NULL)
    lowering_fail(self, germ_context_exhausted(self->context));
  return !*self->has_failed;
}

GermSpan enter_node(Lowering *self, const Node *node) {
  GermSpan outer = self->span;
  GermSpan span = span_of(PROJECT, node);
  self->span = span != GERM_NO_SPAN ? span : outer;
  self->front->depth++;
  return outer;
}

void leave_node(Lowering *self, GermSpan outer) {
  self->span = outer;
  self->front->depth--;
}

bool is_intact(Lowering *self, bool holds) {
  if (!holds)
    lowering_fail(self, "the syntax tree is damaged here");
  return holds;
}

void warn(Lowering *self, const char *message) {
  germ_diagnose(self->context, GERM_WARNING, self->span, "%s", message);
}

void lose_track_if(Lowering *self, GermTerm condition, const char *cause) {
  get_lost_if(self, condition, cause, &self->unmodelled);
}

Value unsupported(Lowering *self, const char *what, const Type *type) {
  const char *cause = FORMAT("%s is not modelled", what);
  warn(self, cause);
  lose_track_if(self, GERM_TRUE, cause);
  return value_of_terms(self, type, NULL);
}

void exhaust_if(Lowering *self, GermTerm condition, const char *cause) {
  if (!self->is_exact || condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  doubt_if(self, GERM_TRUE, FORMAT("%s, and gas is not modelled", cause));
  throw_if(self, GERM_TRUE);
  end_when(self);
}

GermTerm tabulate(Lowering *self, GermTerm from, GermTerm until, GermTerm body, GermTerm base) {
  return TERM(TABULATE, self->front->key, from, until, body, base);
}

GermTerm in_bytes(Lowering *self, GermTerm words) {
  return TERM(MUL, NUMBER(WORD_BYTES), words);
}

GermTerm in_words(Lowering *self, GermTerm bytes) {
  return TERM(DIV, bytes, NUMBER(WORD_BYTES));
}

GermTerm is_huge(Lowering *self, GermTerm size) {
  return TERM(GE, size, TWO_TO(64));
}
