#include "ghosts.h"

#include "checks.h"

typedef struct Ghost {
  const Field *field;
  const GermVariable *variable;
} Ghost;

typedef struct Range {
  GermTerm from, until;
} Range;

static bool can_be_mirrored(const Field *field) {
  return field->is_hashed && field_index_count(field) == 1;
}

static const GermVariable *ghost_of(const Lowering *self, const Field *field) {
  for (guint i = 0; i < self->front->ghosts->len; i++) {
    const Ghost *ghost = self->front->ghosts->pdata[i];
    if (ghost->field == field)
      return ghost->variable;
  }
  return NULL;
}

static Range index_range(Lowering *self, const Field *field) {
  uint32_t dimension = 0;
  GermTerm size = array_of_index(field, 0, &dimension)->sizes[0];
  if (germ_int_compare(self->context, size, TWO_TO(255)) > 0)
    return (Range){self->words->least, TWO_TO(255)};
  return (Range){NUMBER(0), size};
}

static GermTerm stored_at(Lowering *self, GermTerm slot) {
  return TERM(SELECT, self->globals->storage->symbol, slot);
}

static void declare_array_view(Lowering *self, const Field *leaf) {
  Range range = index_range(self, leaf);
  if (range.until == NUMBER(0))
    return;
  GermType type = germ_type_range(self->context, range.from, TERM(SUB, range.until, NUMBER(1)));
  GermTerm key = germ_symbol(self->context, "k", type);
  GermTerm value = ghosts_read(self, &(Place){.field = leaf, .indices = &key});
  germ_declare_view(self->program, path_of(self, leaf),
                    value != GERM_NO_TERM ? value : stored_at(self, slot_of(self, leaf, &key)), key,
                    range.from, range.until);
}

static void declare_leaf(void *user, const Field *leaf) {
  Lowering *self = user;
  const char *path = path_of(self, leaf);
  bool is_apart = !self->is_exact && !survey_has(self->survey, FACT_WRITES_FAR, "");
  bool is_mirrored = can_be_mirrored(leaf);
  if (survey_has(self->survey, FACT_SUMMED, path) || (is_mirrored && is_apart)) {
    Ghost *ghost = scratch_allocate(self, sizeof(Ghost));
    *ghost = (Ghost){leaf, germ_declare_global(
                               self->program, is_mirrored ? path : FORMAT("sum(%s)", path),
                               is_mirrored ? self->words->map_type : GERM_TYPE_INT, 0, leaf->span)};
    g_ptr_array_add(self->front->ghosts, ghost);
  }
  if (field_index_count(leaf) == 1)
    declare_array_view(self, leaf);
  else if (field_index_count(leaf) == 0)
    germ_declare_view(self->program, path, stored_at(self, slot_of(self, leaf, NULL)), GERM_NO_TERM,
                      GERM_NO_TERM, GERM_NO_TERM);
}

void ghosts_declare(Lowering *self) {
  field_each_leaf(self->contract->data, declare_leaf, self);
}

static GermTerm all_in_bounds(Lowering *self, const Place *place) {
  GermTerm holds = GERM_TRUE;
  for (uint32_t i = 0; i < place->count; i++) {
    uint32_t dimension = 0;
    const Field *array = array_of_index(place->field, i, &dimension);
    holds = TERM(AND, holds, index_in_bounds(self, array, dimension, place->indices[i]));
  }
  return holds;
}

static void add_to_total(Lowering *self, const Ghost *total, GermTerm counts, GermTerm slot,
                         GermTerm word) {
  GermTerm change = TERM(ITE, counts, TERM(SUB, word, stored_at(self, slot)), NUMBER(0));
  assign(self, total->variable, TERM(ADD, total->variable->symbol, change));
}

static void forget_if(Lowering *self, const Ghost *ghost, GermTerm condition) {
  if (condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  prefer(self, GERM_FALSE);
  exclude_if(self, GERM_TRUE, "a write by another path may reach an entry of a hashed array");
  if (!self->is_exact)
    germ_emit_choose(builder(self), self->span, ghost->variable);
  end_when(self);
}

void ghosts_on_write(Lowering *self, const Place *place, GermTerm slot, GermTerm word) {
  bool is_direct = place != NULL && place->field != NULL && place->field->is_hashed;
  GermTerm is_far = GERM_FALSE;
  if (!is_direct)
    is_far =
        TERM(NOT, word_between(self->words, TERM(NEG, TWO_TO(NEAR_BITS)), slot, TWO_TO(NEAR_BITS)));
  if (is_far != GERM_FALSE)
    survey_note(self->survey, FACT_WRITES_FAR, "");
  for (guint i = 0; i < self->front->ghosts->len; i++) {
    const Ghost *ghost = self->front->ghosts->pdata[i];
    if (!ghost->field->is_hashed)
      add_to_total(self, ghost, field_holds(self, ghost->field, slot), slot, word);
    else if (!is_direct || ghost->field != place->field)
      forget_if(self, ghost, is_far);
    else if (can_be_mirrored(ghost->field))
      assign(self, ghost->variable, TERM(STORE, ghost->variable->symbol, place->indices[0], word));
    else
      add_to_total(self, ghost, all_in_bounds(self, place), slot, word);
  }
}

GermTerm ghosts_read(Lowering *self, const Place *place) {
  if (place->field == NULL || !can_be_mirrored(place->field))
    return GERM_NO_TERM;
  if (self->front
          ->is_in_wide_forall) /* A run cannot hash every key, but it can list a map's entries. */
    survey_note(self->survey, FACT_SUMMED, path_of(self, place->field));
  else if (self->is_exact)
    return GERM_NO_TERM;
  const GermVariable *mirror = ghost_of(self, place->field);
  return mirror != NULL ? TERM(SELECT, read_state(self, mirror), place->indices[0]) : GERM_NO_TERM;
}

GermTerm ghosts_sum(Lowering *self, const Field *field) {
  survey_note(self->survey, FACT_SUMMED, path_of(self, field));
  const GermVariable *ghost = ghost_of(self, field);
  if (ghost == NULL) /* In a draft. */
    return NUMBER(0);
  if (!can_be_mirrored(field))
    return read_state(self, ghost);
  Range range = index_range(self, field);
  return TERM(SUM, read_state(self, ghost), range.from, range.until);
}
