#include "state.h"

#include "values.h"

#include <string.h>

enum { LENGTH_BITS = 64 };

void *legend_allocate(Lowering *self, size_t size) {
  void *block = g_malloc0(MAX(size, 1));
  g_ptr_array_add(self->model->blocks, block);
  return block;
}

uint32_t contract_number(const Project *project, const Node *contract) {
  guint number = 0;
  g_ptr_array_find(project->contracts, contract, &number);
  return number;
}

static uint32_t owner_number(Lowering *self, const Node *contract) {
  gpointer known = NULL;
  if (contract == NULL || g_hash_table_lookup_extended(self->front->owners, contract, NULL, &known))
    return GPOINTER_TO_UINT(known);
  g_hash_table_insert(self->front->owners, (gpointer)contract, NULL);
  g_autoptr(GArray) bases = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  for (size_t i = 1; i < base_count(contract); i++) {
    uint32_t base = owner_number(self, base_of(PROJECT, contract, i));
    g_array_append_val(bases, base);
  }
  uint32_t number =
      germ_declare_owner(self->program, name_of(contract), (const void *)bases->data, bases->len);
  g_hash_table_insert(self->front->owners, (gpointer)contract, GUINT_TO_POINTER(number));
  return number;
}

void act_for(Lowering *self, const Node *declaration) {
  germ_emit_as(self->out.builder, owner_number(self, owner_of(PROJECT, declaration)));
}

static GermValueKind kind_of(const Type *type) {
  switch (type->kind) {
  case TYPE_BOOL:
    return GERM_VALUE_BOOL;
  case TYPE_FUNCTION:
    return GERM_VALUE_FUNCTION_POINTER;
  case TYPE_BYTES:
    return GERM_VALUE_STRING;
  case TYPE_ARRAY:
  case TYPE_MAPPING:
    return GERM_VALUE_ARRAY;
  case TYPE_STRUCT:
    return GERM_VALUE_STRUCT;
  default:
    return GERM_VALUE_INT;
  }
}

void describe_block(Lowering *self, const GermVariable *variable, const Type *type,
                    const Node *declaration) {
  static const char *const locations[] = {
      [IN_STORAGE] = "storage", [IN_MEMORY] = "memory", [IN_CALLDATA] = "calldata"};
  bool is_state = flag_of(declaration, "stateVariable");
  GermAuthority authority = text_is(declaration, "visibility", "public")    ? GERM_PUBLIC
                            : text_is(declaration, "visibility", "private") ? GERM_PRIVATE
                                                                            : GERM_PROTECTED;
  if (variable->owner == NULL || !is_reference_type(type))
    germ_declare_block(self->program, variable, kind_of(type), authority,
                       is_state ? owner_number(self, owner_of(PROJECT, declaration)) : 0,
                       type->name);
  else
    germ_declare_block(self->program, variable,
                       variable->flags & GERM_VARIABLE_PARAMETER ? GERM_VALUE_PARAMETER_POINTER
                                                                 : GERM_VALUE_VARIABLE_POINTER,
                       authority, 0, FORMAT("%s %s", type->name, locations[type->location]));
}

static const GermVariable *declare_leaf(Lowering *self, const Root *root, const char *name,
                                        GermType type, bool is_keyed, uint32_t flags) {
  const GermVariable *leaf = germ_declare_global(
      self->program, name, is_keyed ? germ_type_map(self->context, type, 0) : type, flags,
      self->span);
  describe_block(self, leaf, root->type, root->declaration);
  return leaf;
}

static void enlist(Lowering *self, Region *region) {
  Legend *legend = self->model->legend;
  const Instance *deployed = self->survey->instances->pdata[0];
  region->next = legend->regions;
  region->tag = region->next != NULL ? region->next->tag + 1 : 1;
  region->contract = contract_number(PROJECT, deployed->contract);
  legend->regions = region;
}

static void declare_region(Lowering *self, const Root *root, Region *region) {
  const Type *type = region->type;
  enlist(self, region);
  if (has_length(type))
    region->variable =
        declare_leaf(self, root, FORMAT("%s.length", region->name),
                     germ_type_word(self->context, LENGTH_BITS, false), region->is_keyed, 0);
  if (type->kind == TYPE_BYTES)
    region->data = declare_leaf(self, root, FORMAT("%s.words", region->name), self->words->type,
                                true, GERM_VARIABLE_HIDDEN);
  if (!is_reference_type(type))
    region->variable =
        declare_leaf(self, root, region->name, range_of(self, type), region->is_keyed, 0);
  if (!is_reference_type(type) || type->kind == TYPE_BYTES)
    return;
  bool is_struct = type->kind == TYPE_STRUCT;
  region->parts = legend_allocate(self, (is_struct ? type->count : 1) * sizeof(Region));
  region->key_type =
      type->kind == TYPE_MAPPING && is_value_type(type->key) && type->key->kind != TYPE_BOOL
          ? range_of(self, type->key)
          : self->words->type;
  for (size_t i = 0; i < region_part_count(region); i++) {
    const char *name =
        is_struct ? FORMAT("%s.%s", region->name, name_of(item_of(type->declaration, "members", i)))
                  : FORMAT("%s[]", region->name);
    const Type *part = is_struct ? part_of(type, i) : type->element;
    region->parts[i] = (Region){may_go_on(self) ? part : UINT, name, region,
                                .is_keyed = region->is_keyed || !is_struct};
    declare_region(self, root, &region->parts[i]);
  }
}

static void declare_root(Lowering *self, const Instance *instance, Root *root) {
  const char *name =
      flag_of(root->declaration, "stateVariable") ? name_of(root->declaration) : root->type->name;
  Region *region = legend_allocate(self, sizeof(Region));
  *region = (Region){root->type,
                     instance->ordinal > 0 ? FORMAT("%s[].%s", name_of(instance->contract), name)
                                           : FORMAT("%s", name),
                     .is_keyed = instance->ordinal > 0,
                     .position = root->position,
                     .is_in_slots = root->is_in_slots,
                     .is_transient = root->space == SPACE_TRANSIENT};
  if (self->is_exact && (root->is_in_slots || is_reference_type(root->type)))
    region->head =
        declare_leaf(self, root, region->name, GERM_TYPE_BOOL, false, GERM_VARIABLE_HIDDEN);
  if (root->is_in_slots) {
    enlist(self, region);
    return;
  }
  declare_region(self, root, region);
  root->region = region;
}

void state_declare(Lowering *self, const Instance *instance) {
  const Layout *layout = instance->layout;
  for (guint i = 0; i < layout->roots->len; i++) {
    Root *root = layout->roots->pdata[i];
    GermSpan outer = enter_node(self, root->declaration);
    declare_root(self, instance, root);
    leave_node(self, outer);
  }
  if (layout->has_far_slots)
    state_assumption(self, "A constant slot that lies far from 0 is not that of an entry of a "
                           "mapping or of a nested array.");
}
