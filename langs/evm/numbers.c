#include "numbers.h"

#include <germ/print.h>
#include <string.h>

enum { DECIMAL_BITS = 100, LEAST_POWER = 32, NEAR_POWER_BITS = 20 };

char *number_near_power(GermContext *context, GermTerm number) {
  size_t bits = germ_int_bits(context, number);
  bool is_negative = germ_int_compare(context, number, germ_int(context, 0)) < 0;
  for (size_t exponent = bits - 1; bits > LEAST_POWER && exponent <= bits; exponent++) {
    GermTerm power = germ_int_power_of_two(context, (uint32_t)exponent);
    GermTerm rest =
        germ_apply(context, is_negative ? GERM_OP_ADD : GERM_OP_SUB, GERM_OPERANDS(number, power));
    int64_t distance = 0;
    if (germ_int_bits(context, rest) > NEAR_POWER_BITS || !germ_int_get(context, rest, &distance))
      continue;
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s2^%zu", is_negative ? "-" : "", exponent);
    if (distance != 0)
      g_string_append_printf(text, " %c %d", distance < 0 ? '-' : '+', (int)ABS(distance));
    return g_string_free(text, FALSE);
  }
  return NULL;
}

char *bytes_hex(const uint8_t *bytes, size_t length) {
  static const char digits[] = "0123456789abcdef";
  GString *text = g_string_new("0x");
  for (size_t i = 0; i < length; i++)
    g_string_append_c(g_string_append_c(text, digits[bytes[i] / 16]), digits[bytes[i] % 16]);
  return g_string_free(text, FALSE);
}

char *word_hex(const GermContext *context, GermTerm word, size_t bytes) {
  uint8_t buffer[WORD_BYTES];
  size_t length = bytes > 0 ? bytes : WORD_BYTES;
  germ_int_to_bytes(context, word, buffer, length);
  char *text = bytes_hex(buffer, length);
  size_t zeros = bytes > 0 ? 0 : MIN(strspn(text + 2, "0"), 2 * length - 1);
  memmove(text + 2, text + 2 + zeros, 2 * length - zeros + 1);
  return text;
}

char *word_text(GermContext *context, GermTerm word) {
  char *text = number_near_power(context, word);
  if (text != NULL)
    return text;
  if (germ_int_bits(context, word) <= DECIMAL_BITS)
    return germ_value_print(context, word, GERM_TYPE_INT);
  return word_hex(context, word, 0);
}

size_t size_of(const GermContext *context, GermTerm size) {
  int64_t bytes = 0;
  germ_int_get(context, size, &bytes);
  return (size_t)MAX(bytes, 0);
}

void append_word(GermContext *context, GString *out, const char *before, GermTerm word) {
  g_autofree char *text = word_text(context, word);
  g_string_append_printf(out, "%s%s", before, text);
}
