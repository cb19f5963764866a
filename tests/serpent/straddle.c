/* Proofs rest on what `straddle` tells solvers, so that must be true of all words and skews. */
#include "evm/word.h"

#include <germ/walk.h>
#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static GPtrArray *edge_words(const Words *self) {
  static const uint32_t bits[] = {0, 7, 8, 9, 63, 64, 65, 192, 248, 255};
  GPtrArray *words = g_ptr_array_new();
  for (size_t i = 0; i < G_N_ELEMENTS(bits); i++)
    for (int step = -1; step <= 0; step++) {
      GermTerm word = TERM(ADD, TWO_TO(bits[i]), NUMBER(step));
      g_ptr_array_add(words, GSIZE_TO_POINTER(word_wrap(self, word)));
      g_ptr_array_add(words, GSIZE_TO_POINTER(word_wrap(self, TERM(SUB, NUMBER(-1), word))));
    }
  return words;
}

static GermTerm by_bytes(const Words *self, const GermTerm *x) {
  uint8_t bytes[2 * WORD_BYTES];
  int64_t skew = 0;
  germ_int_to_bytes(self->context, x[0], bytes, WORD_BYTES);
  germ_int_to_bytes(self->context, x[1], bytes + WORD_BYTES, WORD_BYTES);
  germ_int_get(self->context, x[2], &skew);
  return word_from_bytes(self, bytes + skew, WORD_BYTES);
}

static GermTerm facts_of(Words *self, GermTerm first, GermTerm second, GermTerm skew) {
  GermTerm call = germ_call(self->context, self->straddle, GERM_OPERANDS(first, second, skew));
  return self->straddle->facts(self, self->context, call);
}

static void test_facts_hold_at_the_edges(void **state G_GNUC_UNUSED) {
  Words words;
  Words *self = &words;
  words_init(self, germ_context_new(), true);
  GermTerm x[3];
  for (size_t i = 0; i < G_N_ELEMENTS(x); i++)
    x[i] = germ_symbol(self->context, "x", self->type);
  GermTerm claims =
      TERM(AND, facts_of(self, x[0], x[1], x[2]), facts_of(self, x[0], NUMBER(0), x[2]));
  assert_int_not_equal(claims, GERM_TRUE);
  g_autoptr(GPtrArray) edges = edge_words(self);
  for (guint pair = 0; pair < edges->len * edges->len; pair++)
    for (int skew = 0; skew < WORD_BYTES; skew++) {
      GermTerm values[] = {GPOINTER_TO_SIZE(edges->pdata[pair / edges->len]),
                           GPOINTER_TO_SIZE(edges->pdata[pair % edges->len]), NUMBER(skew)};
      assert_int_equal(germ_substitute(self->context, claims, x, values, 3), GERM_TRUE);
      assert_int_equal(word_straddle_opaquely(self, values[0], values[1], values[2]),
                       by_bytes(self, values));
    }
  germ_context_free(self->context);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(test_facts_hold_at_the_edges)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
