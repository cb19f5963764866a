#include "survey.h"

#include "../read/measures.h"
#include "slots.h"

#include <string.h>

typedef struct Walk {
  Survey *survey;
  const Project *project;
  const Dialect *dialect;
  Instance *instance;
  GPtrArray *waiting;  /* Reached, but not yet walked. */
  GHashTable *callees; /* The names that are called at once. */
  GHashTable *calls;   /* From a function to the list of those that it names. */
  GPtrArray *named;    /* By the one at hand. */
} Walk;

static void instance_free(gpointer data) {
  Instance *instance = data;
  g_hash_table_unref(instance->reached);
  g_ptr_array_unref(instance->pointees);
  g_ptr_array_unref(instance->slot_uses);
  g_ptr_array_unref(instance->exposed);
  layout_free(instance->layout);
  g_free(instance);
}

static void add_instance(Survey *self, const Node *contract) {
  Instance *instance = g_new(Instance, 1);
  *instance = (Instance){contract,
                         self->instances->len,
                         g_hash_table_new(NULL, NULL),
                         g_ptr_array_new(),
                         NULL,
                         g_ptr_array_new(),
                         g_ptr_array_new()};
  g_ptr_array_add(self->instances, instance);
}

Instance *created_instance(const Survey *self, const Node *contract) {
  for (guint i = 1; i < self->instances->len; i++)
    if (((Instance *)self->instances->pdata[i])->contract == contract)
      return self->instances->pdata[i];
  return NULL;
}

bool survey_creates(const Survey *self) {
  return self->instances->len > 1;
}

bool survey_shares_storage(const Survey *self) {
  return self->delegates && survey_creates(self);
}

static void reach(Walk *self, const Node *declaration) {
  if (declaration == NULL)
    return;
  g_ptr_array_add(self->named, (gpointer)declaration);
  if (g_hash_table_add(self->instance->reached, (gpointer)declaration))
    g_ptr_array_add(self->waiting, (gpointer)declaration);
}

static void reach_from_outside(Walk *self, const Node *function) {
  reach(self, function);
  flows_add_unknown_call(self->survey->flows, function, true);
}

static void visit_name(Walk *self, const Node *node) {
  const Node *declaration = declaration_of(self->project, node);
  const Type *type = type_of(self->project, node);
  if (is_constant(declaration))
    reach(self, declaration);
  if (!node_is(declaration, "FunctionDefinition"))
    return;
  if (has_flavour(type, "delegatecall"))
    reach_from_outside(self, declaration);
  if (!has_flavour(type, "internal"))
    return;
  const Node *function = resolve(self->project, self->instance->contract, node);
  reach(self, function);
  if (!g_hash_table_contains(self->callees, node) &&
      !g_ptr_array_find(self->instance->pointees, function, NULL)) {
    g_ptr_array_add(self->instance->pointees, (gpointer)function);
    flows_add_unknown_call(self->survey->flows, function, false);
  }
}

Setting find_setting(const Dialect *dialect, const char *name) {
  Setting setting = 0;
  name = strcmp(name, "difficulty") == 0 ? "prevrandao" : name;
  while (setting < SETTING_COUNT && strcmp(dialect->settings[setting].field, name) != 0)
    setting++;
  return setting;
}

static void note_setting(Walk *self, const char *name) {
  Setting setting =
      strcmp(name, "blockhash") == 0 ? SETTING_NUMBER : find_setting(self->dialect, name);
  if (setting < SETTING_COUNT)
    self->survey->needs->settings[setting] = true;
}

