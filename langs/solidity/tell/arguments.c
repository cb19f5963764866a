#include "arguments.h"

#include "../read/measures.h"
#include "evm/numbers.h"
#include "evm/play/fields.h"

#include <germ/print.h>
#include <string.h>

enum {
  MAX_DECODED_BYTES = 1 << 20,
  MAX_ITEMS_SHOWN = 8,
  MAX_CHARACTERS_SHOWN = 66,
  WORD_BITS = 256
};

static const Type *item_type(const Type *type, size_t index) {
  return type->kind == TYPE_ARRAY ? type->element : part_of(type, index);
}

static GermType range_for(const Chain *self, const Type *type) {
  if (type->kind == TYPE_BOOL || type->kind == TYPE_ENUM)
    return germ_type_range(self->context, NUMBER(0),
                           NUMBER(type->kind == TYPE_BOOL ? 1 : type->count - 1));
  return germ_type_word(self->context, is_value_type(type) ? type->bits : WORD_BITS,
                        type->is_signed);
}

static void append_encoded(const Chain *self, GByteArray *out, GermTerm word) {
  uint8_t bytes[WORD_BYTES];
  germ_int_to_bytes(self->context, word, bytes, sizeof bytes);
  g_byte_array_append(out, bytes, sizeof bytes);
}

static bool encode_number(const Chain *self, const Type *type, const json_t *json,
                          GByteArray *out) {
  GermTerm number = json_is_boolean(json)   ? NUMBER(json_is_true(json))
                    : json_is_integer(json) ? NUMBER(json_integer_value(json))
                                            : integer_from_json(self, json);
  bool has_size = !is_left_aligned(type) || json_string_length(json) == 2 + type->bits / 4;
  if (number == GERM_NO_TERM || !has_size ||
      !germ_type_admits(self->context, range_for(self, type), number))
    return false;
  append_encoded(self, out, TERM(MUL, number, scale_in_word(type)));
  return true;
}

static bool encode_contents(const Chain *self, const Type *type, const json_t *json,
                            GByteArray *out) {
  static const uint8_t zeros[WORD_BYTES];
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  if (type->is_string && json_is_string(json))
    g_byte_array_append(bytes, (const guint8 *)json_string_value(json),
                        (guint)json_string_length(json));
  else if (!bytes_from_json(json_is_object(json) ? json_object_get(json, "bytes") : json, bytes))
    return false;
  append_encoded(self, out, NUMBER(bytes->len));
  g_byte_array_append(out, bytes->data, bytes->len);
  g_byte_array_append(out, zeros, -bytes->len % WORD_BYTES);
  return true;
}

const Type *arguments_from_json(const Chain *self, const Type *type, const json_t *json,
                                GByteArray *out) {
  if (type->kind == TYPE_BYTES)
    return encode_contents(self, type, json, out) ? NULL : type;
  if (type->kind != TYPE_ARRAY && type->kind != TYPE_STRUCT && type->kind != TYPE_TUPLE)
    return encode_number(self, type, json, out) ? NULL : type;
  size_t count = json_array_size(json);
  GermTerm wanted = type->kind == TYPE_ARRAY ? type->number : NUMBER(type->count);
  if ((json != NULL && !json_is_array(json)) || (!has_length(type) && wanted != NUMBER(count)))
    return type;
  if (has_length(type))
    append_encoded(self, out, NUMBER(count));
  GermTerm heads = has_length(type)
                       ? TERM(MUL, NUMBER(count), measures_of(type->element)->head_size)
                       : measures_of(type)->body_size;
  g_autoptr(GByteArray) tails = g_byte_array_new();
  for (size_t i = 0; i < count; i++) {
    bool is_dynamic = measures_of(item_type(type, i))->is_dynamic;
    if (is_dynamic)
      append_encoded(self, out, TERM(ADD, heads, NUMBER(tails->len)));
    const Type *misfit = arguments_from_json(self, item_type(type, i), json_array_get(json, i),
                                             is_dynamic ? tails : out);
    if (misfit != NULL)
      return misfit;
  }
  g_byte_array_append(out, tails->data, tails->len);
  return NULL;
}

GermTerm word_at(const Chain *self, GermTerm map, GermTerm position) {
  GermTerm key = TERM(DIV, position, NUMBER(WORD_BYTES));
  return word_straddle(&self->words, TERM(SELECT, map, key),
                       TERM(SELECT, map, TERM(ADD, key, NUMBER(1))),
                       TERM(MOD, position, NUMBER(WORD_BYTES)));
}

GByteArray *bytes_at(const Chain *self, GermTerm map, GermTerm position, size_t size) {
  GByteArray *bytes = g_byte_array_new();
  while (bytes->len < size)
    append_encoded(self, bytes, word_at(self, map, TERM(ADD, position, NUMBER(bytes->len))));
  return g_byte_array_set_size(bytes, (guint)size);
}

GermTerm number_in_word(const Chain *self, const Type *type, GermTerm word) {
  return germ_wrap(self->context, range_for(self, type), TERM(DIV, word, scale_in_word(type)));
}

json_t *number_to_json(const Chain *self, const Type *type, GermTerm number) {
  if (type->kind == TYPE_BOOL)
    return json_boolean(number != NUMBER(0));
  bool is_hexadecimal = type->kind == TYPE_ADDRESS || is_left_aligned(type);
  g_autofree char *text = is_hexadecimal ? word_hex(self->context, number, type->bits / 8)
                                         : germ_value_print(self->context, number, GERM_TYPE_INT);
  return json_string(text);
}

