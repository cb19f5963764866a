#include "flows.h"

#include "../read/members.h"
#include "constants.h"
#include "evm/word.h"

#include <string.h>

struct Flows {
  const Project *project;
  GHashTable *sources;   /* By a declaration or a call. */
  GHashTable *stand_ins; /* From a Yul name to the first node of that name in its block. */
  GHashTable *yul_names; /* Those first nodes by their text, in the block at hand. */
  GHashTable *last_hashed;
  GHashTable *unchecked; /* The nodes in such blocks. */
};

Flows *flows_new(const Project *project) {
  Flows *self = g_new(Flows, 1);
  *self = (Flows){project,
                  g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
                  g_hash_table_new(NULL, NULL),
                  g_hash_table_new(g_str_hash, g_str_equal),
                  g_hash_table_new(NULL, NULL),
                  g_hash_table_new(NULL, NULL)};
  return self;
}

void flows_free(Flows *self) {
  g_hash_table_unref(self->sources);
  g_hash_table_unref(self->stand_ins);
  g_hash_table_unref(self->yul_names);
  g_hash_table_unref(self->last_hashed);
  g_hash_table_unref(self->unchecked);
  g_free(self);
}

static const Node *key_of(const Flows *self, const Node *node) {
  const Node *declaration = declaration_of(self->project, node);
  if (declaration != NULL)
    return *suffix_of(self->project, node) == '\0' && !node_is(node, "MemberAccess") ? declaration
                                                                                     : NULL;
  const Node *stand_in = g_hash_table_lookup(self->stand_ins, node);
  return stand_in != NULL ? stand_in : node;
}

static void add_source(Flows *self, const Node *target, const Node *source) {
  const Node *key = key_of(self, target);
  if (key == NULL || flag_of(key, "stateVariable"))
    return;
  GPtrArray *sources = g_hash_table_lookup(self->sources, key);
  if (sources == NULL)
    g_hash_table_insert(self->sources, (gpointer)key, sources = g_ptr_array_new());
  g_ptr_array_add(sources, (gpointer)source);
}

/* Several targets take the parts of a tuple. */
static void add_sources(Flows *self, const Node *list, const char *field, const Node *value) {
  value = without_brackets(value);
  EACH (target, list, field) {
    const Node *source = target_count == 1 ? value : item_of(value, "components", target_at);
    if (node_is(target, "TupleExpression"))
      add_sources(self, target, "components", source);
    else
      add_source(self, target, source);
  }
}

static bool meet_yul_name(void *user, const Node *node) {
  Flows *self = user;
  if (!node_is(node, "YulIdentifier") && !node_is(node, "YulTypedName"))
    return true;
  if (!g_hash_table_contains(self->yul_names, name_of(node)))
    g_hash_table_insert(self->yul_names, (gpointer)name_of(node), (gpointer)node);
  g_hash_table_insert(self->stand_ins, (gpointer)node,
                      g_hash_table_lookup(self->yul_names, name_of(node)));
  return true;
}

typedef struct Hashing {
  Flows *flows;
  GermTerm address; /* Of the word that the statement before has stored. */
  const Node *word;
} Hashing;

/* Any other call might write to memory first. */
static void find_hash(const Hashing *self, const Node *node) {
  GermContext *context = self->flows->project->context;
  GermTerm start = constant_word(self->flows->project, item_of(node, "arguments", 0));
  GermTerm size = constant_word(self->flows->project, item_of(node, "arguments", 1));
  if (is_yul_call(node, "keccak256") && start != GERM_NO_TERM && size != GERM_NO_TERM &&
      GERM_APPLY(context, ADD, start, size, germ_int(context, -WORD_BYTES)) == self->address)
    g_hash_table_insert(self->flows->last_hashed, (gpointer)node, (gpointer)self->word);
  if (IS_AMONG(name_of(child_of(node, "functionName")), "add", "sload", "sstore", "tload",
               "tstore") &&
      !node_is(item_of(node, "arguments", 1), "YulFunctionCall"))
    find_hash(self, item_of(node, "arguments", 0));
}

