#include "members.h"

#include "evm/crypto.h"
#include "measures.h"

#include <string.h>

size_t base_count(const Node *contract) {
  return count_of(contract, "linearizedBaseContracts");
}

const Node *base_of(const Project *project, const Node *contract, size_t index) {
  const json_t *id = json_array_get(json_object_get(contract, "linearizedBaseContracts"), index);
  return id != NULL ? declaration_by_id(project, json_integer_value(id)) : NULL;
}

const Node *owner_of(const Project *project, const Node *declaration) {
  const Node *scope = linked_by(project, declaration, "scope");
  if (!node_is(declaration, "ModifierDefinition"))
    return node_is(scope, "ContractDefinition") ? scope : NULL;
  for (guint i = 0; i < project->contracts->len; i++) /* A modifier has no scope. */
    EACH (member, project->contracts->pdata[i], "nodes")
      if (member == declaration)
        return project->contracts->pdata[i];
  return NULL;
}

bool is_library(const Node *contract) {
  return text_is(contract, "contractKind", "library");
}

bool is_deployable(const Node *contract) {
  return !text_is(contract, "contractKind", "interface") && !flag_of(contract, "abstract");
}

bool is_constant(const Node *variable) {
  return flag_of(variable, "constant");
}

GPtrArray *state_variables_of(const Project *project, const Node *contract) {
  GPtrArray *variables = g_ptr_array_new();
  for (size_t i = base_count(contract); i-- > 0;) {
    const Node *base = base_of(project, contract, i);
    EACH (member, base, "nodes")
      if (node_is(member, "VariableDeclaration") && !is_constant(member))
        g_ptr_array_add(variables, (gpointer)member);
  }
  return variables;
}

const Node *special_function(const Project *project, const Node *contract, const char *kind) {
  size_t count = strcmp(kind, "constructor") == 0 ? 1 : base_count(contract);
  for (size_t i = 0; i < count; i++) {
    const Node *base = base_of(project, contract, i);
    EACH (member, base, "nodes")
      if (text_is(member, "kind", kind))
        return member;
  }
  return NULL;
}

/* An override may take in memory what an external function takes in calldata. */
static bool overrides(const Project *project, const Node *member, const Node *original) {
  if (!text_is(member, "name", name_of(original)) || child_of(member, "body") == NULL ||
      !node_is(member, text_of(original, "nodeType")))
    return false;
  const Type *left = types_of(project, parameters_of(member));
  const Type *right = types_of(project, parameters_of(original));
  for (uint32_t i = 0; i < left->count && i < right->count; i++)
    if (is_reference_in(left->parts[i], IN_STORAGE) != is_reference_in(right->parts[i], IN_STORAGE))
      return false;
  return type_in(left, IN_MEMORY) == type_in(right, IN_MEMORY);
}

static const Node *first_override(const Project *project, const Node *contract, size_t from,
                                  const Node *original) {
  for (size_t i = from; i < base_count(contract); i++) {
    const Node *base = base_of(project, contract, i);
    EACH (member, base, "nodes")
      if (overrides(project, member, original))
        return member;
  }
  return original;
}

static size_t position_among_bases(const Project *project, const Node *contract, const Node *base) {
  size_t at = 0;
  while (at < base_count(contract) && base_of(project, contract, at) != base)
    at++;
  return at;
}

const Node *resolve(const Project *project, const Node *contract, const Node *name) {
  const Node *declaration = declaration_of(project, name);
  const Type *qualifier = type_of(project, child_of(name, "expression"));
  qualifier = qualifier->kind == TYPE_TYPE ? qualifier->element : qualifier;
  if (qualifier->is_super)
    return first_override(project, contract,
                          position_among_bases(project, contract, qualifier->declaration) + 1,
                          declaration);
  bool is_qualified = node_is(name, "MemberAccess") || strchr(name_of(name), '.') != NULL;
  if (is_qualified || !flag_of(declaration, "virtual"))
    return declaration;
  return first_override(project, contract, 0, declaration);
}