static void visit_member(Walk *self, const Node *node) {
  Survey *survey = self->survey;
  const Node *base = child_of(node, "expression");
  const Type *type = type_of(self->project, base);
  const char *member = text_of(node, "memberName");
  visit_name(self, node);
  if (declaration_of(self->project, node) != NULL)
    return;
  if (IS_AMONG(type->name, "magic_block", "magic_transaction"))
    note_setting(self, member);
  survey->sees_calldata |= strcmp(type->name, "magic_message") == 0 && strcmp(member, "data") == 0;
  survey->needs->balance |= IS_AMONG(member, "balance", "send", "transfer");
  survey->needs->other_balances |= strcmp(member, "balance") == 0 && !is_this(self->project, base);
  survey->delegates |= strcmp(member, "delegatecall") == 0;
  survey->calls_at_low_level |= IS_AMONG(member, "call", "staticcall", "delegatecall");
  survey->shrinks_arrays |= strcmp(member, "pop") == 0;
}

static void visit_call(Walk *self, const Node *node) {
  const Node *callee = callee_of(node);
  const Type *type = type_of(self->project, callee);
  g_hash_table_add(self->callees, (gpointer)callee);
  if (has_flavour(type, "internal"))
    flows_add_call(self->survey->flows, node,
                   resolve(self->project, self->instance->contract, callee));
  if (has_flavour(type, "selfdestruct"))
    self->survey->halts = self->survey->destroys = self->survey->needs->balance = true;
  if (has_flavour(type, "blockhash"))
    note_setting(self, type->flavour);
  if (has_flavour(type, "arraypush"))
    self->survey->holds_places |= has_effects(self->project, item_of(node, "arguments", 0)) &&
                                  !node_is(child_of(callee, "expression"), "Identifier");
}

static void visit_modifier(Walk *self, const Node *node) {
  const Node *name =
      child_of(node, node_is(node, "ModifierInvocation") ? "modifierName" : "baseName");
  const Node *target = resolve(self->project, self->instance->contract, name);
  if (node_is(target, "ContractDefinition"))
    target = special_function(self->project, target, "constructor");
  reach(self, target);
  flows_add_call(self->survey->flows, node, target);
}

static void visit_target(Walk *self, const Node *target) {
  Survey *survey = self->survey;
  const Type *type = type_of(self->project, target);
  EACH (component, target, "components") {
    visit_target(self, component);
    survey->holds_places |= count_of(target, "components") > 1 &&
                            is_reference_in(type_of(self->project, component), IN_STORAGE);
  }
  if (declaration_of(self->project, target) != NULL)
    g_hash_table_add(survey->assigned, (gpointer)declaration_of(self->project, target));
  survey->shrinks_arrays |=
      is_reference_in(type, IN_STORAGE) &&
      !text_is(declaration_of(self->project, target), "storageLocation", "storage");
}

/* A place in storage is held while a later operand is evaluated, and that may shrink its array. */
static void visit_operands(Walk *self, const Node *node) {
  static const char *const fields[] = {"baseExpression", "indexExpression", "leftHandSide",
                                       "rightHandSide"};
  bool has_place = count_of(node, "components") > 1;
  bool has_effect = has_place && has_effects(self->project, node);
  for (size_t i = 0; i < G_N_ELEMENTS(fields) + count_of(node, "arguments"); i++) {
    const Node *operand = i < G_N_ELEMENTS(fields)
                              ? child_of(node, fields[i])
                              : item_of(node, "arguments", i - G_N_ELEMENTS(fields));
    has_place |= is_reference_in(type_of(self->project, operand), IN_STORAGE) &&
                 !node_is(operand, "Identifier");
    has_effect |= has_effects(self->project, operand);
  }
  self->survey->holds_places |= has_place && has_effect;
}

