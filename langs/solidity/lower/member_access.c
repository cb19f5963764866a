#include "member_access.h"

#include "accounts.h"
#include "bytes.h"
#include "calldata.h"
#include "evm/lower/ether.h"
#include "evm/lower/world.h"
#include "expressions.h"
#include "lvalues.h"
#include "memory.h"
#include "objects.h"

#include <string.h>

GermTerm function_address(Lowering *self, GermTerm function) {
  return TERM(DIV, function, TWO_TO(8 * SELECTOR_BYTES));
}

GermTerm function_selector(Lowering *self, GermTerm function) {
  return TERM(MOD, function, TWO_TO(8 * SELECTOR_BYTES));
}

GermTerm external_function(Lowering *self, GermTerm address, GermTerm selector) {
  return TERM(ADD, TERM(MUL, address, TWO_TO(8 * SELECTOR_BYTES)), selector);
}

GermTerm lower_selector(Lowering *self, const Node *function) {
  Value value = lower_without_options(self, function);
  const Node *declaration = declaration_of(PROJECT, without_brackets(function));
  if (has_flavour(value.type, "external"))
    return function_selector(self, value.term);
  if (declaration == NULL)
    return unsupported(self, "the selector of this expression", type_named(PROJECT, "t_bytes4"))
        .term;
  return NUMBER(selector_of(PROJECT, declaration));
}

GermTerm setting_named(Lowering *self, const char *name) {
  Setting setting = find_setting(self->dialect, name);
  if (setting == SETTING_BLOBBASEFEE && self->is_exact)
    exclude_if(self, TERM(NE, setting_value(self, setting), NUMBER(1)),
               "a witness keeps the blob base fee at 1");
  return setting < SETTING_COUNT ? setting_value(self, setting) : GERM_NO_TERM;
}

static GermTerm interface_id(Lowering *self, const Node *contract) {
  uint32_t id = 0;
  EACH (member, contract, "nodes")
    id ^= *text_of(member, "functionSelector") != '\0' ? selector_of(PROJECT, member) : 0;
  return NUMBER(id);
}

/* Each of these gives a value without a type for a member that it does not know. */

static Value type_information(Lowering *self, const Type *subject, const char *member,
                              const Type *type) {
  const char *name = name_of(subject->declaration);
  if (IS_AMONG(member, "min", "max") && is_value_type(subject)) {
    const GermTypeInfo *range = germ_type_info(self->context, range_of(self, subject));
    return value_of(type, member[1] == 'i' ? range->low : range->high);
  }
  if (strcmp(member, "interfaceId") == 0)
    return value_of(type, interface_id(self, subject->declaration));
  if (strcmp(member, "name") == 0)
    return value_of_bytes(self, type, constant_bytes(self, (const uint8_t *)name, strlen(name)));
  if (IS_AMONG(member, "creationCode", "runtimeCode"))
    return value_of_bytes(self, type, unknown_code(self, any_code_size(self)));
  return (Value){0};
}

static Value environment_member(Lowering *self, const char *member, const Type *type) {
  if (strcmp(member, "sender") == 0)
    return value_of(type, FRAME(SENDER)->symbol);
  if (strcmp(member, "value") == 0)
    return value_of(type, FRAME(VALUE)->symbol);
  if (strcmp(member, "sig") == 0)
    return value_of(type, calldata_selector_term(self));
  if (strcmp(member, "data") == 0)
    return (Value){type, NUMBER(0), .length = FRAME(CALLDATA_SIZE)->symbol};
  GermTerm setting = setting_named(self, member);
  return setting != GERM_NO_TERM ? value_of_word(self, type, setting) : (Value){0};
}

static Value account_member(Lowering *self, const Node *node, GermTerm account) {
  const Type *type = TYPE_OF(node);
  const Node *declaration = declaration_of(PROJECT, node);
  if (has_flavour(type, "external") && declaration != NULL)
    return value_of(type,
                    external_function(self, account, NUMBER(selector_of(PROJECT, declaration))));
  if (text_is(node, "memberName", "balance"))
    return value_of(type, balance_of(self, account));
  if (text_is(node, "memberName", "codehash"))
    return value_of(type, code_hash(self, account));
  if (text_is(node, "memberName", "code"))
    return value_of_bytes(self, type, unknown_code(self, code_size(self, account)));
  return (Value){0};
}

