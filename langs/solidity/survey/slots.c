#include "slots.h"

#include "constants.h"

#include <germ/terms.h>
#include <string.h>

enum { NEAR_SLOT_BITS = 130, MAX_TRACE_DEPTH = 200, MAX_HASHED_SLOTS = 64, MAX_SIZE_BITS = 100 };

/* Where a slot comes from, the worst first. */
typedef enum Origin { FROM_ANYWHERE, FROM_VARIABLE, FROM_AFAR } Origin;

typedef struct Tracer {
  GermContext *context;
  const Project *project;
  const Flows *flows;
  Layout *layout;
  GHashTable *origins;
  GermTerms far; /* The constants that slots are worked out from. */
  uint32_t depth;
  bool is_lost[SPACE_CODE];
} Tracer;

static bool are_near(const Tracer *self, GermTerm left, GermTerm right) {
  GermTerm distance =
      germ_wrap(self->context, germ_type_word(self->context, 256, true), TERM(SUB, left, right));
  return germ_int_bits(self->context, distance) <= NEAR_SLOT_BITS;
}

static bool is_near_data(const Tracer *self, const Root *root, GermTerm slot) {
  int64_t count = MAX_HASHED_SLOTS;
  germ_int_get(self->context, measures_of(root->type)->slots, &count);
  for (int64_t i = 0; is_reference_type(root->type) && i < MIN(count, MAX_HASHED_SLOTS); i++) {
    uint8_t word[WORD_BYTES];
    germ_int_to_bytes(self->context, TERM(ADD, root->position.slot, NUMBER(i)), word, sizeof word);
    if (are_near(self, slot, keccak_of_bytes(self->project, word, sizeof word)))
      return true;
  }
  return false;
}

/* Far from the variables, and from the data of their arrays. */
static bool is_far(const Tracer *self, GermTerm slot) {
  for (guint i = 0; i < self->layout->roots->len; i++) {
    const Root *root = self->layout->roots->pdata[i];
    if (flag_of(root->declaration, "stateVariable") && is_near_data(self, root, slot))
      return false;
  }
  return !are_near(self, slot, NUMBER(0));
}

static Origin trace(Tracer *self, const Node *node);

static Origin trace_sum(Tracer *self, const Node *sum, const Node *base, const Node *offset) {
  if (trace(self, base) != FROM_AFAR)
    return FROM_ANYWHERE;
  g_hash_table_insert(self->layout->sums, (gpointer)sum, (gpointer)offset);
  return FROM_AFAR;
}

static Origin trace_sources(Tracer *self, const GPtrArray *sources) {
  Origin origin = sources != NULL ? FROM_AFAR : FROM_ANYWHERE;
  for (guint i = 0; origin != FROM_ANYWHERE && i < sources->len; i++) {
    Origin next = trace(self, sources->pdata[i]);
    origin = MIN(origin, next);
  }
  return origin;
}

static Origin trace_anew(Tracer *self, const Node *node) {
  GermTerm constant = constant_word(self->project, node);
  const Type *callee = type_of(self->project, callee_of(node));
  const Node *first = item_of(node, "arguments", 0);
  if (constant != GERM_NO_TERM) {
    germ_terms_add_new(&self->far, constant);
    self->layout->has_far_slots = true;
    return is_far(self, constant) ? FROM_AFAR : FROM_ANYWHERE;
  }
  if (strcmp(suffix_of(self->project, node), "slot") == 0)
    return FROM_VARIABLE;
  if (is_yul_call(node, "add"))
    return trace_sum(self, node, first, item_of(node, "arguments", 1));
  if (is_yul_call(node, "keccak256")) {
    g_hash_table_add(self->layout->hashes, (gpointer)node);
    return trace(self, flows_last_hashed(self->flows, node)) != FROM_ANYWHERE ? FROM_AFAR
                                                                              : FROM_ANYWHERE;
  }
  if (!g_str_has_prefix(text_of(node, "nodeType"), "Yul") &&
      type_of(self->project, node)->bits != 256)
    return FROM_ANYWHERE;
  if (text_is(node, "kind", "typeConversion") || has_flavour(callee, "wrap") ||
      has_flavour(callee, "unwrap"))
    return trace(self, first);
  if (text_is(node, "operator", "+") && json_object_get(node, "function") == NULL)
    return trace_sum(self, node, child_of(node, "leftExpression"),
                     child_of(node, "rightExpression"));
  return trace_sources(self, flows_into(self->flows, node));
}

