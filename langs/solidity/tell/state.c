#include "state.h"

#include "../regions.h"
#include "arguments.h"
#include "evm/numbers.h"
#include "evm/play/notes.h"

#include <germ/derived.h>
#include <germ/terms.h>
#include <string.h>

enum { MAX_SHOWN = 8, MAX_DEPTH = 4, MAX_BYTES_SHOWN = 128 };

typedef struct Viewer {
  GermContext *context;
  const Chain *chain;
  const Model *model;
  const Legend *legend;
  const GermState *state;
  GString *out;
  uint32_t depth;
} Viewer;

static void say(const Viewer *self, const char *text) {
  g_string_append(self->out, text);
}

/* Takes the JSON. */
static void say_json(const Viewer *self, const Type *type, json_t *json) {
  append_literal(self->chain, self->out, type, json);
  json_decref(json);
}

static void say_number(const Viewer *self, const Type *type, GermTerm number) {
  number = number == GERM_TRUE ? NUMBER(1) : number == GERM_FALSE ? NUMBER(0) : number;
  if (!has_flavour(type, "internal")) {
    say_json(self, type, number_to_json(self->chain, type, number));
    return;
  }
  const Node *function =
      declaration_by_id(self->chain->contract, (int64_t)size_of(self->context, number) - 1);
  say(self, function != NULL ? name_of(function) : "unset");
}

static void say_bytes(const Viewer *self, const Type *type, GermTerm map, GermTerm position,
                      GermTerm size) {
  g_autoptr(GByteArray) bytes =
      bytes_at(self->chain, map, position, MIN(size_of(self->context, size), MAX_BYTES_SHOWN));
  say_json(self, type, contents_to_json(type, bytes));
}

static GermTerm held(const Viewer *self, const GermVariable *variable) {
  return germ_state_value(self->state, variable);
}

/* A key that is bytes is known only by its hash. */
static void say_key(const Viewer *self, const Region *parent, GermTerm key) {
  const Type *type =
      parent == NULL ? type_named(self->chain->contract, "t_address") : parent->type->key;
  if (type != NULL && is_value_type(type)) {
    say_number(self, type, key);
    return;
  }
  append_word(self->context, self->out, type != NULL ? "#" : "", key);
}

static void say_path(const Viewer *self, const Region *region, GermTerm key) {
  const Region *parent = region->parent;
  if (parent == NULL) {
    const char *brackets = strstr(region->name, "[]");
    g_string_append_len(self->out, region->name,
                        brackets != NULL ? brackets + 1 - region->name : -1);
    if (brackets != NULL)
      say_key(self, NULL, key);
    say(self, brackets != NULL ? brackets + 1 : "");
  } else if (parent->type->kind == TYPE_STRUCT) {
    say_path(self, parent, key);
    say(self, strrchr(region->name, '.'));
  } else {
    say_path(self, parent, germ_key_outer(self->context, key, parent->key_type));
    say(self, "[");
    say_key(self, parent, germ_key_inner(self->context, key, parent->key_type));
    say(self, "]");
  }
}

static void say_contents(const Viewer *self, const Region *region, GermTerm key, GermTerm size) {
  GermTerm first = germ_key_join(self->context, key, NUMBER(0), self->chain->words.type);
  say_bytes(self, region->type, held(self, region->data), TERM(MUL, first, NUMBER(WORD_BYTES)),
            size);
}

static void add_key(void *user, GermTerm key, GermTerm value G_GNUC_UNUSED) {
  germ_terms_add(user, key);
}

/* Adds the region's own keys for which something within it is set. */
static void collect_keys(const Viewer *self, const Region *region, GermTerms *keys) {
  GermTerms found = {0};
  if (region->variable != NULL)
    germ_map_entries(self->context, held(self, region->variable), add_key, &found);
  size_t own = found.count;
  for (size_t i = 0; i < region_part_count(region) && !has_length(region->type); i++)
    collect_keys(self, &region->parts[i], &found);
  for (size_t i = 0; i < found.count; i++) {
    bool is_deeper = i >= own && region->type->kind != TYPE_STRUCT;
    germ_terms_add_new(keys, is_deeper
                                 ? germ_key_outer(self->context, found.at[i], region->key_type)
                                 : found.at[i]);
  }
  germ_terms_clear(&found);
}

static void say_region(const Viewer *self, const Region *region, GermTerm key);

