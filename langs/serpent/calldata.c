#include "calldata.h"

#include "evm/numbers.h"
#include "evm/play/fields.h"

#include <string.h>

enum { MAX_DECODED_BYTES = 1 << 20 };

static bool encode_word(const Chain *chain, GermTerm word, GByteArray *out) {
  if (word == GERM_NO_TERM)
    return false;
  uint8_t bytes[WORD_BYTES];
  germ_int_to_bytes(chain->context, word, bytes, sizeof bytes);
  g_byte_array_append(out, bytes, sizeof bytes);
  return true;
}

static bool append_sequence(const Chain *chain, const json_t *argument, GByteArray *out) {
  static const uint8_t zeros[WORD_BYTES];
  g_autoptr(GByteArray) items = g_byte_array_new();
  if (json_is_object(argument) && !bytes_from_json(json_object_get(argument, "bytes"), items))
    return false;
  size_t length = json_is_array(argument) ? json_array_size(argument) : items->len;
  for (size_t i = 0; i < json_array_size(argument); i++)
    if (!encode_word(chain, word_from_json(chain, json_array_get(argument, i)), items))
      return false;
  encode_word(chain, germ_int(chain->context, (int64_t)length), out);
  g_byte_array_append(out, items->data, items->len);
  g_byte_array_append(out, zeros, -items->len % WORD_BYTES);
  return true;
}

static void append_selector(const Chain *chain, const char *name, const json_t *arguments,
                            GByteArray *out) {
  const GPtrArray *functions = chain->contract->functions;
  uint32_t index = contract_find_function(chain->contract, name);
  if (index < functions->len) {
    g_byte_array_append(out, ((const Function *)functions->pdata[index])->signature.hash,
                        SELECTOR_BYTES);
    return;
  }
  g_autoptr(GString) text = g_string_append_c(g_string_new(name), '(');
  for (size_t i = 0; i < json_array_size(arguments); i++) {
    const json_t *argument = json_array_get(arguments, i);
    g_string_append_printf(text, "%s%s%s", i > 0 ? "," : "",
                           json_is_object(argument) ? "bytes" : "int256",
                           json_is_array(argument) ? "[]" : "");
  }
  g_string_append_c(text, ')');
  uint8_t hash[WORD_BYTES];
  digest_bytes(DIGEST_KECCAK, (const uint8_t *)text->str, text->len, hash);
  g_byte_array_append(out, hash, SELECTOR_BYTES);
}

/* If the contract has no function of that name, the arguments' shapes make up the selector. */
static bool calldata_encode(const Chain *chain, const char *name, const json_t *arguments,
                            GByteArray *out) {
  g_autoptr(GByteArray) tails = g_byte_array_new();
  size_t count = json_array_size(arguments);
  append_selector(chain, name, arguments, out);
  for (size_t i = 0; i < count; i++) {
    const json_t *argument = json_array_get(arguments, i);
    bool is_sequence = json_is_array(argument) || json_is_object(argument);
    GermTerm head = is_sequence
                        ? germ_int(chain->context, (int64_t)(count * WORD_BYTES + tails->len))
                        : word_from_json(chain, argument);
    if (!encode_word(chain, head, out) || (is_sequence && !append_sequence(chain, argument, tails)))
      return false;
  }
  g_byte_array_append(out, tails->data, tails->len);
  return true;
}

/* The EVM takes such a call, so it is no error; but more often than not it is a slip. */
static void warn_of_mismatch(Reader *reader, const char *where, const char *name, size_t count) {
  const GPtrArray *functions = reader->chain->contract->functions;
  uint32_t index = contract_find_function(reader->chain->contract, name);
  const Function *function = index < functions->len ? functions->pdata[index] : NULL;
  if (function == NULL && strcmp(name, "init") != 0)
    g_ptr_array_add(reader->warnings,
                    g_strdup_printf("%s: the contract has no function `%s`", where, name));
  else if (function != NULL && function->signature.count != count)
    g_ptr_array_add(reader->warnings,
                    g_strdup_printf("%s: \"args\" has %zu where `%s` takes %u", where, count, name,
                                    function->signature.count));
}