/* A node that is met again within itself counts as unknown. */
static Origin trace(Tracer *self, const Node *node) {
  node = without_brackets(node);
  gpointer known = NULL;
  if (node == NULL || self->depth > MAX_TRACE_DEPTH ||
      g_hash_table_lookup_extended(self->origins, node, NULL, &known))
    return GPOINTER_TO_INT(known);
  g_hash_table_insert(self->origins, (gpointer)node, GINT_TO_POINTER(FROM_ANYWHERE));
  self->depth++;
  Origin origin = trace_anew(self, node);
  self->depth--;
  g_hash_table_insert(self->origins, (gpointer)node, GINT_TO_POINTER(origin));
  return origin;
}

static Root *add_root(Layout *layout, Root root) {
  Root *copy = g_memdup2(&root, sizeof root);
  g_ptr_array_add(layout->roots, copy);
  return copy;
}

static void add_variables(Tracer *self, const Instance *instance) {
  const Node *contract = instance->contract;
  g_autoptr(GPtrArray) variables = state_variables_of(self->project, contract);
  Position ends[] = {{NUMBER(0), 0}, {NUMBER(0), 0}, {NUMBER(0), 0}};
  GermTerm base = constant_word(
      self->project, child_of(child_of(contract, "storageLayout"), "baseSlotExpression"));
  if (base != GERM_NO_TERM)
    ends[SPACE_STORAGE].slot = base;
  self->is_lost[SPACE_STORAGE] |= base != GERM_NO_TERM && instance->slot_uses->len > 0;
  for (guint i = 0; i < variables->len; i++) {
    const Node *variable = variables->pdata[i];
    const Type *type = type_of(self->project, variable);
    Space space = text_is(variable, "mutability", "immutable")        ? SPACE_CODE
                  : text_is(variable, "storageLocation", "transient") ? SPACE_TRANSIENT
                                                                      : SPACE_STORAGE;
    Root *root = add_root(self->layout, (Root){variable, type, space,
                                               place_next(&ends[space], type), .region = NULL});
    g_hash_table_insert(self->layout->by_node, (gpointer)variable, root);
  }
}

/* The constant that the expression always is, perhaps by way of a local that is never changed. */
static GermTerm fixed_slot(const Tracer *self, const Survey *survey, const Node *node) {
  const GPtrArray *sources = flows_into(self->flows, node);
  const Node *local = declaration_of(self->project, node);
  bool is_copy = local != NULL && sources != NULL && sources->len == 1 &&
                 !g_hash_table_contains(survey->assigned, local) &&
                 !node_is(linked_by(self->project, local, "scope"), "FunctionDefinition");
  GermTerm slot = constant_word(self->project, is_copy ? sources->pdata[0] : node);
  return slot != GERM_NO_TERM && is_far(self, slot) ? slot : GERM_NO_TERM;
}

static void add_struct(Tracer *self, const Node *assignment, const Node *pointer, GermTerm slot) {
  const Type *type = type_of(self->project, pointer);
  Root *root = NULL;
  for (guint i = 0; i < self->layout->roots->len; i++) {
    Root *other = self->layout->roots->pdata[i];
    root = other->position.slot == slot && other->type == type ? other : root;
  }
  if (root == NULL)
    root = add_root(self->layout, (Root){pointer, type, SPACE_STORAGE, {slot, 0}, .region = NULL});
  g_hash_table_insert(self->layout->by_node, (gpointer)assignment, root);
  self->layout->has_far_slots = true;
}

static void trace_assignment(Tracer *self, const Survey *survey, const Node *assignment) {
  const Node *value = child_of(assignment, "value");
  EACH (target, assignment, "variableNames") {
    const Node *pointer = declaration_of(self->project, target);
    const Type *type = type_of(self->project, pointer);
    GermTerm slot = fixed_slot(self, survey, value);
    if (strcmp(suffix_of(self->project, target), "slot") != 0)
      continue;
    if (slot != GERM_NO_TERM) {
      add_struct(self, assignment, pointer, slot);
      continue;
    }
    Origin origin = trace(self, value);
    self->is_lost[SPACE_STORAGE] |=
        origin == FROM_ANYWHERE ||
        (origin == FROM_VARIABLE && measures_of(type)->slots != NUMBER(1));
    collect_types(type, self->layout->types_in_slots);
  }
}

static bool is_exposed(const Root *root, const GPtrArray *exposed) {
  g_autoptr(GHashTable) within = g_hash_table_new(NULL, NULL);
  collect_types(root->type, within);
  for (guint i = 0; i < exposed->len; i++) {
    const Node *declaration = exposed->pdata[i];
    if (flag_of(declaration, "stateVariable")
            ? declaration == root->declaration
            : g_hash_table_contains(within,
                                    storage_class(type_of(root->type->project, declaration))))
      return true;
  }
  return false;
}

static gboolean is_internal_function(gpointer type, gpointer value G_GNUC_UNUSED,
                                     gpointer user G_GNUC_UNUSED) {
  return has_flavour(type, "internal");
}