static void visit_opcode(Walk *self, const Node *node) {
  Survey *survey = self->survey;
  const char *name = name_of(child_of(node, "functionName"));
  bool calls = IS_AMONG(name, "call", "callcode", "staticcall", "delegatecall");
  note_setting(self, name);
  survey->sees_memory |=
      calls || g_str_has_prefix(name, "log") || g_str_has_suffix(name, "copy") ||
      IS_AMONG(name, "mload", "mstore", "mstore8", "keccak256", "return", "revert");
  survey->sees_calldata |= IS_AMONG(name, "calldataload", "calldatasize", "calldatacopy");
  survey->halts |= IS_AMONG(name, "return", "stop", "selfdestruct");
  survey->destroys |= strcmp(name, "selfdestruct") == 0;
  survey->delegates |= strcmp(name, "delegatecall") == 0;
  survey->calls_at_low_level |= calls || IS_AMONG(name, "returndatasize", "returndatacopy");
  survey->needs->balance |= IS_AMONG(name, "call", "balance", "selfbalance", "selfdestruct");
  survey->needs->other_balances |= strcmp(name, "balance") == 0;
  if (IS_AMONG(name, "sload", "sstore", "tload", "tstore"))
    g_ptr_array_add(self->instance->slot_uses, (gpointer)node);
}

static void visit_yul_name(Walk *self, const Node *node) {
  const Node *declaration = declaration_of(self->project, node);
  const Type *type = type_of(self->project, declaration);
  self->survey->sees_memory |= is_reference_in(type, IN_MEMORY);
  self->survey->sees_calldata |=
      is_reference_in(type, IN_CALLDATA) && strcmp(suffix_of(self->project, node), "length") != 0;
  if (is_constant(declaration))
    reach(self, declaration);
  if (strcmp(suffix_of(self->project, node), "slot") == 0)
    g_ptr_array_add(self->instance->exposed, (gpointer)declaration);
}

static bool visit(void *user, const Node *node);

/* Its targets are not read, so they expose nothing. */
static void visit_yul_assignment(Walk *self, const Node *node) {
  EACH (target, node, "variableNames") {
    const Node *declaration = declaration_of(self->project, target);
    if (declaration == NULL)
      continue;
    g_hash_table_add(self->survey->assigned, (gpointer)declaration);
    g_hash_table_add(self->survey->assigned_in_assembly, (gpointer)declaration);
    self->survey->assembly_moves_calldata |=
        is_reference_in(type_of(self->project, declaration), IN_CALLDATA);
    self->survey->sees_calldata |= self->survey->assembly_moves_calldata;
    if (strcmp(suffix_of(self->project, target), "slot") == 0)
      g_ptr_array_add(self->instance->slot_uses, (gpointer)node);
    else
      visit_yul_name(self, target);
  }
  node_walk(child_of(node, "value"), visit, self);
}

static void visit_creation(Walk *self, const Node *node) {
  const Type *type = type_of(self->project, child_of(node, "typeName"));
  if (type->kind == TYPE_ADDRESS && created_instance(self->survey, type->declaration) == NULL)
    add_instance(self->survey, type->declaration);
}

static void visit_operator(Walk *self, const Node *node) {
  self->survey->sees_memory |= deletes_whole_word(self->project, node);
  const Node *function = linked_by(self->project, node, "function");
  reach(self, function);
  flows_add_unknown_call(self->survey->flows, function, false);
  if (IS_AMONG(text_of(node, "operator"), "++", "--", "delete"))
    visit_target(self, child_of(node, "subExpression"));
}

static bool visit(void *user, const Node *node) {
  Walk *self = user;
  const char *kind = text_of(node, "nodeType");
  flows_add_node(self->survey->flows, node);
  if (strcmp(kind, "Identifier") == 0)
    visit_name(self, node);
  else if (strcmp(kind, "MemberAccess") == 0)
    visit_member(self, node);
  else if (strcmp(kind, "FunctionCall") == 0)
    visit_call(self, node);
  else if (IS_AMONG(kind, "UnaryOperation", "BinaryOperation"))
    visit_operator(self, node);
  else if (strcmp(kind, "Assignment") == 0)
    visit_target(self, child_of(node, "leftHandSide"));
  else if (IS_AMONG(kind, "ModifierInvocation", "InheritanceSpecifier"))
    visit_modifier(self, node);
  else if (strcmp(kind, "NewExpression") == 0)
    visit_creation(self, node);
  else if (strcmp(kind, "YulFunctionCall") == 0)
    visit_opcode(self, node);
  else if (strcmp(kind, "YulIdentifier") == 0)
    visit_yul_name(self, node);
  else if (strcmp(kind, "YulAssignment") == 0)
    visit_yul_assignment(self, node);
  if (!self->survey->holds_places &&
      IS_AMONG(kind, "IndexAccess", "Assignment", "FunctionCall", "TupleExpression"))
    visit_operands(self, node);
  self->survey->catches |= strcmp(kind, "TryStatement") == 0;
  self->survey->holds_places |= text_is(node, "storageLocation", "storage");
  self->survey->needs->balance |= strcmp(kind, "FunctionCallOptions") == 0;
  return strcmp(kind, "YulAssignment") != 0;
}