void read_call(Reader *reader, const char *where, const json_t *json, Transaction *transaction) {
  GByteArray *out = transaction->calldata;
  const json_t *function = json_object_get(json, "function");
  const json_t *arguments = read_list(reader, where, json, "args");
  if (json_is_null(function) || (function == NULL && json_object_get(json, "calldata") != NULL))
    read_bytes(reader, where, json, "calldata", out);
  else if (!json_is_string(function))
    reader_fail(reader, where, "\"function\" must be a name, or null, or give way to \"calldata\"");
  else if (!calldata_encode(reader->chain, json_string_value(function), arguments, out))
    reader_fail(reader, where,
                "each of \"args\" must be a number in a string, a list of those, or "
                "{\"bytes\": \"0x...\"}");
  else
    warn_of_mismatch(reader, where, json_string_value(function), json_array_size(arguments));
  transaction->target = contract_find_selector(reader->chain->contract, calldata_selector(out));
}

void read_head(Reader *reader, const json_t *json, Scenario *scenario G_GNUC_UNUSED) {
  const json_t *first = json_array_get(json_object_get(json, "transactions"), 0);
  if (g_strcmp0(json_string_value(json_object_get(first, "function")), "init") != 0)
    reader_fail(reader, "scenario",
                "\"transactions\" must start with the deployment, named \"init\"");
}

static json_t *decode_sequence(const Chain *chain, Shape shape, GermTerm packet, GermTerm offset,
                               size_t size) {
  const Words *self = &chain->words;
  size_t first = size_of(chain->context, offset) / WORD_BYTES + 1;
  size_t length = size_of(chain->context, TERM(SELECT, packet, NUMBER(first - 1)));
  if (first > size / WORD_BYTES || length > size / (shape == SHAPE_ARRAY ? WORD_BYTES : 1))
    return NULL;
  if (shape == SHAPE_STRING) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (size_t at = 0; at < length; at += WORD_BYTES)
      encode_word(chain, TERM(SELECT, packet, NUMBER(first + at / WORD_BYTES)), bytes);
    return json_pack("{so}", "bytes", bytes_to_json(bytes->data, length));
  }
  json_t *items = json_array();
  for (size_t i = 0; i < length; i++)
    json_array_append_new(items, word_to_json(chain, TERM(SELECT, packet, NUMBER(first + i))));
  return items;
}

static json_t *decode_raw(const Chain *chain, Calldata calldata) {
  json_t *call = json_pack("{sns[]}", "function", "args");
  g_autoptr(GByteArray) bytes = calldata_bytes(chain, calldata);
  if (bytes->len > 0)
    json_object_set_new(call, "calldata", bytes_to_json(bytes->data, bytes->len));
  return call;
}

/* NULL if it selects no function, or an array or a string does not lie within it. */
static json_t *decode_arguments(const Chain *chain, Calldata calldata) {
  const Words *self = &chain->words;
  size_t index = size_of(chain->context, calldata.target);
  if (index >= chain->contract->functions->len)
    return NULL;
  const Signature *signature =
      &((const Function *)chain->contract->functions->pdata[index])->signature;
  json_auto_t *arguments = json_array();
  for (uint32_t i = 0; i < signature->count; i++) {
    GermTerm head = TERM(SELECT, calldata.packet, NUMBER(i));
    Shape shape = signature->parameters[i].shape;
    json_t *argument = shape == SHAPE_WORD
                           ? word_to_json(chain, head)
                           : decode_sequence(chain, shape, calldata.packet, head,
                                             size_of(chain->context, calldata.size));
    if (json_array_append_new(arguments, argument) != 0)
      return NULL;
  }
  return json_pack("{sssO}", "function", signature->name, "args", arguments);
}

static json_t *decode_loosely(const Chain *chain, Calldata calldata) {
  if (size_of(chain->context, calldata.size) > MAX_DECODED_BYTES)
    return NULL;
  json_t *call = decode_arguments(chain, calldata);
  return call != NULL ? call : decode_raw(chain, calldata);
}

json_t *write_call(const Chain *chain, Calldata calldata, bool exactly) {
  json_t *call = decode_loosely(chain, calldata);
  const char *name = json_string_value(json_object_get(call, "function"));
  if (name == NULL || !exactly)
    return call;
  g_autoptr(GByteArray) sent = calldata_bytes(chain, calldata);
  g_autoptr(GByteArray) encoded = g_byte_array_new();
  calldata_encode(chain, name, json_object_get(call, "args"), encoded);
  if (encoded->len == sent->len && memcmp(encoded->data, sent->data, sent->len) == 0)
    return call;
  json_decref(call);
  return decode_raw(chain, calldata);
}

json_t *write_deployment(const Chain *chain G_GNUC_UNUSED, Calldata calldata G_GNUC_UNUSED,
                         json_t *scenario G_GNUC_UNUSED) {
  return json_pack("{sss[]}", "function", "init", "args");
}
