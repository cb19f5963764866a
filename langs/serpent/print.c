#include "print.h"

#include "evm/chain.h"
#include "evm/numbers.h"
#include "read/contract.h"

#include <germ/print.h>
#include <germ/walk.h>
#include <string.h>

enum { MAX_LENGTH = 20000, MAX_NESTING = 50 };

typedef struct Printer {
  GermContext *context;
  const Chain *chain;
  const GermCut *cut;
  uint32_t nesting;
  bool is_unsayable;
} Printer;

static const GermSpelling SPELLINGS[] = {
    {GERM_OP_IMPLIES, 10, "$0 ==> <1"},
    {GERM_OP_OR, 20, "<0 or <1"},
    {GERM_OP_AND, 30, "<0 and <1"},
    {GERM_OP_EQ, 40, "$0 == $1"},
    {GERM_OP_NE, 40, "$0 != $1"},
    {GERM_OP_LE, 50, "$0 <= $1"},
    {GERM_OP_LT, 50, "$0 < $1"},
    {GERM_OP_GE, 50, "$0 >= $1"},
    {GERM_OP_GT, 50, "$0 > $1"},
    {GERM_OP_ADD, 60, "<0 + $1"},
    {GERM_OP_SUB, 60, "<0 - $1"},
    {GERM_OP_NEG, 60, "0 - $0"},
    {GERM_OP_MUL, 70, "<0 * $1"},
    {GERM_OP_QUOT, 70, "<0 / $1"},
    {GERM_OP_REM, 70, "<0 % $1"},
    {GERM_OP_DIV, 70, "<0 / $1"},
    {GERM_OP_MOD, 70, "<0 % $1"},
    {GERM_OP_NOT, 80, "not $0"},
    {GERM_OP_BIT_AND, GERM_ATOMIC, "~and(@0, @1)"},
    {GERM_OP_BIT_OR, GERM_ATOMIC, "~or(@0, @1)"},
    {GERM_OP_BIT_XOR, GERM_ATOMIC, "~xor(@0, @1)"},
    {GERM_OP_ITE, GERM_ATOMIC, "if(@0, @1, @2)"},
    {GERM_OP_MIN, GERM_ATOMIC, "min(@0, @1)"},
    {GERM_OP_MAX, GERM_ATOMIC, "max(@0, @1)"},
    {GERM_OP_FORALL, GERM_ATOMIC, "forall(@0, @1, @2, @3)"},
    {GERM_OP_OLD, GERM_ATOMIC, "old(@0)"},
    {GERM_OP_NONE, 0, NULL},
};

static char *special(void *user, GermTerm term);

static char *unsayable(Printer *self) {
  self->is_unsayable = true;
  return g_strdup("");
}

static char *text_of(Printer *self, GermTerm term) {
  if (self->nesting == MAX_NESTING)
    return unsayable(self);
  GermSyntax syntax = {sizeof syntax, SPELLINGS, special, self};
  self->nesting++;
  char *text =
      germ_term_print(self->context, germ_term_tidy(self->context, term), &syntax, MAX_LENGTH);
  self->nesting--;
  self->is_unsayable |= strlen(text) >= MAX_LENGTH;
  return text;
}

static GermTerm operand(const Printer *self, GermTerm term, size_t index) {
  return germ_term_operand(self->context, term, index);
}

static bool wraps_from(const Printer *self, GermTerm term, GermTerm low) {
  return germ_term_op(self->context, term) == GERM_OP_WRAP && operand(self, term, 1) == low &&
         operand(self, term, 2) == TWO_TO(256);
}

static char *path_text(Printer *self, const Field *leaf, const GArray *indices) {
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < indices->len; i++)
    g_ptr_array_add(texts, text_of(self, g_array_index(indices, GermTerm, i)));
  return field_path(leaf, (const char *const *)texts->pdata);
}

/* Takes the leaf that the slot names when all variables are least, and has its innermost index
 * make up the difference. No index is checked, so any such path means the same. */
static const Field *find_in_place(Printer *self, GermTerm slot, GArray *indices) {
  GermTerm sample = germ_evaluate(self->context, slot);
  const Field *leaf =
      sample == GERM_NO_TERM
          ? NULL
          : layout_find_slot(self->context, self->chain->contract->data, sample, indices);
  if (leaf == NULL || sample == slot)
    return leaf;
  const Field *array = leaf;
  while (array != NULL && array->rank == 0)
    array = array->parent;
  GermTerm rest = TERM(SUB, slot, sample);
  if (array == NULL || TERM(MOD, rest, array->strides[array->rank - 1]) != NUMBER(0))
    return NULL;
  GermTerm *last = &g_array_index(indices, GermTerm, indices->len - 1);
  *last = TERM(ADD, *last, TERM(DIV, rest, array->strides[array->rank - 1]));
  return leaf;
}

static char *slot_text(Printer *self, GermTerm slot) {
  slot = germ_simplify(self->context, slot);
  if (wraps_from(self, slot, self->chain->words.least))
    slot = operand(self, slot, 0);
  g_autoptr(GArray) indices = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  g_autoptr(GArray) hashed = hash_preimage(self->chain->hashes, slot);
  const Field *leaf = hashed == NULL
                          ? find_in_place(self, slot, indices)
                          : layout_find_hashed(self->context, self->chain->contract->data,
                                               (const void *)hashed->data, hashed->len, indices);
  if (leaf != NULL)
    return path_text(self, leaf, indices);
  g_autofree char *key = text_of(self, slot);
  return g_strdup_printf("self.storage[%s]", key);
}

