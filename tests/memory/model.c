/* Runs random operations on a family of forks, and on plain arrays that are copied at each fork.
 * The arrays hold indices into a pool of values. */
#include "generate.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SEEDS = 40, STEPS = 400, FORKS = 4, POOL = 12, INITIAL = 0 };

typedef struct Twin {
  GermMemory *memory;
  uint8_t *cells; /* By address. */
} Twin;

typedef struct World {
  GRand *random;
  GermValue pool[POOL]; /* No two are equal. */
  Twin twins[FORKS];
  uint32_t specials, size;
} World;

static uint8_t some_value(World *world) {
  return (uint8_t)random_below(world->random, POOL);
}

/* Often near the start, so that operations meet; sometimes past the end. */
static uint32_t some_number(World *world) {
  return random_below(world->random, g_rand_boolean(world->random) ? 20 : world->size + 2);
}

static bool exists(const World *world, GermLabel label) {
  return world->specials + label.number < world->size;
}

static bool model_admits(const GermAccessor *who, const GermValue *block) {
  const GermEnvironment *asker = &who->environment;
  uint32_t owner = block->environment.context;
  switch (block->info.authority) {
  case GERM_PRIVATE:
    return asker->context == owner;
  case GERM_PROTECTED:
    return asker->context == owner || asker->inheritance == owner || asker->super == owner;
  default:
    return true;
  }
}

static void step_write_low(World *world, Twin *twin) {
  GermAddress address = {some_number(world)};
  uint8_t value = some_value(world);
  assert_int_equal(germ_memory_write_low(twin->memory, address, &world->pool[value]),
                   address.number < world->size);
  if (address.number < world->size)
    twin->cells[address.number] = value;
}

/* The value written still lies in the memory that is changing. */
static void step_move(World *world, Twin *twin) {
  GermLabel from = random_label(world->random, twin->memory);
  GermLabel to = random_label(world->random, twin->memory);
  assert_true(germ_memory_write(twin->memory, to, germ_memory_read(twin->memory, from)));
  twin->cells[world->specials + to.number] = twin->cells[world->specials + from.number];
}

static void step_checked(World *world, Twin *twin) {
  GermLabel label = {some_number(world)};
  GermAccessor who = random_accessor(world->random);
  uint8_t value = some_value(world);
  bool readable = false, writable = false;
  if (exists(world, label)) {
    const GermValue *block = &world->pool[twin->cells[world->specials + label.number]];
    bool same_type = block->environment.type == world->pool[value].environment.type;
    readable = model_admits(&who, block);
    writable = readable && (same_type || !block->info.occupied);
  }
  assert_int_equal(germ_memory_read_checked(twin->memory, &who, label) != NULL, readable);
  assert_int_equal(germ_memory_write_checked(twin->memory, &who, label, &world->pool[value]),
                   writable);
  if (writable)
    twin->cells[world->specials + label.number] = value;
}

static void step_release(World *world, Twin *twin) {
  GermLabel label = {some_number(world)};
  assert_int_equal(germ_memory_release(twin->memory, label), exists(world, label));
  if (exists(world, label))
    twin->cells[world->specials + label.number] = INITIAL;
}

static void step_search(World *world, Twin *twin) {
  GermLabel from = {some_number(world)}, empty = {UINT32_MAX}, allocated = {UINT32_MAX};
  uint32_t first_empty = UINT32_MAX, first_allocatable = UINT32_MAX;
  for (GermLabel label = from; exists(world, label); label.number++) {
    uint8_t cell = twin->cells[world->specials + label.number];
    if (cell == INITIAL)
      first_empty = MIN(first_empty, label.number);
    if (world->pool[cell].info.authority == GERM_PUBLIC && !world->pool[cell].info.occupied)
      first_allocatable = MIN(first_allocatable, label.number);
  }
  assert_int_equal(germ_memory_search_empty(twin->memory, from, &empty), first_empty != UINT32_MAX);
  assert_int_equal(germ_memory_allocate(twin->memory, from, &allocated),
                   first_allocatable != UINT32_MAX);
  assert_int_equal(empty.number, first_empty);
  assert_int_equal(allocated.number, first_allocatable);
}

static void step_set_all(World *world, Twin *twin) {
  if (random_below(world->random, 8) > 0)
    return;
  uint8_t value = some_value(world);
  germ_memory_set_all(twin->memory, &world->pool[value]);
  memset(twin->cells, value, world->size);
}

static void step_fork(World *world, Twin *twin) {
  const Twin *parent = &world->twins[random_below(world->random, FORKS)];
  Twin child = {germ_memory_fork(parent->memory), g_memdup2(parent->cells, world->size)};
  germ_memory_free(twin->memory);
  g_free(twin->cells);
  *twin = child;
}

static void note_difference(void *addresses, GermAddress address, const GermValue *left,
                            const GermValue *right) {
  assert_false(germ_value_equal(left, right));
  g_array_append_val(addresses, address.number);
}

static void step_compare(World *world, Twin *twin) {
  const Twin *other = &world->twins[random_below(world->random, FORKS)];
  g_autoptr(GArray) found = g_array_new(TRUE, FALSE, sizeof(uint32_t));
  germ_memory_compare(twin->memory, other->memory, note_difference, found);
  guint count = 0;
  for (uint32_t i = 0; i < world->size; i++)
    if (twin->cells[i] != other->cells[i] && count++ < found->len)
      assert_int_equal(g_array_index(found, uint32_t, count - 1), i);
  assert_int_equal(found->len, count);
}

static void assert_twins_agree(const World *world) {
  for (const Twin *twin = world->twins; twin < world->twins + FORKS; twin++)
    for (uint32_t i = 0; i < world->size; i++)
      assert_true(germ_value_equal(germ_memory_read_low(twin->memory, (GermAddress){i}),
                                   &world->pool[twin->cells[i]]));
}

static World world_new(guint32 seed) {
  World world = {.random = g_rand_new_with_seed(seed)};
  for (uint32_t i = INITIAL + 1; i < POOL; i++) {
    world.pool[i] = random_value(world.random);
    world.pool[i].environment.scope = i;
  }
  GermMemory *blank = random_blank_memory(world.random);
  world.specials = germ_memory_special_blocks(blank);
  world.size = all_blocks(blank);
  for (size_t i = 0; i < FORKS; i++)
    world.twins[i] = (Twin){germ_memory_fork(blank), g_malloc0(world.size)};
  germ_memory_free(blank);
  return world;
}

static void world_clear(World *world) {
  for (size_t i = 0; i < FORKS; i++) {
    germ_memory_free(world->twins[i].memory);
    g_free(world->twins[i].cells);
  }
  for (size_t i = 0; i < POOL; i++)
    germ_value_clear(&world->pool[i]);
  g_rand_free(world->random);
}

static void agrees_with_arrays(G_GNUC_UNUSED void **state) {
  static void (*const steps[])(World *, Twin *) = {
      step_write_low, step_write_low, step_move,    step_checked, step_checked,
      step_release,   step_search,    step_set_all, step_fork,    step_compare};
  for (guint32 seed = 1; seed <= SEEDS; seed++) {
    World world = world_new(seed);
    for (int step = 1; step <= STEPS; step++) {
      Twin *twin = &world.twins[random_below(world.random, FORKS)];
      steps[random_below(world.random, G_N_ELEMENTS(steps))](&world, twin);
      if (step % 20 == 0)
        assert_twins_agree(&world);
    }
    world_clear(&world);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_arrays)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
