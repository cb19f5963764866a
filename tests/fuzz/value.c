/* A value that is read has its type, and prints as text that reads as the same value. */
#include "fuzz.h"

#include <germ/print.h>

static void try_type(GermContext *context, const char *text, GermType type) {
  GermTerm value = germ_value_parse(context, text, type);
  if (value == GERM_NO_TERM)
    return;
  g_assert_true(germ_term_is_constant(context, value) && germ_type_admits(context, type, value));
  g_autofree char *printed = germ_value_print(context, value, type);
  g_autofree char *again =
      germ_value_print(context, germ_value_parse(context, printed, type), type);
  g_assert_cmpstr(printed, ==, again);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  GermContext *context = germ_context_new();
  g_autofree char *text = g_strndup((const char *)bytes, length);
  const GermType scalars[] = {GERM_TYPE_BOOL, GERM_TYPE_INT, GERM_TYPE_NAT,
                              germ_type_word(context, 256, true)};
  for (size_t i = 0; i < G_N_ELEMENTS(scalars); i++) {
    try_type(context, text, scalars[i]);
    try_type(context, text, germ_type_map(context, scalars[i], 0));
    try_type(context, text, germ_type_map(context, scalars[i], 3));
  }
  germ_context_free(context);
  return 0;
}
