#include "crossings.h"

#include "../survey/dirt.h"
#include "expressions.h"
#include "member_access.h"
#include "places.h"
#include "reverts.h"
#include "routines.h"
#include "slots.h"

#include <string.h>

#define DIRT "the bits of a variable's word that lie outside its type"

static GermTerm refuse(Lowering *self, const Node *name) {
  return unsupported(self, FORMAT("`%s` in assembly", name_of(name)), UINT).term;
}

/* The word with any bits outside its type. */
static GermTerm soiled(Lowering *self, const Local *local, GermTerm word) {
  const Type *type = local->type;
  uint32_t spare = 8 * WORD_BYTES - type->bits;
  Value value = local_read(self, local);
  if (type->kind == TYPE_BOOL)
    return TERM(ITE, value.term,
                guess(self, DIRT, germ_type_range(self->context, NUMBER(1), self->words->greatest),
                      TERM(MAX, word, NUMBER(1)), self->words->greatest),
                NUMBER(0));
  bool is_left = is_left_aligned(type);
  GermTerm usual = is_left ? TERM(MOD, word, TWO_TO(spare)) : TERM(DIV, word, TWO_TO(type->bits));
  GermTerm dirt = guess(self, DIRT, germ_type_word(self->context, spare, false), usual,
                        TERM(SUB, TWO_TO(spare), TERM(ADD, usual, NUMBER(1))));
  GermTerm bits = bits_of(self, value);
  return is_left ? TERM(ADD, TERM(MUL, bits, TWO_TO(spare)), dirt)
                 : TERM(ADD, TERM(MUL, dirt, TWO_TO(type->bits)), bits);
}

static GermTerm read_function_part(Lowering *self, const Local *local, bool is_address) {
  uint32_t bits = is_address ? ADDRESS_BITS : 8 * SELECTOR_BYTES;
  GermTerm part =
      (is_address ? function_address : function_selector)(self, local->terms[0]->symbol);
  if (g_hash_table_size(self->survey->assigned_in_assembly) == 0 &&
      !may_be_dirty(self->survey, local->declaration, false))
    return part;
  GermTerm dirt = guess(self, DIRT, germ_type_word(self->context, 8 * WORD_BYTES - bits, false),
                        NUMBER(0), NUMBER(1));
  return TERM(ADD, TERM(MUL, dirt, TWO_TO(bits)), part);
}

static GermTerm read_local(Lowering *self, const Node *name, const Local *local) {
  const char *suffix = suffix_of(PROJECT, name);
  const Type *type = local->type;
  Value value = local_read(self, local);
  if (value.place != NULL)
    return strcmp(suffix, "slot") == 0 ? word_wrap(self->words, value.place->spots[0].key)
                                       : NUMBER(0);
  if (is_reference_type(type))
    return strcmp(suffix, "length") == 0 && value.length != GERM_NO_TERM
               ? value.length
               : word_wrap(self->words, value.term);
  if (has_flavour(type, "external"))
    return read_function_part(self, local, strcmp(suffix, "address") == 0);
  if (!is_value_type(type) || type->kind == TYPE_FUNCTION)
    return refuse(self, name);
  GermTerm word = local->word != NULL ? local->word->symbol : word_of(self, value);
  bool keeps_word =
      count_of(self->routine->node, "modifiers") == 0; /* `_` passes on only values. */
  if (type->bits == 8 * WORD_BYTES || !may_be_dirty(self->survey, local->declaration, keeps_word))
    return word;
  return type->kind == TYPE_ENUM ? refuse(self, name) : soiled(self, local, word);
}

GermTerm read_crossing(Lowering *self, const Node *name) {
  const Node *declaration = declaration_of(PROJECT, name);
  const Root *root = g_hash_table_lookup(INSTANCE->layout->by_node, declaration);
  const Local *local = local_for(self, declaration);
  if (root != NULL)
    return strcmp(suffix_of(PROJECT, name), "slot") == 0
               ? word_wrap(self->words, root->position.slot)
               : NUMBER(root->position.offset);
  if (local != NULL)
    return read_local(self, name, local);
  if (is_constant(declaration) && is_value_type(TYPE_OF(declaration)))
    return word_of(self, lower_constant(self, declaration));
  return refuse(self, name);
}

static void write_slot(Lowering *self, const Node *assignment, const Local *local, GermTerm slot) {
  const Root *root = g_hash_table_lookup(INSTANCE->layout->by_node, assignment);
  if (root == NULL)
    guard_slot(self, SPACE_STORAGE, slot, measures_of(local->type)->slots);
  local_write(self, local,
              value_at(self, root != NULL ? place_of_root(self, root)
                                          : place_in_slots(self, local->type, slot)));
}

static void write_function_part(Lowering *self, const Local *local, bool is_address,
                                GermTerm word) {
  GermTerm old = local->terms[0]->symbol;
  assign(self, local->terms[0],
         external_function(
             self, is_address ? word_address(self->words, word) : function_address(self, old),
             function_selector(self, is_address ? old : word)));
}

void write_crossing(Lowering *self, const Node *assignment, const Node *name, GermTerm word) {
  const Local *local = local_for(self, declaration_of(PROJECT, name));
  const char *suffix = suffix_of(PROJECT, name);
  if (local == NULL) {
    refuse(self, name);
    return;
  }
  const Type *type = local->type;
  if (is_reference_in(type, IN_STORAGE)) {
    write_slot(self, assignment, local, word);
  } else if (is_reference_in(type, IN_CALLDATA)) {
    bool is_length = strcmp(suffix, "length") == 0 && local->count > 1;
    assign(self, local->terms[is_length], is_length ? word : word_signed(self->words, word));
  } else if (is_reference_type(type)) {
    assign(self, local->terms[0], word);
  } else if (has_flavour(type, "external")) {
    write_function_part(self, local, strcmp(suffix, "address") == 0, word);
  } else if (!is_value_type(type) || type->kind == TYPE_FUNCTION) {
    refuse(self, name);
  } else {
    if (local->word != NULL)
      assign(self, local->word, word);
    assign(self, local->terms[0],
           value_of_word(self, type, local->word != NULL ? local->word->symbol : word).term);
  }
}

void check_crossings(Lowering *self, const Node *assembly) {
  EACH (reference, assembly, "externalReferences") {
    const Local *local = local_for(self, linked_by(PROJECT, reference, "declaration"));
    if (local != NULL && local->word != NULL && local->type->kind == TYPE_ENUM)
      reject_enum_if(self, TERM(NOT, fits_type(self, local->type, local->word->symbol)));
  }
}
