#include "functions.h"

void functions_note(Applications *self, Constraints *constraints, uint64_t function,
                    const Form *const *arguments, uint32_t arity, const Form *result) {
  Scratch *scratch = constraints->scratch;
  Applied *applied = scratch_allocate(scratch, sizeof(Applied) + arity * sizeof(Form *));
  *applied = (Applied){function, arity, result};
  for (uint32_t i = 0; i < arity; i++) {
    applied->arguments[i] = arguments[i];
    constraints_depend(constraints, result, arguments[i]);
  }
  LIST_ADD(scratch, *self, applied);
}

static void state_congruence(Constraints *constraints, const Applied *left, const Applied *right) {
  Literal same = ALWAYS;
  for (uint32_t i = 0; i < left->arity; i++)
    same = constraints_and(constraints, same,
                           constraints_equal(constraints, left->arguments[i], right->arguments[i]));
  /* If the arguments parted instead, they might meet each other application in turn. */
  search_proposition(&constraints->search, same)->last = !is_negated(same);
  constraints_equate_if(constraints, same, left->result, right->result);
}

/* A number for the sequence `prefix` followed by `word`. */
static uint64_t extend(TermTable *sequences, uint64_t prefix, uint64_t word) {
  if (table_get_pair(sequences, prefix, word) == 0)
    table_set_pair(sequences, prefix, word, sequences->count + 2);
  return table_get_pair(sequences, prefix, word);
}

bool functions_refine(const Applications *self, Constraints *constraints) {
  TermTable points = {0};
  TermTable latest = {0};
  g_autoptr(GPtrArray) pairs = g_ptr_array_new(); /* First, since a clause ends all relevance. */
  for (uint32_t i = 0; i < self->count; i++) {
    const Applied *applied = self->items[i];
    if (!is_relevant_form(&constraints->relevance, applied->result))
      continue;
    uint64_t point = extend(&points, 1, applied->function);
    for (uint32_t j = 0; j < applied->arity; j++)
      point = extend(&points, point, constraints_value(constraints, applied->arguments[j]).top);
    const Applied *other = (const Applied *)table_get(&latest, point);
    table_set(&latest, point, (uint64_t)applied);
    if (other != NULL && constraints_value(constraints, other->result).top !=
                             constraints_value(constraints, applied->result).top) {
      g_ptr_array_add(pairs, (gpointer)other);
      g_ptr_array_add(pairs, (gpointer)applied);
    }
  }
  table_clear(&points);
  table_clear(&latest);
  for (size_t i = 0; i < pairs->len; i += 2)
    state_congruence(constraints, pairs->pdata[i], pairs->pdata[i + 1]);
  return pairs->len > 0;
}