/* Without a parent, they are the created contracts. */
static void say_entries(const Viewer *self, const Region *entry, GermTerm outer) {
  const Region *parent = entry->parent;
  GermTerms keys = {0};
  collect_keys(self, entry, &keys);
  size_t shown = 0;
  say(self, "{");
  for (size_t i = 0; i < keys.count && shown <= MAX_SHOWN; i++) {
    if (parent != NULL && germ_key_outer(self->context, keys.at[i], parent->key_type) != outer)
      continue;
    say(self, shown++ > 0 ? ", " : "");
    if (shown > MAX_SHOWN)
      break;
    say_key(self, parent,
            parent != NULL ? germ_key_inner(self->context, keys.at[i], parent->key_type)
                           : keys.at[i]);
    say(self, ": ");
    say_region(self, entry, keys.at[i]);
  }
  say(self, shown > MAX_SHOWN ? "...}" : "}");
  germ_terms_clear(&keys);
}

/* Begins part `index` of a struct or an array of `count`. Past the last that is shown, ends it. */
static bool begin_part(const Viewer *self, const Type *type, size_t index, GermTerm count) {
  bool is_struct = type->kind == TYPE_STRUCT;
  bool has_more = TERM(LT, NUMBER(index), is_struct ? NUMBER(type->count) : count) == GERM_TRUE;
  say(self, index > 0 ? (has_more ? ", " : "") : is_struct ? "{" : "[");
  if (has_more && self->depth < MAX_DEPTH && (is_struct || index < MAX_SHOWN)) {
    if (is_struct)
      g_string_append_printf(self->out,
                             "%s: ", name_of(item_of(type->declaration, "members", index)));
    return true;
  }
  say(self, has_more ? "..." : "");
  say(self, is_struct ? "}" : "]");
  return false;
}

static Viewer deeper(const Viewer *self) {
  Viewer inner = *self;
  inner.depth++;
  return inner;
}

static void say_region(const Viewer *self, const Region *region, GermTerm key) {
  const Type *type = region->type;
  Viewer inner = deeper(self);
  GermTerm own = region->variable == NULL ? type->number
                 : region->is_keyed       ? TERM(SELECT, held(self, region->variable), key)
                                          : held(self, region->variable);
  if (type->kind == TYPE_MAPPING)
    say_entries(&inner, region->parts, key);
  else if (type->kind == TYPE_BYTES)
    say_contents(self, region, key, own);
  else if (!is_reference_type(type))
    say_number(self, type, own);
  for (size_t i = 0; type->kind == TYPE_STRUCT && begin_part(self, type, i, own); i++)
    say_region(&inner, &region->parts[i], key);
  for (size_t i = 0; type->kind == TYPE_ARRAY && begin_part(self, type, i, own); i++)
    say_region(&inner, region->parts,
               germ_key_join(self->context, key, NUMBER(i), region->key_type));
}

static void say_slot(const Viewer *self, const Region *region) {
  const Type *type = region->type;
  const GermVariable *storage = self->model->globals.storage;
  if (!is_value_type(type) || region->is_keyed || region->is_transient) {
    append_word(self->context, self->out, "at slot ", region->position.slot);
    return;
  }
  GermTerm word = TERM(SELECT, held(self, storage), region->position.slot);
  GermTerm bits = TERM(DIV, word, TWO_TO(8 * region->position.offset));
  say_number(
      self, type,
      germ_wrap(self->context, germ_type_word(self->context, type->bits, type->is_signed), bits));
}

static void say_object(const Viewer *self, const Heaps *heaps, const Type *type, GermTerm pointer) {
  bool is_raw = heaps->lengths == NULL;
  GermTerm at = is_raw ? pointer : TERM(MUL, pointer, NUMBER(WORD_BYTES));
  GermTerm count =
      has_length(type)
          ? word_at(self->chain, held(self, is_raw ? heaps->memory : heaps->lengths), at)
          : type->number;
  at = TERM(ADD, at, NUMBER(has_length(type) ? WORD_BYTES : 0));
  Viewer inner = deeper(self);
  if (type->kind == TYPE_BYTES)
    say_bytes(self, type, held(self, heaps->memory), at, count);
  for (size_t i = 0; type->kind != TYPE_BYTES && begin_part(self, type, i, count); i++) {
    const Type *part = type->kind == TYPE_STRUCT ? part_of(type, i) : type->element;
    const GermVariable *heap = is_raw || !is_reference_type(part) ? heaps->memory : heaps->pointers;
    GermTerm word = word_at(self->chain, held(self, heap), TERM(ADD, at, NUMBER(i * WORD_BYTES)));
    if (is_reference_type(part))
      say_object(&inner, heaps, part, word);
    else
      say_number(self, part, number_in_word(self->chain, part, word));
  }
}

