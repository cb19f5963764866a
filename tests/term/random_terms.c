#include "random_terms.h"

#include <germ/derived.h>
#include <stdlib.h>

uint32_t seed_count(uint32_t usual) {
  const char *scale = g_getenv("GERM_TEST_SCALE");
  return usual * (scale != NULL ? (uint32_t)strtoul(scale, NULL, 10) : 1);
}

int32_t random_below(RandomTerms *self, int32_t limit) {
  return g_rand_int_range(self->random, 0, limit);
}

static bool one_in(RandomTerms *self, int32_t odds) {
  return random_below(self, odds) == 0;
}

static GermTerm number_between(RandomTerms *self, int32_t low, int32_t high) {
  return germ_int(self->context, low + random_below(self, high - low + 1));
}

static GermTerm random_number(RandomTerms *self) {
  static const uint32_t exponents[] = {3, 4, 8, 31, 62, 63, 64, 255, 256};
  if (!one_in(self, 6))
    return number_between(self, -4, 6);
  int32_t choices = self->features & WITH_LARGE ? G_N_ELEMENTS(exponents) : 3;
  GermTerm power = germ_int_power_of_two(self->context, exponents[random_below(self, choices)]);
  if (one_in(self, 3))
    power = GERM_APPLY(self->context, NEG, power);
  return GERM_APPLY(self->context, ADD, power, number_between(self, -1, 1));
}

static GermType random_type(RandomTerms *self) {
  GermContext *context = self->context;
  if (self->features & WITH_LARGE && one_in(self, 4))
    return germ_type_word(context, 256, one_in(self, 2));
  if (one_in(self, 6))
    return germ_type_word(context, 10, one_in(self, 2));
  GermTerm low = number_between(self, -5, 3);
  GermTerm high = GERM_APPLY(context, ADD, low, number_between(self, 0, 9));
  bool open = self->features & WITH_OPEN;
  low = open && one_in(self, 2) ? GERM_NO_TERM : low;
  return germ_type_range(context, low, open && !one_in(self, 3) ? GERM_NO_TERM : high);
}

RandomTerms *random_terms_new(uint32_t seed, unsigned features) {
  RandomTerms *self = g_new0(RandomTerms, 1);
  *self = (RandomTerms){germ_context_new(), g_rand_new_with_seed(seed), .features = features};
  for (int i = 0; i < SYMBOL_COUNT; i++) {
    GermType type = random_type(self);
    if (i >= INTEGER_COUNT + BOOLEAN_COUNT)
      type = germ_type_map(self->context, type, 0);
    else if (i >= INTEGER_COUNT)
      type = GERM_TYPE_BOOL;
    self->symbols[i] = germ_symbol(self->context, (char[]){"vwxyzpqab"[i], 0}, type);
  }
  for (GermSort sort = GERM_SORT_BOOL; sort <= GERM_SORT_MAP; sort++)
    self->made[sort] = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  return self;
}

void random_terms_free(RandomTerms *self) {
  for (GermSort sort = GERM_SORT_BOOL; sort <= GERM_SORT_MAP; sort++)
    g_array_unref(self->made[sort]);
  germ_context_free(self->context);
  g_rand_free(self->random);
  g_free(self);
}

static GermTerm random_within(RandomTerms *self, GermTerm symbol) {
  GermTerm value = random_number(self);
  GermTerm low = germ_term_low(self->context, symbol);
  GermTerm high = germ_term_high(self->context, symbol);
  if (low != GERM_NO_TERM)
    value = GERM_APPLY(self->context, MAX, value, low);
  return high != GERM_NO_TERM ? GERM_APPLY(self->context, MIN, value, high) : value;
}

void random_values(RandomTerms *self, GermTerm values[SYMBOL_COUNT]) {
  for (int i = 0; i < SYMBOL_COUNT; i++) {
    GermSort sort = germ_term_sort(self->context, self->symbols[i]);
    values[i] =
        sort == GERM_SORT_BOOL ? germ_bool(one_in(self, 2)) : random_within(self, self->symbols[i]);
    if (sort != GERM_SORT_MAP)
      continue;
    values[i] = GERM_APPLY(self->context, FILL, values[i]);
    for (int stores = random_below(self, 24); stores > 0; stores--) {
      GermTerm key = random_number(self);
      values[i] =
          GERM_APPLY(self->context, STORE, values[i], key, random_within(self, self->symbols[i]));
    }
  }
}

