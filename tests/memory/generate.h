/* Seeded random values and states for the tests of the memory model. */
#ifndef TESTS_MEMORY_GENERATE_H
#define TESTS_MEMORY_GENERATE_H

#include <germ/memory.h>
#include <glib.h>

uint32_t random_below(GRand *random, uint32_t end);

/* Its numbers come from a small range, so that policies both admit and refuse. */
GermAccessor random_accessor(GRand *random);
/* Of any of the twelve kinds, perhaps nested. The caller clears it. */
GermValue random_value(GRand *random);

/* Sizes lie on both sides of those at which the trie gains a level. */
GermMemory *random_blank_memory(GRand *random);
/* Has some blocks written, and sometimes all set first. */
GermMemory *random_memory(GRand *random);

uint32_t all_blocks(const GermMemory *memory);
GermLabel random_label(GRand *random, const GermMemory *memory);
GermAddress random_address(GRand *random, const GermMemory *memory);

#endif
