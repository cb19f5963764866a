#include "coq_text.h"

#include <glib.h>
#include <inttypes.h>

static void write_value(GString *out, const GermValue *value);

static void write_standing(GString *out, const GermEnvironment *env, const GermBlockInfo *info) {
  static const char *const authorities[] = {"Public", "Protected", "Private"};
  g_string_append_printf(out, "(Environment %u %u %u %u %u %u) (BlockInfo %u %s %s)", env->scope,
                         env->domain, env->type, env->context, env->inheritance, env->super,
                         info->footprint, authorities[info->authority],
                         info->occupied ? "true" : "false");
}

static void write_string(GString *out, const char *text) {
  g_autoptr(GString) doubled = g_string_new(text);
  g_string_replace(doubled, "\"", "\"\"", 0);
  g_string_append_printf(out, "\"%s\"%%string", doubled->str);
}

static void write_optional_parts(GString *out, const GermValue *value) {
  if (value->compound == NULL) {
    g_string_append(out, " None");
    return;
  }
  g_string_append(out, " (Some (");
  for (size_t i = 0; i < germ_value_part_count(value); i++) {
    write_value(out, germ_value_part(value, i));
    g_string_append(out, " :: ");
  }
  g_string_append(out, "nil))");
}

static void write_members(GString *out, const GermValue *type) {
  GermMember member;
  g_string_append(out, " (");
  for (size_t i = 0; germ_value_member(type, i, &member); i++) {
    g_string_append(out, "(");
    write_string(out, member.name);
    g_string_append_printf(out, ", %u) :: ", member.type);
  }
  g_string_append(out, "nil)");
}

/* The payload of a kind whose Coq constructor starts with an option. */
static void write_present(GString *out, const GermValue *value) {
  g_autofree char *decimal = germ_value_decimal(value);
  if (value->kind == GERM_VALUE_INT)
    g_string_append_printf(out, "(%s)%%Z", decimal);
  else if (value->kind == GERM_VALUE_BOOL)
    g_string_append(out, value->as.integer != 0 ? "true" : "false");
  else if (value->kind == GERM_VALUE_FLOAT)
    g_string_append_printf(out, "%" PRIu64, value->as.term);
  else if (value->kind == GERM_VALUE_STRING)
    write_string(out, germ_value_bytes(value, NULL));
  else
    g_string_append_printf(out, "(Label %u)", value->as.label.number);
}

static void write_optional_payload(GString *out, const GermValue *value) {
  if (value->payload == GERM_PAYLOAD_ABSENT) {
    g_string_append(out, " None");
    return;
  }
  g_string_append(out, " (Some ");
  write_present(out, value);
  g_string_append(out, ")");
}

static void write_arguments(GString *out, const GermValue *value) {
  uint32_t length = 0, type = 0;
  switch (value->kind) {
  case GERM_VALUE_UNDEF:
    break;
  case GERM_VALUE_ARRAY:
    germ_value_array_shape(value, &length, &type);
    g_string_append_printf(out, " (Label %u) %u %u ", value->as.label.number, length, type);
    write_value(out, germ_value_part(value, 0));
    break;
  case GERM_VALUE_STATEMENT:
    g_string_append_printf(out, " (%" PRId64 ")%%Z", value->as.integer);
    break;
  case GERM_VALUE_STRUCT_TYPE:
    g_string_append_printf(out, " (Label %u)", value->as.label.number);
    write_members(out, value);
    break;
  case GERM_VALUE_STRUCT:
    g_string_append_printf(out, " (Label %u)", value->as.label.number);
    write_optional_parts(out, value);
    break;
  case GERM_VALUE_FUNCTION_POINTER:
    write_optional_payload(out, value);
    write_optional_parts(out, value);
    break;
  default:
    write_optional_payload(out, value);
  }
}

static void write_value(GString *out, const GermValue *value) {
  static const char *const constructors[] = {"Undef",
                                             "Int",
                                             "Bool",
                                             "Float",
                                             "Text",
                                             "Array",
                                             "VariablePointer",
                                             "ParameterPointer",
                                             "FunctionPointer",
                                             "Statement",
                                             "StructType",
                                             "Struct"};
  g_string_append_printf(out, "(Value (%s", constructors[value->kind]);
  write_arguments(out, value);
  g_string_append(out, ") ");
  write_standing(out, &value->environment, &value->info);
  g_string_append(out, ")");
}

char *coq_value(const GermValue *value) {
  GString *out = g_string_new("");
  write_value(out, value);
  return g_string_free(out, FALSE);
}

char *coq_accessor(const GermAccessor *who) {
  GString *out = g_string_new("(Accessor ");
  write_standing(out, &who->environment, &who->info);
  return g_string_free(g_string_append(out, ")"), FALSE);
}

char *coq_optional_value(const GermValue *value) {
  g_autofree char *present = value != NULL ? coq_value(value) : NULL;
  return present != NULL ? g_strconcat("Some ", present, NULL) : g_strdup("None");
}

char *coq_optional_label(const GermLabel *label) {
  return label != NULL ? g_strdup_printf("Some (Label %u)", label->number) : g_strdup("None");
}