static const Region *region_with_tag(const Viewer *self, GermTerm tag) {
  const Region *region = self->legend->regions;
  while (region != NULL && NUMBER(region->tag) != tag)
    region = region->next;
  return region;
}

static bool is_deployed(const Viewer *self, uint32_t contract) {
  return held(self, self->legend->deployed) == NUMBER(contract);
}

static void say_local(const Viewer *self, const Shown *local) {
  const Type *type = local->type;
  GermTerm first = held(self, local->first);
  const Heaps *heaps = self->legend->heaps;
  while (heaps->next != NULL && !is_deployed(self, heaps->contract))
    heaps = heaps->next;
  const Region *region =
      is_reference_in(type, IN_STORAGE) ? region_with_tag(self, held(self, local->second)) : NULL;
  if (!is_reference_type(type))
    say_number(self, type, first);
  else if (type->location == IN_MEMORY)
    say_object(self, heaps, type, first);
  else if (type->location == IN_CALLDATA && type->kind == TYPE_BYTES)
    say_bytes(self, type, held(self, heaps->calldata), TERM(SUB, first, NUMBER(SELECTOR_BYTES)),
              held(self, local->second));
  else if (region != NULL)
    say_path(self, region, first);
  else
    append_word(self->context, self->out, type->location == IN_CALLDATA ? "at byte " : "at slot ",
                first);
}

static const Region *root_of(const Region *region) {
  while (region->parent != NULL)
    region = region->parent;
  return region;
}

/* A state variable shows as one block, so its other leaves say nothing. */
static bool say_state(const Viewer *self, const GermVariable *variable) {
  for (const Region *region = self->legend->regions; region != NULL; region = region->next) {
    if (variable != region->head && variable != region->variable && variable != region->data)
      continue;
    bool stands_for_all = region->parent == NULL &&
                          variable == (region->head != NULL ? region->head : region->variable);
    if (!stands_for_all || !is_deployed(self, region->contract))
      return true;
    if (region->is_in_slots)
      say_slot(self, region);
    else if (region->is_keyed)
      say_entries(self, region, GERM_NO_TERM);
    else
      say_region(self, region, NUMBER(0));
    return true;
  }
  return false;
}

char *solidity_show(const GermProgram *program, const GermState *state,
                    const GermVariable *variable) {
  const Chain *chain = germ_program_data(program);
  if (chain == NULL || !chain->loaded.is_exact)
    return NULL;
  g_autoptr(GString) out = g_string_new(NULL);
  Viewer self = {chain->context, chain, &chain->loaded, chain->loaded.legend, state, out, 0};
  const Globals *globals = &chain->loaded.globals;
  const Shown *local = self.legend->locals;
  while (local != NULL && local->first != variable)
    local = local->next;
  if (local != NULL)
    say_local(&self, local);
  else if (variable == globals->address)
    say_key(&self, NULL, held(&self, variable));
  else if (!say_state(&self, variable) &&
           (variable != globals->storage || held(&self, variable) != chain->words.zeros))
    return NULL;
  return g_strdup(out->str);
}

Change tell_store(const Chain *chain, const Model *model, const GermEvent *note) {
  GermTerm key = note_argument(note, 0);
  GermTerm number = note_argument(note, 1);
  Viewer name = {chain->context, chain, model, model->legend, note->state, g_string_new(NULL), 0};
  Viewer value = name;
  value.out = g_string_new(NULL);
  const Region *region = region_with_tag(&name, note_argument(note, 2));
  if (region == NULL) {
    append_word(chain->context, name.out, "storage[", key);
    say(&name, "]");
  } else {
    say_path(&name, region, key);
    say(&name, region->type->kind == TYPE_ARRAY ? ".length" : "");
  }
  if (region == NULL || region->type->kind == TYPE_ARRAY)
    append_word(chain->context, value.out, "", number);
  else if (region->type->kind == TYPE_BYTES)
    say_contents(&value, region, key, number);
  else
    say_number(&value, region->type, number);
  const GermVariable *block = region == NULL                  ? model->globals.storage
                              : root_of(region)->head != NULL ? root_of(region)->head
                                                              : region->variable;
  return (Change){block, g_string_free(name.out, FALSE), g_string_free(value.out, FALSE)};
}