static void add_yul_block(Flows *self, const Node *block) {
  Hashing hashing = {self, GERM_NO_TERM, NULL};
  EACH (statement, block, "statements") {
    const Node *call = child_of(statement, "expression");
    if (hashing.address != GERM_NO_TERM)
      find_hash(&hashing, call != NULL ? call : child_of(statement, "value"));
    hashing.address = is_yul_call(call, "mstore")
                          ? constant_word(self->project, item_of(call, "arguments", 0))
                          : GERM_NO_TERM;
    hashing.word = item_of(call, "arguments", 1);
  }
}

static bool add_unchecked(void *user, const Node *node) {
  g_hash_table_add(user, (gpointer)node);
  return true;
}

void flows_add_node(Flows *self, const Node *node) {
  const char *kind = text_of(node, "nodeType");
  const Node *target = without_brackets(child_of(node, "leftHandSide"));
  if (strcmp(kind, "InlineAssembly") == 0) {
    g_hash_table_remove_all(self->yul_names);
    node_walk(child_of(node, "AST"), meet_yul_name, self);
  } else if (strcmp(kind, "VariableDeclarationStatement") == 0 &&
             child_of(node, "initialValue") != NULL) {
    add_sources(self, node, "declarations", child_of(node, "initialValue"));
  } else if (node_is(target, "TupleExpression")) {
    add_sources(self, target, "components", child_of(node, "rightHandSide"));
  } else if (target != NULL) {
    add_source(self, target,
               text_is(node, "operator", "=") ? child_of(node, "rightHandSide") : node);
  } else if (strcmp(kind, "UnaryOperation") == 0 &&
             IS_AMONG(text_of(node, "operator"), "++", "--", "delete")) {
    add_source(self, without_brackets(child_of(node, "subExpression")), node);
  } else if (strcmp(kind, "Return") == 0 && child_of(node, "expression") != NULL) {
    add_sources(self, linked_by(self->project, node, "functionReturnParameters"), "parameters",
                child_of(node, "expression"));
  } else if (strcmp(kind, "TryCatchClause") == 0) {
    flows_add_unknown_call(self, node, true);
  } else if (strcmp(kind, "YulVariableDeclaration") == 0 && child_of(node, "value") != NULL) {
    add_sources(self, node, "variables", child_of(node, "value"));
  } else if (strcmp(kind, "YulAssignment") == 0) {
    add_sources(self, node, "variableNames", child_of(node, "value"));
  } else if (strcmp(kind, "YulFunctionDefinition") == 0) {
    add_sources(self, node, "parameters", NULL);
  } else if (strcmp(kind, "UncheckedBlock") == 0) {
    node_walk(node, add_unchecked, self->unchecked);
  } else if (strcmp(kind, "YulBlock") == 0) {
    add_yul_block(self, node);
  }
}

void flows_add_call(Flows *self, const Node *call, const Node *function) {
  const Node *list = parameters_of(function);
  const Node *named_list = parameters_of(declaration_of(self->project, callee_of(call)));
  size_t attached = count_of(list, "parameters") - count_of(call, "arguments");
  EACH (parameter, list, "parameters")
    add_source(self, parameter,
               parameter_at < attached ? child_of(callee_of(call), "expression")
                                       : argument_for(call, named_list != NULL ? named_list : list,
                                                      "parameters", parameter_at));
  add_source(self, call, item_of(results_of(function), "parameters", 0));
}

void flows_add_unknown_call(Flows *self, const Node *function, bool is_decoded) {
  const Node *list = parameters_of(function);
  EACH (parameter, list, "parameters")
    add_source(self, parameter, is_decoded ? list : NULL);
}

const GPtrArray *flows_into(const Flows *self, const Node *node) {
  return g_hash_table_lookup(self->sources, key_of(self, node));
}

const Node *flows_last_hashed(const Flows *self, const Node *hash) {
  return g_hash_table_lookup(self->last_hashed, hash);
}

bool flows_is_unchecked(const Flows *self, const Node *node) {
  return g_hash_table_contains(self->unchecked, node);
}