json_t *contents_to_json(const Type *type, const GByteArray *bytes) {
  const char *text = bytes->len > 0 ? (const char *)bytes->data : "";
  if (type->is_string && g_utf8_validate_len(text, bytes->len, NULL))
    return json_stringn(text, bytes->len);
  json_t *hexadecimal = bytes_to_json(bytes->data, bytes->len);
  return type->is_string ? json_pack("{so}", "bytes", hexadecimal) : hexadecimal;
}

typedef struct Decoder {
  GermContext *context;
  const Chain *chain;
  GermTerm packet, size;
  GermTerm budget;
} Decoder;

static bool take(Decoder *self, GermTerm position, GermTerm size) {
  self->budget = TERM(SUB, self->budget, size);
  return TERM(AND, TERM(GE, self->budget, NUMBER(0)),
              TERM(LE, TERM(ADD, position, size), self->size)) == GERM_TRUE;
}

static json_t *decode(Decoder *self, const Type *type, GermTerm position) {
  GermTerm word = word_at(self->chain, self->packet, position);
  bool has_parts =
      type->kind == TYPE_ARRAY || type->kind == TYPE_STRUCT || type->kind == TYPE_TUPLE;
  if ((!has_parts || has_length(type)) && !take(self, position, NUMBER(WORD_BYTES)))
    return NULL;
  position = TERM(ADD, position, NUMBER(has_length(type) ? WORD_BYTES : 0));
  if (type->kind == TYPE_BYTES) {
    g_autoptr(GByteArray) bytes =
        take(self, position, word)
            ? bytes_at(self->chain, self->packet, position, size_of(self->context, word))
            : NULL;
    return bytes != NULL ? contents_to_json(type, bytes) : NULL;
  }
  if (!has_parts)
    return number_to_json(self->chain, type, number_in_word(self->chain, type, word));
  GermTerm count = has_length(type)           ? word
                   : type->kind == TYPE_ARRAY ? type->number
                                              : NUMBER(type->count);
  json_auto_t *list = json_array();
  GermTerm head = position;
  for (size_t i = 0; TERM(LT, NUMBER(i), count) == GERM_TRUE; i++) {
    const Measures *item = measures_of(item_type(type, i));
    if (is_recursive(type) || (item->is_dynamic && !take(self, head, NUMBER(WORD_BYTES))))
      return NULL;
    GermTerm at =
        item->is_dynamic ? TERM(ADD, position, word_at(self->chain, self->packet, head)) : head;
    if (json_array_append_new(list, decode(self, item_type(type, i), at)) != 0)
      return NULL;
    head = TERM(ADD, head, item->head_size);
  }
  return json_incref(list);
}

json_t *arguments_to_json(const Chain *self, const Type *tuple, GermTerm packet, GermTerm size) {
  return decode(&(Decoder){self->context, self, packet, size, NUMBER(MAX_DECODED_BYTES)}, tuple,
                NUMBER(0));
}

static void append_text(GString *out, const char *text, bool is_quoted) {
  g_autofree char *start =
      g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MAX_CHARACTERS_SHOWN));
  json_auto_t *json = json_string(start);
  g_autofree char *quoted = is_quoted ? json_dumps(json, JSON_ENCODE_ANY) : NULL;
  g_string_append_printf(out, "%s%s", is_quoted ? quoted : start,
                         strlen(start) < strlen(text) ? "..." : "");
}

static void append_number(const Chain *self, GString *out, const Type *type, const json_t *json) {
  GermTerm number = integer_from_json(self, json);
  const Node *member = type->kind == TYPE_ENUM
                           ? item_of(type->declaration, "members", size_of(self->context, number))
                           : NULL;
  g_autofree char *text = type->kind == TYPE_ADDRESS ? word_hex(self->context, number, 0)
                                                     : word_text(self->context, number);
  if (member != NULL)
    g_string_append_printf(out, "%s.%s", type->name, name_of(member));
  else
    g_string_append(out, type->is_signed && text[1] == 'x' ? json_string_value(json) : text);
}

void append_literal(const Chain *self, GString *out, const Type *type, const json_t *json) {
  if (json_is_array(json)) {
    size_t shown = type->kind == TYPE_ARRAY ? MIN(json_array_size(json), MAX_ITEMS_SHOWN)
                                            : json_array_size(json);
    g_string_append_printf(out, "%s%c", type->kind == TYPE_STRUCT ? type->name : "",
                           type->kind == TYPE_ARRAY ? '[' : '(');
    for (size_t i = 0; i < shown; i++)
      append_literal(self, g_string_append(out, i > 0 ? ", " : ""), item_type(type, i),
                     json_array_get(json, i));
    g_string_append_printf(out, "%s%c", shown < json_array_size(json) ? ", ..." : "",
                           type->kind == TYPE_ARRAY ? ']' : ')');
  } else if (json_is_boolean(json)) {
    g_string_append(out, json_is_true(json) ? "true" : "false");
  } else if (json_is_object(json)) {
    append_text(out, json_string_value(json_object_get(json, "bytes")), false);
  } else if (type->kind == TYPE_BYTES || is_left_aligned(type)) {
    append_text(out, json_string_value(json), type->is_string);
  } else {
    append_number(self, out, type, json);
  }
}
