#include "signature.h"

#include "evm/crypto.h"

#include <string.h>

enum { MAX_INDEXED = 3, MAX_PARAMETERS = 256 };

uint32_t signature_selector(const Signature *self) {
  return (uint32_t)self->hash[0] << 24 | (uint32_t)self->hash[1] << 16 |
         (uint32_t)self->hash[2] << 8 | self->hash[3];
}

bool signature_is_dynamic(const Signature *self) {
  for (uint32_t i = 0; i < self->count; i++)
    if (self->parameters[i].shape != SHAPE_WORD)
      return true;
  return false;
}

bool signature_is_typed(const Signature *self) {
  for (uint32_t i = 0; i < self->count; i++)
    if (self->parameters[i].is_typed)
      return true;
  return false;
}

static Shape shape_of(const char *type) {
  if (g_str_has_suffix(type, "[]") || strcmp(type, "arr") == 0)
    return SHAPE_ARRAY;
  return NAME_IS(type, "bytes", "string") ? SHAPE_STRING : SHAPE_WORD;
}

static const char *written_type(Forest *forest, const Node *node) {
  return node_has_head(node, HEAD_INDEX) ? forest_format(forest, "%s[]", node->args[0]->name)
                                         : node->name;
}

static const char *declared_type(Forest *forest, const Node *node) {
  const char *type = written_type(forest, node);
  if (NAME_IS(type, "arr", "str"))
    return type[0] == 'a' ? "int256[]" : "bytes";
  return strcmp(type, "int") == 0 ? "int256" : type;
}

static const char *letter_type(char letter) {
  return letter == 'i' ? "int256" : letter == 's' ? "bytes" : letter == 'a' ? "int256[]" : NULL;
}

static Parameter read_parameter(Forest *forest, const Node *node) {
  Parameter parameter = {.type = "int256", .is_typed = node_is(node, ":", 2)};
  if (parameter.is_typed) {
    parameter.type = declared_type(forest, node->args[1]);
    if (NAME_IS(parameter.type, "a", "s"))
      forest_fail(forest, node->span, "the types `a` and `s` are now written `arr` and `str`");
    node = node->args[0];
  }
  if (!node->is_token)
    forest_fail(forest, node->span, "expected a parameter: `name` or `name:type`");
  parameter.name = node->name;
  parameter.shape = shape_of(parameter.type);
  return parameter;
}

static Signature start_signature(Forest *forest, const Node *name, size_t count) {
  if (count > MAX_PARAMETERS)
    forest_fail(forest, name->span, "`%s` has more than %d parameters", name->name, MAX_PARAMETERS);
  return (Signature){name->name, name->span, (uint32_t)count,
                     .parameters = forest_allocate(forest, count * sizeof(Parameter))};
}

static Signature hashed(Signature self) {
  g_autoptr(GString) text = g_string_new(self.name);
  g_string_append_c(text, '(');
  for (uint32_t i = 0; i < self.count; i++) {
    const Parameter *parameter = &self.parameters[i];
    bool adds_hash = parameter->is_indexed && parameter->shape == SHAPE_STRING;
    g_string_append_printf(text, "%s%s%s", i > 0 ? "," : "", parameter->type,
                           adds_hash ? ",bytes32" : "");
  }
  g_string_append_c(text, ')');
  digest_bytes(DIGEST_KECCAK, (const uint8_t *)text->str, text->len, self.hash);
  return self;
}

static const char *returned_type(Forest *forest, const Node *statement) {
  if (statement->count == 2)
    return node_keyword(statement->args[1], "items") != NULL ? "int256[]" : "bytes";
  if (statement->count == 1 && node_is(statement->args[0], ":", 2))
    return declared_type(forest, statement->args[0]->args[1]);
  return "int256";
}

/* Folds the type of each `return` into `*type`; "" stands for a disagreement. Macros are not yet
 * expanded when the compiler does this. */
static void infer_result(Forest *forest, const Node *node, const char **type) {
  if (node_has_head(node, "~return")) {
    *type = "";
  } else if (node_has_head(node, "return")) {
    const char *found = returned_type(forest, node);
    *type = *type == NULL || strcmp(*type, found) == 0 ? found : "";
  }
  for (uint32_t i = 0; i < node->count; i++)
    infer_result(forest, node->args[i], type);
}

static Shape result_shape(const char *type) {
  return type[0] == '\0' ? SHAPE_UNKNOWN : shape_of(type);
}

Signature signature_of_function(Forest *forest, const Node *header, const Node *body) {
  Signature self = start_signature(forest, header, header->count);
  for (uint32_t i = 0; i < self.count; i++)
    self.parameters[i] = read_parameter(forest, header->args[i]);
  const char *type = NULL;
  infer_result(forest, body, &type);
  self.result = type == NULL ? SHAPE_WORD : result_shape(type);
  return hashed(self);
}

Signature signature_of_event(Forest *forest, const Node *header) {
  Signature self = start_signature(forest, header, header->count);
  uint32_t indexed = 0;
  for (uint32_t i = 0; i < self.count; i++) {
    const Node *node = header->args[i];
    bool is_indexed = node_is(node, ":", 2) && node_is_token(node->args[1], "indexed");
    self.parameters[i] = read_parameter(forest, is_indexed ? node->args[0] : node);
    self.parameters[i].is_indexed = is_indexed;
    if (is_indexed && self.parameters[i].shape == SHAPE_ARRAY)
      forest_fail(forest, node->span, "an array cannot be indexed");
    if (is_indexed && ++indexed > MAX_INDEXED)
      forest_fail(forest, node->span, "an event may index at most %d fields", MAX_INDEXED);
  }
  return hashed(self);
}

Signature signature_of_extern(Forest *forest, const Node *entry) {
  const char *result = "";
  if (node_is(entry, ":", 2) && node_is(entry->args[0], ":", 2)) {
    result = written_type(forest, entry->args[1]);
    result = strlen(result) == 1 && letter_type(result[0]) ? letter_type(result[0]) : result;
    entry = entry->args[0];
  }
  const Node *types = node_is(entry, ":", 2) ? entry->args[1] : NULL;
  size_t count = types == NULL ? 0 : types->is_token ? strlen(types->name) : types->count;
  Signature self = start_signature(forest, types != NULL ? entry->args[0] : entry, count);
  for (size_t i = 0; i < count; i++) {
    const char *type =
        types->is_token ? letter_type(types->name[i]) : written_type(forest, types->args[i]);
    if (type == NULL || (!types->is_token && types->args[i]->count > 1)) {
      forest_fail(forest, types->span, "expected a list of types such as `[int256, bytes]`");
      type = "";
    }
    self.parameters[i] = (Parameter){"", type, shape_of(type), .is_typed = true};
  }
  self.result = result_shape(result);
  return hashed(self);
}