static char *sum_text(Printer *self, GermTerm from, GermTerm until) {
  g_autoptr(GArray) indices = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  const Field *leaf =
      germ_term_is_constant(self->context, from)
          ? layout_find_slot(self->context, self->chain->contract->data, from, indices)
          : NULL;
  if (leaf == NULL || leaf->rank == 0 || leaf->rank != indices->len ||
      from != field_first_slot(self->context, leaf) || until != TERM(ADD, from, leaf->slots))
    return unsayable(self);
  g_autofree char *path = field_path(leaf, NULL);
  return g_strdup_printf("sum(%.*s)", (int)strcspn(path, "["), path);
}

/* A mirror is named like its array, with "[]" for the index, and is only ever summed whole. */
static char *mirror_text(Printer *self, GermTerm term, const char *name) {
  const char *brackets = strstr(name, "[]");
  if (germ_term_op(self->context, term) == GERM_OP_SUM)
    return g_strdup_printf("sum(%s)", name);
  g_autofree char *index = text_of(self, operand(self, term, 1));
  return g_strdup_printf("%.*s[%s]%s", (int)(brackets - name), name, index, brackets + 2);
}

static char *storage_text(Printer *self, GermTerm term) {
  const char *name = germ_symbol_name(self->context, operand(self, term, 0));
  if (name != NULL && strstr(name, "[]") != NULL)
    return mirror_text(self, term, name);
  GermTerm storage = self->chain->loaded.globals.storage->symbol;
  GermTerm map = operand(self, term, 0);
  GermTerm key = operand(self, term, 1);
  if (map != storage && map != germ_old(self->context, storage))
    return unsayable(self);
  /* Within old(...), the key would be read in the old state too. */
  if (map != storage && !germ_term_is_constant(self->context, key))
    return unsayable(self);
  g_autofree char *text = germ_term_op(self->context, term) == GERM_OP_SUM
                              ? sum_text(self, key, operand(self, term, 2))
                              : slot_text(self, key);
  return map == storage ? g_steal_pointer(&text) : g_strdup_printf("old(%s)", text);
}

static char *number_text(Printer *self, GermTerm number) {
  g_autofree char *text = number_near_power(self->context, number);
  if (text == NULL && germ_int_bits(self->context, number) > 255)
    return unsayable(self); /* Such a literal would be read as a negative word. */
  if (text == NULL)
    text = germ_value_print(self->context, number, GERM_TYPE_INT);
  return strpbrk(text, " -") != NULL ? g_strdup_printf("(%s)", text) : g_steal_pointer(&text);
}

static bool can_name(const Printer *self, GermTerm symbol) {
  const GermProgram *program = self->chain->loaded.program;
  const GermVariable *variable = germ_program_find(program, symbol);
  if (variable == NULL) /* It is bound by a quantifier. */
    return true;
  if (variable->flags & GERM_VARIABLE_HIDDEN ||
      germ_term_sort(self->context, symbol) == GERM_SORT_MAP)
    return false;
  if (variable->owner == NULL)
    return strcmp(variable->name, DEPLOYER_NAME) != 0;
  return self->cut == NULL || germ_cut_sees(program, self->cut, variable);
}

static bool is_natural(const Printer *self, GermTerm term) {
  GermTerm low = germ_term_low(self->context, term);
  return low != GERM_NO_TERM && germ_int_compare(self->context, low, NUMBER(0)) >= 0;
}

static char *special(void *user, GermTerm term) {
  Printer *self = user;
  switch (germ_term_op(self->context, term)) {
  case GERM_OP_BOOL:
    return g_strdup(term == GERM_TRUE ? "1" : "0");
  case GERM_OP_INT:
    return number_text(self, term);
  case GERM_OP_SYMBOL:
    return can_name(self, term) ? NULL : unsayable(self);
  case GERM_OP_SELECT:
  case GERM_OP_SUM:
    return storage_text(self, term);
  case GERM_OP_DIV:
  case GERM_OP_MOD:
    return is_natural(self, operand(self, term, 0)) && is_natural(self, operand(self, term, 1))
               ? NULL
               : unsayable(self);
  case GERM_OP_WRAP: {
    g_autofree char *inner = text_of(self, operand(self, term, 0));
    if (wraps_from(self, term, self->chain->words.least))
      return g_strdup_printf("(unsigned(%s + 2^255) - 2^255)", inner);
    return wraps_from(self, term, NUMBER(0)) ? g_strdup_printf("unsigned(%s)", inner)
                                             : unsayable(self);
  }
  case GERM_OP_FILL:
  case GERM_OP_STORE:

  case GERM_OP_CALL:
    return unsayable(self);
  default:
    return NULL;
  }
}

char *serpent_print(const GermProgram *program, const GermCut *cut, GermTerm term) {
  Printer printer = {germ_program_context(program), germ_program_data(program), .cut = cut};
  g_autofree char *text = text_of(&printer, term);
  return printer.is_unsayable ? NULL : g_steal_pointer(&text);
}
