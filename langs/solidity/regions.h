/* State as variables of the program, and the legend by which runs show it again.
 *
 * A state variable is a tree of regions, whose leaves are the program's variables. Below a mapping
 * or an array, a leaf is a map whose key joins the keys on the way to it; in a created contract the
 * first of those is its address. Of bytes, `variable` is the length and `data` the words. */
#ifndef SOLIDITY_REGIONS_H
#define SOLIDITY_REGIONS_H

#include "evm/model.h"
#include "survey/slots.h"

typedef struct Region Region;
struct Region {
  const Type *type;
  const char *name; /* Such as "users[].age". */
  const Region *parent;
  Region *parts;     /* A struct's members, or the one element of an array or a mapping. */
  GermType key_type; /* Of the key that it adds for that element. */
  bool is_keyed;
  const GermVariable *variable, *data; /* The former of a value, or a length. */
  const GermVariable *head;            /* What stands for a whole state variable in listings. */
  uint32_t tag;                        /* Its number among the program's, from 1. */
  uint32_t contract;                   /* The number of the deployed one that it goes with. */
  Position position; /* Of a state variable that lies in slots; it has no leaves. */
  bool is_in_slots, is_transient;
  const Region *next; /* The one declared before it. */
};

/* A local whose terms do not speak for themselves. */
typedef struct Shown {
  const Type *type;
  const GermVariable *first, *second;
  const struct Shown *next;
} Shown;

typedef struct Legend {
  const Region *regions;
  const Shown *locals;
  const GermVariable *deployed; /* Holds the contract's number. */
  const struct Heaps *heaps;
} Legend;

/* The memory of one deployed contract; see lower/memory.h. `lengths` is NULL in the EVM's form. */
typedef struct Heaps {
  uint32_t contract;
  const GermVariable *memory, *lengths, *pointers, *calldata;
  const struct Heaps *next;
} Heaps;

static inline size_t region_part_count(const Region *region) {
  return region->parts == NULL ? 0 : region->type->kind == TYPE_STRUCT ? region->type->count : 1;
}

#endif