static void reach_entries(Walk *self) {
  const Node *contract = self->instance->contract;
  const GArray *entries = entries_of(self->project, contract);
  const Node *fallback = special_function(self->project, contract, "fallback");
  for (guint i = 0; i < entries->len; i++)
    reach_from_outside(self, g_array_index(entries, Entry, i).declaration);
  reach_from_outside(self, fallback);
  self->survey->sees_calldata |= count_of(parameters_of(fallback), "parameters") > 0;
  reach(self, special_function(self->project, contract, "receive"));
  reach_from_outside(self, special_function(self->project, contract, "constructor"));
  g_autoptr(GPtrArray) variables = state_variables_of(self->project, contract);
  for (guint i = 0; i < variables->len; i++)
    reach(self, variables->pdata[i]);
  for (size_t i = 0; i < base_count(contract); i++) {
    const Node *base = base_of(self->project, contract, i);
    reach(self, special_function(self->project, base, "constructor"));
    EACH (specifier, base, "baseContracts")
      reach(self, specifier);
  }
}

/* Takes away the functions that name no other, until only those on or above a cycle are left. */
static gboolean is_leaf(gpointer function G_GNUC_UNUSED, gpointer named, gpointer calls) {
  for (guint i = 0; i < ((GPtrArray *)named)->len; i++)
    if (g_hash_table_contains(calls, ((GPtrArray *)named)->pdata[i]))
      return FALSE;
  return TRUE;
}

static void walk_instance(Survey *self, const Dialect *dialect, Instance *instance) {
  g_autoptr(GPtrArray) waiting = g_ptr_array_new();
  g_autoptr(GPtrArray) entries = g_ptr_array_new();
  g_autoptr(GHashTable) callees = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) calls =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  Walk walk = {self, self->project, dialect, instance, waiting, callees, calls, entries};
  reach_entries(&walk);
  for (guint i = 0; i < waiting->len; i++) {
    walk.named = g_ptr_array_new();
    g_hash_table_insert(calls, waiting->pdata[i], walk.named);
    node_walk(waiting->pdata[i], visit, &walk);
  }
  while (g_hash_table_foreach_remove(calls, is_leaf, calls) > 0)
    continue;
  self->recurses |= g_hash_table_size(calls) > 0 || instance->pointees->len > 0;
}

Survey *survey_new(const Project *project, const Dialect *dialect, const Node *contract,
                   Needs *needs) {
  Survey *self = g_new(Survey, 1);
  *self = (Survey){project,
                   needs,
                   g_ptr_array_new_with_free_func(instance_free),
                   flows_new(project),
                   g_hash_table_new(NULL, NULL),
                   .assigned_in_assembly = g_hash_table_new(NULL, NULL)};
  add_instance(self, contract);
  for (guint i = 0; i < self->instances->len; i++)
    walk_instance(self, dialect, self->instances->pdata[i]);
  needs->other_balances |= survey_creates(self) && needs->balance;
  for (guint i = 0; i < self->instances->len; i++) {
    Instance *instance = self->instances->pdata[i];
    instance->layout = layout_new(self, instance);
  }
  return self;
}

void survey_free(Survey *self) {
  g_ptr_array_unref(self->instances);
  flows_free(self->flows);
  g_hash_table_unref(self->assigned);
  g_hash_table_unref(self->assigned_in_assembly);
  g_free(self);
}