/* In the legacy pipeline, how an unset one fails depends on what shares its slot. */
static bool packs_functions(const Tracer *self, const Root *root, const Root *next) {
  g_autoptr(GHashTable) within = g_hash_table_new(NULL, NULL);
  collect_types(root->type, within);
  bool is_last = is_value_type(root->type) &&
                 (next == NULL || (next->space == root->space && next->position.offset == 0));
  return !build_uses_ir(self->project->build) && !is_last &&
         g_hash_table_find(within, is_internal_function, NULL) != NULL;
}

static bool is_crowded(const Tracer *self, const Root *root) {
  if (flag_of(root->declaration, "stateVariable"))
    return false;
  for (size_t i = 0; i < self->far.count; i++)
    if (are_near(self, self->far.at[i], root->position.slot) ||
        is_near_data(self, root, self->far.at[i]))
      return true;
  for (guint i = 0; i < self->layout->roots->len; i++) {
    const Root *other = self->layout->roots->pdata[i];
    if (other != root && (are_near(self, other->position.slot, root->position.slot) ||
                          is_near_data(self, root, other->position.slot) ||
                          is_near_data(self, other, root->position.slot)))
      return true;
  }
  return false;
}

/* Variables that share a slot go together. */
static void spread_within_slots(const GPtrArray *roots) {
  for (guint i = 0; i < roots->len; i++) {
    const Root *root = roots->pdata[i];
    for (guint j = 0; root->is_in_slots && j < roots->len; j++) {
      Root *other = roots->pdata[j];
      other->is_in_slots |=
          other->space == root->space && other->position.slot == root->position.slot;
    }
  }
}

static gboolean is_vast(gpointer type, gpointer value G_GNUC_UNUSED, gpointer context) {
  return germ_int_bits(context, measures_of(type)->slots) > MAX_SIZE_BITS;
}

static void decide(Tracer *self, const Instance *instance) {
  const GPtrArray *roots = self->layout->roots;
  g_autoptr(GHashTable) types = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < roots->len; i++)
    collect_types(((const Root *)roots->pdata[i])->type, types);
  /* So vast an array can overlap anything. */
  self->is_lost[SPACE_STORAGE] |= g_hash_table_find(types, is_vast, self->context) != NULL;
  for (guint i = 0; i < roots->len; i++) {
    Root *root = roots->pdata[i];
    root->is_in_slots =
        root->space != SPACE_CODE &&
        (self->is_lost[root->space] || is_recursive(root->type) ||
         is_exposed(root, instance->exposed) || is_crowded(self, root) ||
         packs_functions(self, root, i + 1 < roots->len ? roots->pdata[i + 1] : NULL));
  }
  spread_within_slots(roots);
  for (guint i = 0; i < roots->len; i++)
    if (((const Root *)roots->pdata[i])->is_in_slots)
      collect_types(((const Root *)roots->pdata[i])->type, self->layout->types_in_slots);
}

Layout *layout_new(const Survey *survey, const Instance *instance) {
  Layout *layout = g_new(Layout, 1);
  *layout = (Layout){g_ptr_array_new_with_free_func(g_free), g_hash_table_new(NULL, NULL),
                     g_hash_table_new(NULL, NULL),           g_hash_table_new(NULL, NULL),
                     g_hash_table_new(NULL, NULL),           false};
  g_autoptr(GHashTable) origins = g_hash_table_new(NULL, NULL);
  bool is_shared = survey_shares_storage(survey);
  Tracer self = {survey->project->context,         survey->project, survey->flows, layout, origins,
                 .is_lost = {is_shared, is_shared}};
  add_variables(&self, instance);
  for (guint i = 0; i < instance->slot_uses->len; i++) {
    const Node *use = instance->slot_uses->pdata[i];
    if (node_is(use, "YulAssignment"))
      trace_assignment(&self, survey, use);
    else if (trace(&self, item_of(use, "arguments", 0)) == FROM_ANYWHERE)
      self.is_lost[is_yul_call(use, "tload") || is_yul_call(use, "tstore") ? SPACE_TRANSIENT
                                                                           : SPACE_STORAGE] = true;
  }
  const GArray *entries = entries_of(survey->project, instance->contract);
  for (guint i = 0; is_library(instance->contract) && i < entries->len; i++)
    for (uint32_t j = 0; j < g_array_index(entries, Entry, i).parameters->count; j++)
      collect_types(g_array_index(entries, Entry, i).parameters->parts[j], layout->types_in_slots);
  decide(&self, instance);
  germ_terms_clear(&self.far);
  return layout;
}

void layout_free(Layout *self) {
  g_ptr_array_unref(self->roots);
  g_hash_table_unref(self->by_node);
  g_hash_table_unref(self->types_in_slots);
  g_hash_table_unref(self->hashes);
  g_hash_table_unref(self->sums);
  g_free(self);
}