/* Operands are b(ooleans), i(ntegers), m(aps), c(onstants), p(ositive constants), k(eys near 0),
 * f(ar keys), w(ords, which are wrapped into the same few ranges). */
static const struct Rule {
  GermSort sort;
  GermOp op;
  const char *operands;
  unsigned needs;
} rules[] = {
#define RULE(sort, op, operands, needs)                                                            \
  { GERM_SORT_##sort, GERM_OP_##op, operands, needs }
    RULE(BOOL, NOT, "b", 0),
    RULE(BOOL, AND, "bb", 0),
    RULE(BOOL, OR, "bb", 0),
    RULE(BOOL, IMPLIES, "bb", 0),
    RULE(BOOL, ITE, "bbb", 0),
    RULE(BOOL, EQ, "bb", 0),
    RULE(BOOL, EQ, "ii", 0),
    RULE(BOOL, EQ, "ic", 0),
    RULE(BOOL, EQ, "ww", WITH_DIVISION),
    RULE(BOOL, EQ, "cw", WITH_DIVISION),
    RULE(BOOL, NE, "ii", 0),
    RULE(BOOL, LE, "ii", 0),
    RULE(BOOL, LT, "ic", 0),
    RULE(BOOL, GE, "ic", 0),
    RULE(BOOL, GT, "ii", 0),
    RULE(BOOL, FORALL, "kk", WITH_RANGES),
    RULE(INT, ITE, "bii", 0),
    RULE(INT, ITE, "bci", 0),
    RULE(INT, NEG, "i", 0),
    RULE(INT, ADD, "ii", 0),
    RULE(INT, ADD, "iii", 0),
    RULE(INT, SUB, "ii", 0),
    RULE(INT, MUL, "ci", 0),
    RULE(INT, MUL, "ic", 0),
    RULE(INT, MIN, "ii", 0),
    RULE(INT, MAX, "ii", 0),
    RULE(INT, QUOT, "ic", WITH_DIVISION),
    RULE(INT, REM, "ic", WITH_DIVISION),
    RULE(INT, DIV, "ic", WITH_DIVISION),
    RULE(INT, MOD, "ic", WITH_DIVISION),
    RULE(INT, WRAP, "icp", WITH_DIVISION),
    RULE(INT, MUL, "ii", WITH_PRODUCTS),
    RULE(INT, QUOT, "ii", WITH_PRODUCTS),
    RULE(INT, REM, "ii", WITH_PRODUCTS),
    RULE(INT, DIV, "ii", WITH_PRODUCTS),
    RULE(INT, MOD, "ii", WITH_PRODUCTS),
    RULE(INT, BIT_AND, "ii", WITH_BITS),
    RULE(INT, BIT_OR, "ii", WITH_BITS),
    RULE(INT, BIT_XOR, "ii", WITH_BITS),
    RULE(INT, SELECT, "mi", WITH_MAPS),
    RULE(INT, SELECT, "mk", WITH_MAPS),
    RULE(INT, SELECT, "mc", WITH_MAPS),
    RULE(INT, SUM, "mkk", WITH_MAPS | WITH_RANGES),
    RULE(MAP, FILL, "c", 0),
    RULE(MAP, STORE, "mii", 0),
    RULE(MAP, STORE, "mci", 0),
    RULE(MAP, ITE, "bmm", 0),
    RULE(MAP, TABULATE, "kkm", WITH_TABULATIONS),
    RULE(MAP, TABULATE, "kfm", WITH_TABULATIONS),
#undef RULE
};

static GermTerm random_leaf(RandomTerms *self, GermSort sort) {
  if (sort == GERM_SORT_MAP)
    return self->symbols[INTEGER_COUNT + BOOLEAN_COUNT + random_below(self, MAP_COUNT)];
  if (sort == GERM_SORT_BOOL)
    return one_in(self, 8) ? germ_bool(one_in(self, 2))
                           : self->symbols[INTEGER_COUNT + random_below(self, BOOLEAN_COUNT)];
  if (self->binder_count > 0 && one_in(self, 2))
    return self->binders[random_below(self, (int32_t)self->binder_count)];
  return one_in(self, 5) ? random_number(self) : self->symbols[random_below(self, INTEGER_COUNT)];
}

static GermTerm random_operand(RandomTerms *self, char letter, int depth) {
  GermContext *context = self->context;
  if (letter == 'c')
    return random_number(self);
  if (letter == 'p') {
    GermTerm number = random_number(self);
    number = GERM_APPLY(context, MAX, number, GERM_APPLY(context, NEG, number));
    return GERM_APPLY(context, MAX, number, germ_int(context, 1));
  }
  if (letter == 'w') {
    GermTerm scaled =
        GERM_VERBATIM(context, MUL, random_number(self), random_term(self, GERM_SORT_INT, depth));
    return GERM_VERBATIM(context, WRAP, GERM_VERBATIM(context, ADD, scaled, random_number(self)),
                         germ_int(context, one_in(self, 8) ? 0 : -2),
                         germ_int(context, one_in(self, 8) ? 8 : 6));
  }
  if (letter == 'f')
    return number_between(self, 14, 60);
  if (letter == 'k' && one_in(self, 2))
    return number_between(self, -1, 5);
  if (letter == 'k')
    return GERM_VERBATIM(context, WRAP, random_leaf(self, GERM_SORT_INT), germ_int(context, -1),
                         germ_int(context, 6));
  GermSort sort = letter == 'b' ? GERM_SORT_BOOL : letter == 'i' ? GERM_SORT_INT : GERM_SORT_MAP;
  return random_term(self, sort, depth);
}

static GermTerm random_quantifier(RandomTerms *self, GermTerm from, GermTerm until, int depth) {
  if (self->binder_count == MAX_BINDERS)
    return GERM_TRUE;
  GermTerm symbol = germ_symbol(self->context, self->binder_count ? "j" : "i", GERM_TYPE_INT);
  self->binders[self->binder_count++] = symbol;
  GermTerm body = random_term(self, GERM_SORT_BOOL, MAX(depth, 2));
  self->binder_count--;
  return GERM_VERBATIM(self->context, FORALL, symbol, from, until, body);
}

/* Mostly over one symbol, so that tabulations shadow each other and could capture it. */
static GermTerm random_tabulation(RandomTerms *self, const GermTerm *operands, int depth) {
  if (self->binder_count == MAX_BINDERS)
    return operands[2];
  GermContext *context = self->context;
  GermTerm symbol =
      one_in(self, 4) ? germ_symbol(context, "t", GERM_TYPE_INT) : germ_key_symbol(context);
  self->binders[self->binder_count++] = symbol;
  GermTerm body = random_term(self, GERM_SORT_INT, MAX(depth, 2));
  if (one_in(self, 3))
    body = GERM_VERBATIM(context, SELECT, random_term(self, GERM_SORT_MAP, MAX(depth, 1)),
                         GERM_VERBATIM(context, ADD, symbol, random_leaf(self, GERM_SORT_INT)));
  self->binder_count--;
  return GERM_VERBATIM(context, TABULATE, symbol, operands[0], operands[1], body, operands[2]);
}

GermTerm random_term(RandomTerms *self, GermSort sort, int depth) {
  GArray *made = self->made[sort];
  if (depth == 0 || one_in(self, sort == GERM_SORT_BOOL ? 12 : 4))
    return random_leaf(self, sort);
  if (made->len > 0 && one_in(self, 5))
    return g_array_index(made, GermTerm, random_below(self, (int32_t)made->len));
  const struct Rule *rule = NULL;
  /* Without tabulations their rules are not even drawn, so they shift no other test's terms. */
  int32_t rule_count = G_N_ELEMENTS(rules);
  while (rules[rule_count - 1].needs & WITH_TABULATIONS & ~self->features)
    rule_count--;
  while (rule == NULL || rule->sort != sort || (rule->needs & ~self->features) != 0)
    rule = &rules[random_below(self, rule_count)];
  GermTerm operands[3] = {0};
  size_t count = 0;
  for (; rule->operands[count] != '\0'; count++)
    operands[count] = random_operand(self, rule->operands[count], depth - 1);
  GermTerm term =
      rule->op == GERM_OP_FORALL     ? random_quantifier(self, operands[0], operands[1], depth - 1)
      : rule->op == GERM_OP_TABULATE ? random_tabulation(self, operands, depth - 1)
                                     : germ_verbatim(self->context, rule->op, operands, count);
  if (self->binder_count == 0 && depth <= 2)
    g_array_append_val(made, term);
  return term;
}
