#include "environment.h"

#include "checks.h"
#include "evm/lower/ether.h"
#include "evm/lower/world.h"
#include "expression.h"
#include "memory.h"

#include <string.h>

static GermTerm message_value(Lowering *self, const GermVariable *parameter) {
  if (parameter != NULL)
    return parameter->symbol;
  forest_fail(self->front->forest, self->span, "a contract's invariant holds outside any message");
  return NUMBER(0);
}

GermTerm environment_value(Lowering *self, const char *opcode) {
  for (Setting setting = 0; setting < SETTING_COUNT; setting++)
    if (g_strcmp0(opcode, self->dialect->settings[setting].field) == 0)
      return setting_value(self, setting);
  if (strcmp(opcode, "caller") == 0)
    return message_value(self, self->routine->sender);
  if (strcmp(opcode, "callvalue") == 0)
    return message_value(self, self->routine->value);
  if (strcmp(opcode, "address") == 0)
    return self->globals->address->symbol;
  if (strcmp(opcode, "gas") == 0)
    return unknown(self, "msg.gas", type_up_to(self, TWO_TO(64)), NUMBER(GAS_LIMIT));
  if (NAME_IS(opcode, "codesize", "pc"))
    return unknown(self, opcode, type_up_to(self, TWO_TO(32)), NUMBER(0));
  if (strcmp(opcode, "msize") == 0)
    return self->mode == MODE_CODE ? memory_size(self)
                                   : unknown(self, opcode, GERM_TYPE_NAT, NUMBER(0));
  if (strcmp(opcode, "calldatasize") != 0)
    return GERM_NO_TERM;
  routine_note(self, FACT_READS_CALLDATA);
  const GermVariable *size = self->routine->calldata_size;
  return size != NULL ? size->symbol : NUMBER(0);
}

GermTerm environment_balance(Lowering *self, GermTerm account) {
  self->needs->balance = true;
  return balance_of(self, word_address(self->words, account));
}

GermTerm environment_block_hash(Lowering *self) {
  return unknown(self, "a block's hash", self->words->type, NUMBER(0));
}

static const char *opcode_of(const Lowering *self, const char *name) {
  for (Setting setting = 0; setting < SETTING_COUNT; setting++)
    if (g_strcmp0(name, self->dialect->settings[setting].name) == 0)
      return self->dialect->settings[setting].field;
  if (NAME_IS(name, "msg.sender", "msg.value"))
    return strcmp(name, "msg.sender") == 0 ? "caller" : "callvalue";
  return strcmp(name, "msg.gas") == 0 ? "gas" : NULL;
}

static void fail_on_member(Lowering *self, const Node *node) {
  const Field *data = self->contract->data;
  if (!node_is_token(node->args[0], "self")) {
    FAIL(node, "Serpent has no `%s`", TEXT(node));
    return;
  }
  const char **names = scratch_allocate(self, data->member_count * sizeof(char *));
  for (uint32_t i = 0; i < data->member_count; i++)
    names[i] = data->members[i].name;
  const char *near = germ_nearest_name(node->args[1]->name, names, data->member_count);
  FAIL(node, "no `data` line declares `%s`%s", TEXT(node->args[1]),
       near != NULL ? FORMAT("; did you mean `%s`?", near) : "");
}

Value lower_member(Lowering *self, const Node *node) {
  if (node_is_token(node->args[1], "balance"))
    return value_of(environment_balance(self, lower_term(self, node->args[0])));
  const char *name = TEXT(node);
  if (opcode_of(self, name) != NULL)
    return value_of(environment_value(self, opcode_of(self, name)));
  if (strcmp(name, "block.prevhash") == 0)
    return value_of(environment_block_hash(self));
  fail_on_member(self, node);
  return value_of(NUMBER(0));
}