static Value function_member(Lowering *self, const Node *node, const Node *base) {
  const Type *type = TYPE_OF(node);
  if (has_flavour(TYPE_OF(base), "event")) {
    uint8_t hash[WORD_BYTES];
    signature_hash(PROJECT, declaration_of(PROJECT, without_brackets(base)), hash);
    return value_of(type, word_from_bytes(self->words, hash, sizeof hash));
  }
  if (text_is(node, "memberName", "selector"))
    return value_of(type, lower_selector(self, base));
  return value_of(type, function_address(self, lower_without_options(self, base).term));
}

static Value length_member(Lowering *self, const Node *base) {
  const Node *account = child_of(base, "expression");
  if (text_is(base, "memberName", "code") && TYPE_OF(account)->kind == TYPE_ADDRESS)
    return value_of(UINT, code_size(self, lower_expression(self, account).term));
  if (IS_AMONG(text_of(base, "memberName"), "creationCode", "runtimeCode") &&
      TYPE_OF(account)->kind == TYPE_TYPE)
    return value_of(UINT, any_code_size(self));
  Value sequence = lower_expression(self, base);
  GermTerm length = sequence.type->kind == TYPE_FIXED_BYTES ? NUMBER(sequence.type->bits / 8)
                                                            : length_of(self, sequence);
  return value_of(UINT, word_clamp(self->words, self->words->type, length));
}

static Value part_of_struct(Lowering *self, const Node *node, const Node *base) {
  if (TYPE_OF(base)->location != IN_CALLDATA)
    return lvalue_read(self, lower_lvalue(self, node));
  Value object = lower_expression(self, base);
  EACH (member, object.type->declaration, "members")
    if (text_is(node, "memberName", name_of(member)))
      return member_of(self, object, member_at);
  return (Value){0};
}

static Value qualified_name(Lowering *self, const Node *node, const Node *base) {
  const Type *subject = TYPE_OF(base)->element;
  if (subject != NULL && has_flavour(TYPE_OF(callee_of(base)), "metatype"))
    return type_information(self, subject, text_of(node, "memberName"), TYPE_OF(node));
  if (has_effects(PROJECT, base))
    lower_expression(self, base);
  if (subject == NULL || subject->kind != TYPE_ENUM)
    return lower_name(self, node);
  EACH (member, subject->declaration, "members")
    if (text_is(node, "memberName", name_of(member)))
      return value_of(subject, NUMBER(member_at));
  return (Value){0};
}

static Value member_of_value(Lowering *self, const Node *node, const Node *base) {
  const Type *owner = TYPE_OF(base);
  const Type *type = TYPE_OF(node);
  bool is_field = node_is(declaration_of(PROJECT, node), "VariableDeclaration");
  if (type->kind == TYPE_FUNCTION && !is_field && !has_flavour(type, "external")) {
    lower_expression(self, base); /* Such a function can only be called, or dropped. */
    return value_of(type, NUMBER(0));
  }
  if (owner->kind == TYPE_STRUCT)
    return part_of_struct(self, node, base);
  if (owner->kind == TYPE_ADDRESS)
    return account_member(self, node, lower_expression(self, base).term);
  if (owner->kind == TYPE_FUNCTION)
    return function_member(self, node, base);
  if (g_str_has_prefix(owner->name, "magic_"))
    return environment_member(self, text_of(node, "memberName"), type);
  return text_is(node, "memberName", "length") ? length_member(self, base) : (Value){0};
}

Value lower_member_access(Lowering *self, const Node *node) {
  const Node *base = without_brackets(child_of(node, "expression"));
  const Type *owner = TYPE_OF(base);
  bool is_qualified =
      owner->kind == TYPE_TYPE || owner->is_super || g_str_has_prefix(owner->name, "module");
  Value value = (is_qualified ? qualified_name : member_of_value)(self, node, base);
  if (value.bytes != NULL)
    memory_blur(self, true);
  return value.type != NULL
             ? value
             : unsupported(self, FORMAT("`%s`", source_of(PROJECT, node)), TYPE_OF(node));
}
