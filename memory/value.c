/* Building the twelve kinds of value and taking them apart. */
#include "compound.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

GermValue germ_value_copy(const GermValue *value) {
  value_retain(value);
  return *value;
}

void germ_value_clear(GermValue *value) {
  value_release(value);
  *value = (GermValue){0};
}

GermValue germ_value_absent(GermValueKind kind) {
  return (GermValue){.kind = kind};
}

GermValue germ_value_term(GermValueKind kind, uint64_t term) {
  return (GermValue){.kind = kind, .payload = GERM_PAYLOAD_TERM, .as.term = term};
}

static GermValue concrete(GermValueKind kind, int64_t integer, GermCompound *compound) {
  return (GermValue){
      .kind = kind, .payload = GERM_PAYLOAD_CONCRETE, .as.integer = integer, .compound = compound};
}

static GermValue labelled(GermValueKind kind, GermLabel label, GermCompound *compound) {
  GermValue value = concrete(kind, 0, compound);
  value.as.label = label;
  return value;
}

GermValue germ_value_int(int64_t integer) {
  return concrete(GERM_VALUE_INT, integer, NULL);
}

/* Each integer has one form, so that equality can compare forms: a word wherever it fits, and
 * otherwise digits with no leading zero. */
bool germ_value_big_int(const char *decimal, GermValue *out) {
  const char *digits = decimal + (decimal[0] == '-' || decimal[0] == '+');
  if (digits[0] == '\0' || digits[strspn(digits, "0123456789")] != '\0')
    return false;
  gint64 small = 0;
  if (g_ascii_string_to_signed(decimal, 10, G_MININT64, G_MAXINT64, &small, NULL)) {
    *out = germ_value_int(small);
    return true;
  }
  char *normal = g_strconcat(decimal[0] == '-' ? "-" : "", digits + strspn(digits, "0"), NULL);
  *out = concrete(GERM_VALUE_INT, 0, compound_of_bytes(normal, strlen(normal)));
  g_free(normal);
  return true;
}

GermValue germ_value_bool(bool truth) {
  return concrete(GERM_VALUE_BOOL, truth, NULL);
}

GermValue germ_value_float(double real) {
  return (GermValue){.kind = GERM_VALUE_FLOAT, .payload = GERM_PAYLOAD_CONCRETE, .as.real = real};
}

GermValue germ_value_string(const char *bytes, size_t length) {
  return concrete(GERM_VALUE_STRING, 0, compound_of_bytes(bytes, length));
}

GermValue germ_value_array(GermLabel first, uint32_t length, uint32_t type,
                           const GermValue *element) {
  GermCompound *compound = compound_of_parts(element, 1);
  compound->length = length;
  compound->type = type;
  return labelled(GERM_VALUE_ARRAY, first, compound);
}

GermValue germ_value_variable_pointer(GermLabel target) {
  return labelled(GERM_VALUE_VARIABLE_POINTER, target, NULL);
}

GermValue germ_value_parameter_pointer(GermLabel target) {
  return labelled(GERM_VALUE_PARAMETER_POINTER, target, NULL);
}

GermValue germ_value_function_pointer(const GermLabel *target, const GermValue *arguments,
                                      size_t count) {
  GermValue value = target != NULL ? labelled(GERM_VALUE_FUNCTION_POINTER, *target, NULL)
                                   : germ_value_absent(GERM_VALUE_FUNCTION_POINTER);
  value.compound = arguments != NULL ? compound_of_parts(arguments, count) : NULL;
  return value;
}

GermValue germ_value_statement(int64_t number) {
  return concrete(GERM_VALUE_STATEMENT, number, NULL);
}

/* A member is kept as its name, in an environment of its type. */
GermValue germ_value_struct_type(GermLabel name, const GermMember *members, size_t count) {
  GermValue *names = g_new(GermValue, count);
  for (size_t i = 0; i < count; i++) {
    names[i] = germ_value_string(members[i].name, strlen(members[i].name));
    names[i].environment.type = members[i].type;
  }
  GermValue value = labelled(GERM_VALUE_STRUCT_TYPE, name, compound_of_parts(names, count));
  for (size_t i = 0; i < count; i++)
    value_release(&names[i]);
  g_free(names);
  return value;
}

GermValue germ_value_struct(GermLabel type, const GermValue *fields, size_t count) {
  GermCompound *compound = fields != NULL ? compound_of_parts(fields, count) : NULL;
  return labelled(GERM_VALUE_STRUCT, type, compound);
}

char *germ_value_decimal(const GermValue *integer) {
  if (integer->kind != GERM_VALUE_INT || integer->payload != GERM_PAYLOAD_CONCRETE)
    return NULL;
  return integer->compound != NULL ? g_strdup(integer->compound->bytes)
                                   : g_strdup_printf("%" PRId64, integer->as.integer);
}

const char *germ_value_bytes(const GermValue *string, size_t *length) {
  if (string->kind != GERM_VALUE_STRING || string->compound == NULL)
    return NULL;
  if (length != NULL)
    *length = string->compound->length;
  return string->compound->bytes;
}

bool germ_value_array_shape(const GermValue *array, uint32_t *length, uint32_t *type) {
  if (array->kind != GERM_VALUE_ARRAY || array->compound == NULL)
    return false;
  *length = (uint32_t)array->compound->length;
  *type = array->compound->type;
  return true;
}

bool germ_value_member(const GermValue *struct_type, size_t index, GermMember *out) {
  const GermValue *name = germ_value_part(struct_type, index);
  if (struct_type->kind != GERM_VALUE_STRUCT_TYPE || name == NULL)
    return false;
  *out = (GermMember){germ_value_bytes(name, NULL), name->environment.type};
  return true;
}

size_t germ_value_part_count(const GermValue *value) {
  return value->compound != NULL ? value->compound->part_count : 0;
}

const GermValue *germ_value_part(const GermValue *value, size_t index) {
  return index < germ_value_part_count(value) ? &value->compound->parts[index] : NULL;
}
