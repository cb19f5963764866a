#include "tableau.h"

static Entry *find_entry(const Row *row, Variable variable) {
  uint32_t low = 0;
  for (uint32_t high = row->entries.count; low < high;) {
    uint32_t middle = (low + high) / 2;
    if (row->entries.items[middle].variable < variable)
      low = middle + 1;
    else
      high = middle;
  }
  bool found = low < row->entries.count && row->entries.items[low].variable == variable;
  return found ? &row->entries.items[low] : NULL;
}

/* Adds `factor` times `added` to the row, and leaves out the variable `dropped`. */
static void add_to_row(Tableau *self, Row *row, Ratio factor, Entries added, Variable dropped) {
  Entries old = row->entries;
  Entries sum = self->spare;
  sum.count = 0;
  self->scratch->steps_left -= old.count / 2 + added.count;
  for (uint32_t i = 0, j = 0; i < old.count || j < added.count;) {
    bool from_old =
        j == added.count || (i < old.count && old.items[i].variable <= added.items[j].variable);
    Entry entry = from_old ? old.items[i++] : (Entry){added.items[j].variable, ratio_of(SMALL(0))};
    if (!from_old)
      LIST_ADD(self->scratch, tableau_column(self, entry.variable)->uses, row);
    if (j < added.count && added.items[j].variable == entry.variable)
      entry.factor =
          ratio_add_product(self->scratch, entry.factor, factor, added.items[j++].factor);
    if (entry.factor.top != SMALL(0) && entry.variable != dropped)
      LIST_ADD(self->scratch, sum, entry);
  }
  row->entries = sum;
  self->spare = old;
}

Ratio tableau_evaluate(const Tableau *self, const Form *form) {
  Ratio total = ratio_of(form->constant);
  self->scratch->steps_left -= form->count;
  for (uint32_t i = 0; i < form->count; i++)
    total = ratio_add_product(self->scratch, total, ratio_of(form->summands[i].factor),
                              tableau_column(self, form->summands[i].variable)->value);
  return total;
}

static Row *row_for(Tableau *self, Variable variable, const Form *definition) {
  Row *row = scratch_allocate(self->scratch, sizeof(Row));
  *row = (Row){.basic = variable};
  for (uint32_t i = 0; i < definition->count; i++) {
    Summand summand = definition->summands[i];
    Column *column = tableau_column(self, summand.variable);
    if (column->row == NULL) {
      LIST_ADD(self->scratch, row->entries, (Entry){summand.variable, ratio_of(summand.factor)});
      LIST_ADD(self->scratch, column->uses, row);
    }
  }
  for (uint32_t i = 0; i < definition->count; i++) {
    Summand summand = definition->summands[i];
    const Row *other = tableau_column(self, summand.variable)->row;
    if (other != NULL)
      add_to_row(self, row, ratio_of(summand.factor), other->entries, variable);
  }
  return row;
}

Variable tableau_add(Tableau *self, const Form *definition) {
  Variable variable = self->columns.count;
  Column column = {.value = ratio_of(SMALL(0))};
  if (definition != NULL) {
    column.value = tableau_evaluate(self, definition);
    column.row = row_for(self, variable, definition);
  }
  LIST_ADD(self->scratch, self->columns, column);
  return variable;
}

void tableau_note_change(Tableau *self, Variable variable) {
  Column *column = tableau_column(self, variable);
  if (!column->changed)
    LIST_ADD(self->scratch, self->changed, variable);
  column->changed = true;
}

/* Also leaves the variable's uses exact. */
static void move_by(Tableau *self, Variable variable, Ratio step) {
  Column *column = tableau_column(self, variable);
  uint32_t kept = 0;
  self->visit++;
  self->scratch->steps_left -= 2 * (int64_t)column->uses.count;
  for (uint32_t i = 0; i < column->uses.count; i++) {
    Row *row = column->uses.items[i];
    const Entry *entry = row->visit != self->visit ? find_entry(row, variable) : NULL;
    if (entry == NULL)
      continue;
    row->visit = self->visit;
    column->uses.items[kept++] = row;
    Ratio *basic = &tableau_column(self, row->basic)->value;
    *basic = ratio_add_product(self->scratch, *basic, entry->factor, step);
    tableau_note_change(self, row->basic);
  }
  column->uses.count = kept;
  column->value = ratio_add_product(self->scratch, column->value, ratio_of(SMALL(1)), step);
}

static Ratio distance_to(const Tableau *self, Variable variable, Ratio value) {
  return ratio_add_product(self->scratch, value, ratio_of(SMALL(-1)),
                           tableau_column(self, variable)->value);
}

void tableau_set(Tableau *self, Variable variable, Ratio value) {
  move_by(self, variable, distance_to(self, variable, value));
}

/* From `leaving = a * entering + rest` to `entering = leaving / a - rest / a`. */
static void solve_row(Tableau *self, Row *row, Variable entering, Ratio inverse) {
  Entry leaving = {row->basic, ratio_of(SMALL(-1))};
  add_to_row(self, row, ratio_of(SMALL(1)), (Entries){&leaving, 1, 1}, entering);
  Ratio scale = {INTEGER(self->scratch, SUB, SMALL(0), inverse.top), inverse.bottom};
  for (uint32_t i = 0; i < row->entries.count; i++)
    row->entries.items[i].factor =
        ratio_multiply(self->scratch, row->entries.items[i].factor, scale);
  tableau_column(self, row->basic)->row = NULL;
  tableau_column(self, entering)->row = row;
  row->basic = entering;
}

void tableau_pivot(Tableau *self, Row *row, Variable entering, Integer value) {
  Ratio factor = find_entry(row, entering)->factor;
  Ratio inverse = ratio_reduced(self->scratch, factor.bottom, factor.top);
  Ratio gap = distance_to(self, row->basic, ratio_of(value));
  move_by(self, entering, ratio_multiply(self->scratch, gap, inverse));
  solve_row(self, row, entering, inverse);
  Column *column = tableau_column(self, entering);
  for (uint32_t i = 0; i < column->uses.count; i++) {
    Row *other = column->uses.items[i];
    if (other != row)
      add_to_row(self, other, find_entry(other, entering)->factor, row->entries, entering);
  }
  column->uses.count = 0;
  tableau_note_change(self, entering);
}