const Node *base_arguments(const Project *project, const Node *contract, const Node *base,
                           const Node **giver) {
  for (size_t i = 0; i < base_count(contract); i++) {
    *giver = base_of(project, contract, i);
    const Node *constructor = special_function(project, *giver, "constructor");
    EACH (specifier, *giver, "baseContracts")
      if (declaration_of(project, child_of(specifier, "baseName")) == base &&
          count_of(specifier, "arguments") > 0)
        return specifier;
    EACH (invocation, constructor, "modifiers")
      if (declaration_of(project, child_of(invocation, "modifierName")) == base &&
          count_of(invocation, "arguments") > 0)
        return invocation;
  }
  return NULL;
}

bool is_returned_by_getter(const Type *member) {
  return member->kind != TYPE_MAPPING && member->kind != TYPE_ARRAY;
}

static void describe_getter(const Project *project, Entry *entry) {
  g_autoptr(GPtrArray) keys = g_ptr_array_new();
  g_autoptr(GPtrArray) results = g_ptr_array_new();
  const Type *type = type_of(project, entry->declaration);
  for (; !is_returned_by_getter(type); type = type->element)
    g_ptr_array_add(
        keys,
        (gpointer)(type->kind == TYPE_MAPPING ? type->key : type_named(project, "t_uint256")));
  for (uint32_t i = 0; type->kind == TYPE_STRUCT && i < type->count; i++)
    if (is_returned_by_getter(part_of(type, i)))
      g_ptr_array_add(results, (gpointer)part_of(type, i));
  if (type->kind != TYPE_STRUCT)
    g_ptr_array_add(results, (gpointer)type);
  entry->parameters = tuple_of(project, (const Type *const *)keys->pdata, keys->len);
  entry->results =
      type_in(tuple_of(project, (const Type *const *)results->pdata, results->len), IN_MEMORY);
}

Entry entry_of(const Project *project, const Node *declaration) {
  Entry entry = {
      declaration, (uint32_t)g_ascii_strtoull(text_of(declaration, "functionSelector"), NULL, 16),
      types_of(project, parameters_of(declaration)), types_of(project, results_of(declaration))};
  if (node_is(declaration, "VariableDeclaration"))
    describe_getter(project, &entry);
  return entry;
}

const GArray *entries_of(const Project *project, const Node *contract) {
  GArray *entries = g_hash_table_lookup(project->entries, contract);
  if (entries != NULL)
    return entries;
  entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_hash_table_insert(project->entries, (gpointer)contract, entries);
  g_autoptr(GHashTable) selectors = g_hash_table_new(g_str_hash, g_str_equal);
  for (size_t i = 0; i < base_count(contract); i++) {
    const Node *base = base_of(project, contract, i);
    EACH (member, base, "nodes") {
      const char *selector = text_of(member, "functionSelector");
      if (*selector == '\0' || !g_hash_table_add(selectors, (gpointer)selector))
        continue;
      Entry entry = entry_of(project, member);
      g_array_append_val(entries, entry);
    }
  }
  return entries;
}

const Entry *find_entry(const Project *project, const Node *contract, uint32_t selector) {
  const GArray *entries = entries_of(project, contract);
  for (guint i = 0; i < entries->len; i++)
    if (g_array_index(entries, Entry, i).selector == selector)
      return &g_array_index(entries, Entry, i);
  return NULL;
}

const char *signature_of(const Project *project, const Node *declaration) {
  g_autoptr(GString) text = g_string_new(name_of(declaration));
  append_abi_name(text, entry_of(project, declaration).parameters);
  return project_format(project, "%s", text->str);
}

void signature_hash(const Project *project, const Node *declaration, uint8_t hash[32]) {
  const char *signature = signature_of(project, declaration);
  digest_bytes(DIGEST_KECCAK, (const uint8_t *)signature, strlen(signature), hash);
}

/* Those of a library follow other rules, but solc gives them. */
uint32_t selector_of(const Project *project, const Node *declaration) {
  if (*text_of(declaration, "functionSelector") != '\0')
    return entry_of(project, declaration).selector;
  uint8_t hash[32];
  signature_hash(project, declaration, hash);
  return (uint32_t)hash[0] << 24 | (uint32_t)hash[1] << 16 | (uint32_t)hash[2] << 8 | hash[3];
}
