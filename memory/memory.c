/* The paper's operations, over a trie indexed by address. */
#include "trie.h"

#include <glib.h>

struct GermMemory {
  Trie blocks;
  uint32_t normal_blocks;
  uint32_t special_blocks;
  GermAccessPolicy policy; /* NULL for the default, which is then inlined. */
  void *policy_user;
};

static const GermValue initial_value;

GermMemory *germ_memory_new(uint32_t normal_blocks, uint32_t extra_special_blocks) {
  uint64_t special_blocks = (uint64_t)extra_special_blocks + GERM_BUILTIN_SPECIALS;
  if (normal_blocks + special_blocks > UINT64_C(1) << 31)
    return NULL;
  GermMemory *self = g_new0(GermMemory, 1);
  self->normal_blocks = normal_blocks;
  self->special_blocks = (uint32_t)special_blocks;
  return self;
}

GermMemory *germ_memory_fork(const GermMemory *self) {
  GermMemory *fork = g_new(GermMemory, 1);
  *fork = *self;
  fork->blocks = trie_fork(&self->blocks);
  return fork;
}

void germ_memory_free(GermMemory *self) {
  if (self == NULL)
    return;
  germ_memory_init(self);
  g_free(self);
}

uint32_t germ_memory_normal_blocks(const GermMemory *self) {
  return self->normal_blocks;
}

uint32_t germ_memory_special_blocks(const GermMemory *self) {
  return self->special_blocks;
}

static uint32_t all_blocks(const GermMemory *self) {
  return self->special_blocks + self->normal_blocks;
}

static bool has_label(const GermMemory *self, GermLabel label) {
  return label.number < self->normal_blocks;
}

/* A label out of range must not wrap round to a special block. */
GermAddress germ_label_to_address(const GermMemory *self, GermLabel label) {
  return (GermAddress){has_label(self, label) ? self->special_blocks + label.number : UINT32_MAX};
}

bool germ_address_to_label(const GermMemory *self, GermAddress address, GermLabel *out) {
  return address.number >= self->special_blocks &&
         germ_number_to_label(self, address.number - self->special_blocks, out);
}

uint64_t germ_label_to_number(GermLabel label) {
  return label.number;
}

bool germ_number_to_label(const GermMemory *self, uint64_t number, GermLabel *out) {
  if (number >= self->normal_blocks)
    return false;
  out->number = (uint32_t)number;
  return true;
}

static inline bool default_admits(const GermAccessor *who, const GermValue *block,
                                  const GermValue *incoming) {
  if (incoming != NULL && block->info.occupied &&
      incoming->environment.type != block->environment.type)
    return false;
  uint32_t owner = block->environment.context;
  if (block->info.authority == GERM_PUBLIC || who->environment.context == owner)
    return true;
  return block->info.authority == GERM_PROTECTED &&
         (who->environment.inheritance == owner || who->environment.super == owner);
}

bool germ_access_default(G_GNUC_UNUSED void *user, const GermAccessor *who, const GermValue *block,
                         const GermValue *incoming) {
  return default_admits(who, block, incoming);
}

void germ_memory_set_policy(GermMemory *self, GermAccessPolicy policy, void *user) {
  self->policy = policy;
  self->policy_user = user;
}

static inline bool admits(const GermMemory *self, const GermAccessor *who, const GermValue *block,
                          const GermValue *incoming) {
  return self->policy != NULL ? self->policy(self->policy_user, who, block, incoming)
                              : default_admits(who, block, incoming);
}

bool germ_memory_may_access(const GermMemory *self, const GermAccessor *who, GermLabel label,
                            const GermValue *incoming) {
  return has_label(self, label) && admits(self, who, germ_memory_read(self, label), incoming);
}

const GermValue *germ_memory_read_low(const GermMemory *self, GermAddress address) {
  return address.number < all_blocks(self) ? trie_get(&self->blocks, address.number) : NULL;
}

const GermValue *germ_memory_read(const GermMemory *self, GermLabel label) {
  return germ_memory_read_low(self, germ_label_to_address(self, label));
}

/* The interpreter lives on this and on the checked write, so both ask the linker to inline them. */
inline const GermValue *germ_memory_read_checked(const GermMemory *self, const GermAccessor *who,
                                                 GermLabel label) {
  if (!has_label(self, label))
    return NULL;
  const GermValue *block = trie_get(&self->blocks, self->special_blocks + label.number);
  return admits(self, who, block, NULL) ? block : NULL;
}

bool germ_memory_write_low(GermMemory *self, GermAddress address, const GermValue *value) {
  if (address.number >= all_blocks(self))
    return false;
  GermValue *slot = trie_unshared(&self->blocks, address.number);
  trie_overwrite(slot != NULL ? slot : trie_claim(&self->blocks, address.number), value);
  return true;
}

bool germ_memory_write(GermMemory *self, GermLabel label, const GermValue *value) {
  return germ_memory_write_low(self, germ_label_to_address(self, label), value);
}

inline bool germ_memory_write_checked(GermMemory *self, const GermAccessor *who, GermLabel label,
                                      const GermValue *value) {
  /* A caller's policy might fork the state, so only the default may run while a slot is held. */
  GermValue *slot = has_label(self, label) && self->policy == NULL
                        ? trie_unshared(&self->blocks, self->special_blocks + label.number)
                        : NULL;
  if (slot == NULL)
    return germ_memory_may_access(self, who, label, value) && germ_memory_write(self, label, value);
  if (!default_admits(who, slot, value))
    return false;
  trie_overwrite(slot, value);
  return true;
}

bool germ_memory_offset(const GermMemory *self, GermLabel label, GermOffsetFunction function,
                        void *user, uint64_t offset, GermLabel *out) {
  return germ_number_to_label(self, function(user, germ_label_to_number(label), offset), out);
}

bool germ_memory_search(const GermMemory *self, GermLabel from, GermValueFilter filter, void *user,
                        GermLabel *out) {
  uint32_t first = germ_label_to_address(self, from).number;
  GermAddress found = {trie_search(&self->blocks, first, all_blocks(self), filter, user)};
  return germ_address_to_label(self, found, out);
}

static bool is_initial(G_GNUC_UNUSED void *user, const GermValue *value) {
  return germ_value_equal(value, &initial_value);
}

bool germ_memory_search_empty(const GermMemory *self, GermLabel from, GermLabel *out) {
  return germ_memory_search(self, from, is_initial, NULL, out);
}

bool germ_value_allocatable(const GermValue *value) {
  return value->info.authority == GERM_PUBLIC && !value->info.occupied;
}

static bool is_allocatable(G_GNUC_UNUSED void *user, const GermValue *value) {
  return germ_value_allocatable(value);
}

bool germ_memory_allocate(const GermMemory *self, GermLabel from, GermLabel *out) {
  return germ_memory_search(self, from, is_allocatable, NULL, out);
}

bool germ_memory_release(GermMemory *self, GermLabel label) {
  return germ_memory_write(self, label, &initial_value);
}

void germ_memory_set_all(GermMemory *self, const GermValue *value) {
  trie_fill(&self->blocks, value);
}

void germ_memory_init(GermMemory *self) {
  germ_memory_set_all(self, &initial_value);
}

void germ_memory_compare(const GermMemory *left, const GermMemory *right,
                         GermDifferenceVisitor visit, void *user) {
  uint32_t end = MIN(all_blocks(left), all_blocks(right));
  trie_compare(&left->blocks, &right->blocks, end, visit, user);
}
