/* A solver's reply reads the same whether it arrives whole or byte by byte. */
#include "solver/reply.h"
#include "fuzz.h"

enum { MOST_VALUES = 4 };

static void read_every_way(const Reply *reply) {
  GermContext *context = germ_context_new();
  for (size_t count = 0; count <= MOST_VALUES; count++) {
    GermTerm values[MOST_VALUES] = {0};
    bool read = reply_values(reply, context, values, count);
    for (size_t i = 0; read && i < count; i++)
      g_assert_true(germ_term_is_constant(context, values[i]));
  }
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  reply_names(reply, names);
  g_autofree char *excerpt = reply_excerpt(reply);
  for (const char *at = excerpt; *at != '\0'; at++)
    g_assert_true(g_ascii_isprint(*at));
  germ_context_free(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  Reply whole, pieces;
  reply_init(&whole);
  reply_init(&pieces);
  reply_feed(&whole, (const char *)bytes, length);
  for (size_t i = 0; i < length; i++)
    reply_feed(&pieces, (const char *)bytes + i, 1);
  g_assert_true((whole.state == REPLY_COMPLETE) == (pieces.state == REPLY_COMPLETE));
  g_assert_true(reply_is(&whole, "unsat") == reply_is(&pieces, "unsat"));
  read_every_way(&whole);
  reply_clear(&pieces);
  reply_clear(&whole);
  return 0;
}
