#include "samples.h"

#define SUSPECT SIZE_MAX

enum { MAX_ARITY = 128, MAX_ROWS = 4000 };

static void column_free(void *data) {
  Column *self = data;
  terms_clear(&self->values);
  g_free(self);
}

static Column *column_of(Samples *self, GermTerm term) {
  Column *column = g_hash_table_lookup(self->columns, GSIZE_TO_POINTER(term));
  if (column == NULL) {
    column = g_new0(Column, 1);
    g_hash_table_insert(self->columns, GSIZE_TO_POINTER(term), column);
  }
  return column;
}

void samples_init(Samples *self, GermContext *context, const Terms *leaves) {
  *self = (Samples){.context = context,
                    .leaves = leaves,
                    .columns = g_hash_table_new_full(NULL, NULL, NULL, column_free)};
}

void samples_clear(Samples *self) {
  terms_clear(&self->fingerprints);
  g_hash_table_unref(self->columns);
}

size_t samples_count(const Samples *self) {
  return self->fingerprints.count;
}

void samples_add(Samples *self, const GermTerm *state) {
  uint64_t fingerprint = 1;
  for (size_t i = 0; i < self->leaves->count; i++) {
    fingerprint = (fingerprint ^ state[i]) * UINT64_C(0x9E3779B97F4A7C15);
    fingerprint ^= fingerprint >> 29;
  }
  if (samples_count(self) == MAX_ROWS || !terms_add_new(&self->fingerprints, fingerprint))
    return;
  for (size_t i = 0; i < self->leaves->count; i++)
    terms_add(&column_of(self, self->leaves->at[i])->values, state[i]);
}

static void truncate_column(void *term, void *column, void *count) {
  (void)term;
  terms_truncate(&((Column *)column)->values, *(size_t *)count);
}

void samples_truncate(Samples *self, size_t count) {
  terms_truncate(&self->fingerprints, count);
  g_hash_table_foreach(self->columns, truncate_column, &count);
}

void samples_set_suspect(Samples *self, const GermTerm *state) {
  self->suspect_number++;
  for (size_t i = 0; i < self->leaves->count; i++) {
    Column *column = column_of(self, self->leaves->at[i]);
    column->suspect = state[i];
    column->suspect_number = self->suspect_number;
  }
}

static GermTerm value_at(Samples *self, GermTerm term, size_t row) {
  return row == SUSPECT ? samples_suspect(self, term) : samples_value(self, term, row);
}

/* For terms whose operands have no values of their own, or that must run an intrinsic. */
static GermTerm evaluate_whole(Samples *self, GermTerm term, size_t row) {
  g_autofree GermTerm *state = g_new(GermTerm, self->leaves->count + 1);
  for (size_t i = 0; i < self->leaves->count; i++)
    state[i] = value_at(self, self->leaves->at[i], row);
  return germ_evaluate(self->context, germ_substitute(self->context, term, self->leaves->at, state,
                                                      self->leaves->count));
}

static bool is_evaluated_whole(GermOp op, size_t arity) {
  return op == GERM_OP_FORALL || op == GERM_OP_CALL || arity > MAX_ARITY;
}

static GermTerm evaluate(Samples *self, GermTerm term, size_t row) {
  GermOp op = germ_term_op(self->context, term);
  size_t arity = germ_term_arity(self->context, term);
  if (arity == 0)
    return term;
  if (is_evaluated_whole(op, arity))
    return evaluate_whole(self, term, row);
  GermTerm operands[MAX_ARITY];
  for (size_t i = 0; i < arity; i++)
    operands[i] = value_at(self, germ_term_operand(self->context, term, i), row);
  return germ_apply(self->context, op, operands, arity);
}

GermTerm samples_suspect(Samples *self, GermTerm term) {
  if (term_is_number(self->context, term))
    return term;
  Column *column = column_of(self, term);
  if (column->suspect_number != self->suspect_number) {
    column->suspect = evaluate(self, term, SUSPECT);
    column->suspect_number = self->suspect_number;
  }
  return column->suspect;
}

GermTerm samples_value(Samples *self, GermTerm term, size_t row) {
  if (term_is_number(self->context, term))
    return term;
  Column *column = column_of(self, term);
  while (column->values.count <= row)
    terms_add(&column->values, evaluate(self, term, column->values.count));
  return column->values.at[row];
}

/* Column by column, which spares a look-up for each operand of each row. */
static void fill(Samples *self, GermTerm term, Column *column) {
  GermOp op = germ_term_op(self->context, term);
  size_t arity = germ_term_arity(self->context, term);
  if (arity == 0 || is_evaluated_whole(op, arity)) {
    while (column->values.count < samples_count(self))
      terms_add(&column->values, evaluate(self, term, column->values.count));
    return;
  }
  const GermTerm *columns[MAX_ARITY];
  GermTerm operands[MAX_ARITY];
  for (size_t i = 0; i < arity; i++)
    columns[i] = samples_values(self, germ_term_operand(self->context, term, i));
  while (column->values.count < samples_count(self)) {
    for (size_t i = 0; i < arity; i++)
      operands[i] = columns[i][column->values.count];
    terms_add(&column->values, germ_apply(self->context, op, operands, arity));
  }
}

const GermTerm *samples_values(Samples *self, GermTerm term) {
  Column *column = column_of(self, term);
  if (column->values.count < samples_count(self))
    fill(self, term, column);
  return column->values.at;
}
