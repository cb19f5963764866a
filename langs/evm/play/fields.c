#include "fields.h"

#include "../numbers.h"

#include <germ/print.h>
#include <string.h>

enum { MAX_DIGITS = 1000, DECIMAL_BITS = 100 };
#define HEX_DIGITS "0123456789abcdefABCDEF"

static bool consists_of(const char *text, const char *characters) {
  return text[strspn(text, characters)] == '\0';
}

GermTerm integer_from_json(const Chain *chain, const json_t *json) {
  const char *text = json_string_value(json);
  if (text == NULL || strlen(text) > MAX_DIGITS)
    return GERM_NO_TERM;
  bool is_hexadecimal = g_str_has_prefix(text, "0x");
  const char *digits = text + (is_hexadecimal ? 2 : text[0] == '-');
  if (*digits == '\0' || !consists_of(digits, is_hexadecimal ? HEX_DIGITS : "0123456789"))
    return GERM_NO_TERM;
  return germ_int_parse(chain->context, text);
}

GermTerm word_from_json(const Chain *chain, const json_t *json) {
  GermTerm integer = integer_from_json(chain, json);
  return integer != GERM_NO_TERM ? word_wrap(&chain->words, integer) : integer;
}

bool bytes_from_json(const json_t *json, GByteArray *out) {
  const char *text = json_string_value(json);
  if (text == NULL || !g_str_has_prefix(text, "0x") || !consists_of(text + 2, HEX_DIGITS) ||
      strlen(text) % 2 != 0)
    return false;
  for (const char *at = text + 2; *at != '\0'; at += 2) {
    guint8 byte = (guint8)(g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1]));
    g_byte_array_append(out, &byte, 1);
  }
  return true;
}

static json_t *take_string(char *text) {
  json_t *json = json_string(text);
  g_free(text);
  return json;
}

json_t *word_to_json(const Chain *chain, GermTerm word) {
  bool is_short = germ_int_bits(chain->context, word) <= DECIMAL_BITS;
  return take_string(is_short ? germ_value_print(chain->context, word, GERM_TYPE_INT)
                              : word_hex(chain->context, word, 0));
}

json_t *address_to_json(const Chain *chain, GermTerm address) {
  return take_string(word_hex(chain->context, address, ADDRESS_BITS / 8));
}

json_t *bytes_to_json(const uint8_t *bytes, size_t length) {
  return take_string(bytes_hex(bytes, length));
}

json_t *packet_to_json(const Chain *chain, GermTerm packet, GermTerm size) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  packet_append_to(&chain->words, packet, size_of(chain->context, size), bytes);
  return bytes_to_json(bytes->data, bytes->len);
}

uint32_t calldata_selector(const GByteArray *calldata) {
  uint32_t selector = 0;
  for (guint i = 0; i < SELECTOR_BYTES; i++)
    selector = selector << 8 | (i < calldata->len ? calldata->data[i] : 0);
  return selector;
}

GermTerm calldata_packet(const Chain *chain, const GByteArray *calldata) {
  const Words *self = &chain->words;
  GermTerm packet = self->zeros;
  if (calldata->len > SELECTOR_BYTES)
    packet =
        packet_from_bytes(self, calldata->data + SELECTOR_BYTES, calldata->len - SELECTOR_BYTES);
  return TERM(STORE, packet, NUMBER(SELECTOR_KEY), NUMBER(calldata_selector(calldata)));
}

GByteArray *calldata_bytes(const Chain *chain, Calldata calldata) {
  const Words *self = &chain->words;
  size_t size = size_of(self->context, calldata.size);
  GByteArray *bytes = g_byte_array_set_size(g_byte_array_new(), SELECTOR_BYTES);
  germ_int_to_bytes(self->context, TERM(SELECT, calldata.packet, NUMBER(SELECTOR_KEY)), bytes->data,
                    SELECTOR_BYTES);
  packet_append_to(self, calldata.packet, size, bytes);
  return g_byte_array_set_size(bytes, (guint)size);
}
