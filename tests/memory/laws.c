/* The paper's theorems and lemmas, each tried on many seeded random states. */
#include "generate.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { TRIALS = 150 };

/* What a law speaks of. `before` is a fork that keeps the state as it was. */
typedef struct Trial {
  GRand *random;
  GermMemory *memory, *before;
  GermLabel label;
  GermAddress address; /* Of `label`. */
  GermValue value;
  GermAccessor who;
} Trial;

typedef struct Law {
  const char *name;
  void (*check)(Trial *trial);
} Law;

static const GermValue initial;

static void assert_same(const GermValue *left, const GermValue *right) {
  assert_true(left != NULL && right != NULL && germ_value_equal(left, right));
}

/* The block at `address` holds `value`, and all others are as before. */
static void assert_only_change(const Trial *trial, GermAddress address, const GermValue *value) {
  for (GermAddress other = {0}; other.number < all_blocks(trial->memory); other.number++)
    assert_same(germ_memory_read_low(trial->memory, other),
                other.number == address.number ? value
                                               : germ_memory_read_low(trial->before, other));
}

static void assert_unchanged(const Trial *trial) {
  assert_only_change(trial, (GermAddress){UINT32_MAX}, NULL);
}

static void number_the_blocks(GermMemory *memory) {
  for (uint32_t i = 0; i < all_blocks(memory); i++) {
    GermValue number = germ_value_int(i);
    assert_true(germ_memory_write_low(memory, (GermAddress){i}, &number));
  }
}

/* Different addresses name different blocks, and different labels different addresses. */
static void uniqueness(Trial *trial) {
  number_the_blocks(trial->memory);
  for (uint32_t i = 0; i < all_blocks(trial->memory); i++)
    assert_int_equal(germ_memory_read_low(trial->memory, (GermAddress){i})->as.integer, i);
  for (GermLabel other = {0}; other.number < germ_memory_normal_blocks(trial->memory);
       other.number++)
    assert_int_equal(germ_label_to_address(trial->memory, other).number == trial->address.number,
                     other.number == trial->label.number);
}

/* A block has one address: what is written once shows once, and not past the end. */
static void singleness(Trial *trial) {
  GermValue mark = germ_value_term(GERM_VALUE_INT, 77);
  assert_true(germ_memory_write(trial->memory, trial->label, &mark));
  unsigned sightings = 0;
  for (uint32_t i = 0; i < all_blocks(trial->memory); i++)
    sightings += germ_value_equal(germ_memory_read_low(trial->memory, (GermAddress){i}), &mark);
  assert_int_equal(sightings, 1);
  GermAddress alias = {trial->address.number + all_blocks(trial->memory)};
  assert_null(germ_memory_read_low(trial->memory, alias));
}

/* A block is reached only by its address, and a special one by no label at all. */
static void isolation(Trial *trial) {
  uint32_t specials = germ_memory_special_blocks(trial->memory);
  for (uint32_t i = 0; i < specials; i++) {
    GermLabel label;
    assert_false(germ_address_to_label(trial->memory, (GermAddress){i}, &label));
    GermLabel wrapping = {i - specials};
    assert_null(germ_memory_read(trial->memory, wrapping));
    assert_false(germ_memory_write(trial->memory, wrapping, &trial->value));
    assert_false(germ_memory_write_checked(trial->memory, &trial->who, wrapping, &trial->value));
  }
  assert_unchanged(trial);
  assert_true(trial->address.number >= specials);
  assert_true(germ_memory_write(trial->memory, trial->label, &trial->value));
  assert_only_change(trial, trial->address, &trial->value);
}

static void inversion(Trial *trial) {
  GermLabel by_address = {UINT32_MAX}, by_number = {UINT32_MAX};
  assert_true(germ_address_to_label(trial->memory, trial->address, &by_address));
  assert_true(germ_number_to_label(trial->memory, germ_label_to_number(trial->label), &by_number));
  assert_int_equal(by_address.number, trial->label.number);
  assert_int_equal(by_number.number, trial->label.number);
  uint64_t too_large = germ_label_to_number(trial->label) + (UINT64_C(1) << 32);
  assert_false(germ_number_to_label(trial->memory, too_large, &by_number));
}

static void read_low_correct(Trial *trial) {
  GermAddress address = random_address(trial->random, trial->memory);
  germ_memory_set_all(trial->memory, &trial->value);
  assert_same(germ_memory_read_low(trial->memory, address), &trial->value);
  number_the_blocks(trial->memory);
  assert_int_equal(germ_memory_read_low(trial->memory, address)->as.integer, address.number);
}

static void read_correct(Trial *trial) {
  number_the_blocks(trial->memory);
  assert_int_equal(germ_memory_read(trial->memory, trial->label)->as.integer,
                   trial->address.number);
}

static void read_checked_correct(Trial *trial) {
  assert_true(germ_memory_write(trial->memory, trial->label, &trial->value));
  const GermValue *read = germ_memory_read_checked(trial->memory, &trial->who, trial->label);
  if (germ_memory_may_access(trial->memory, &trial->who, trial->label, NULL))
    assert_same(read, &trial->value);
  else
    assert_null(read);
}

static void write_low_correct(Trial *trial) {
  GermAddress address = random_address(trial->random, trial->memory);
  assert_true(germ_memory_write_low(trial->memory, address, &trial->value));
  assert_only_change(trial, address, &trial->value);
}

static void write_correct(Trial *trial) {
  assert_true(germ_memory_write(trial->memory, trial->label, &trial->value));
  assert_only_change(trial, trial->address, &trial->value);
}

/* The first write meets a block shared with the fork, and the later ones an unshared block. */
static void write_checked_correct(Trial *trial) {
  for (int round = 0; round < 4; round++) {
    GermValue old = germ_value_copy(germ_memory_read(trial->memory, trial->label));
    GermValue value = random_value(trial->random);
    bool allowed = germ_memory_may_access(trial->memory, &trial->who, trial->label, &value);
    assert_int_equal(germ_memory_write_checked(trial->memory, &trial->who, trial->label, &value),
                     allowed);
    assert_only_change(trial, trial->address, allowed ? &value : &old);
    germ_value_clear(&value);
    germ_value_clear(&old);
  }
}

static uint64_t strided(void *stride, uint64_t number, uint64_t offset) {
  return number + *(const uint64_t *)stride * offset;
}

static void offset_correct(Trial *trial) {
  uint64_t stride = (uint64_t)g_rand_int_range(trial->random, -2, 3);
  uint64_t offset = random_below(trial->random, 20);
  uint64_t number = strided(&stride, germ_label_to_number(trial->label), offset);
  GermLabel expected = {0}, found = {0};
  assert_int_equal(
      germ_memory_offset(trial->memory, trial->label, strided, &stride, offset, &found),
      germ_number_to_label(trial->memory, number, &expected));
  assert_int_equal(found.number, expected.number);
}

static bool has_kind(void *kind, const GermValue *value) {
  return value->kind == *(const GermValueKind *)kind;
}

/* The lemma's three cases: a match here, no next block, or the search from the next block. */
static void search_correct(Trial *trial) {
  GermValueKind *kind = &trial->value.kind;
  GermLabel expected = trial->label, found = {0};
  bool exists = true;
  while (exists && !has_kind(kind, germ_memory_read(trial->memory, expected)))
    exists = germ_number_to_label(trial->memory, germ_label_to_number(expected) + 1, &expected);
  assert_int_equal(germ_memory_search(trial->memory, trial->label, has_kind, kind, &found), exists);
  assert_int_equal(found.number, exists ? expected.number : 0);
}

/* Allocation gives the first allocatable block, changes nothing, and never gives a taken one. */
static void allocate_correct(Trial *trial) {
  GermLabel found = {germ_memory_normal_blocks(trial->memory)};
  bool exists = germ_memory_allocate(trial->memory, trial->label, &found);
  assert_unchanged(trial);
  for (GermLabel passed = trial->label; passed.number < found.number; passed.number++)
    assert_false(germ_value_allocatable(germ_memory_read(trial->memory, passed)));
  if (!exists)
    return;
  assert_true(germ_value_allocatable(germ_memory_read(trial->memory, found)));
  trial->value.info.occupied = true;
  assert_true(germ_memory_write(trial->memory, found, &trial->value));
  GermLabel next;
  assert_true(!germ_memory_allocate(trial->memory, trial->label, &next) ||
              next.number > found.number);
}

static void release_correct(Trial *trial) {
  assert_true(germ_memory_write(trial->memory, trial->label, &trial->value));
  assert_true(germ_memory_release(trial->memory, trial->label));
  assert_only_change(trial, trial->address, &initial);
  GermLabel allocated, empty;
  assert_true(germ_memory_allocate(trial->memory, trial->label, &allocated));
  assert_true(germ_memory_search_empty(trial->memory, trial->label, &empty));
  assert_int_equal(allocated.number, trial->label.number);
  assert_int_equal(empty.number, trial->label.number);
}

static void init_correct(Trial *trial) {
  germ_memory_init(trial->memory);
  for (uint32_t i = 0; i < all_blocks(trial->memory); i++)
    assert_same(germ_memory_read_low(trial->memory, (GermAddress){i}), &initial);
}

static void try_law(void **law) {
  for (guint32 seed = 1; seed <= TRIALS; seed++) {
    Trial trial = {.random = g_rand_new_with_seed(seed)};
    trial.memory = random_memory(trial.random);
    trial.before = germ_memory_fork(trial.memory);
    trial.label = random_label(trial.random, trial.memory);
    trial.address = germ_label_to_address(trial.memory, trial.label);
    trial.value = random_value(trial.random);
    trial.who = random_accessor(trial.random);
    ((const Law *)*law)->check(&trial);
    germ_value_clear(&trial.value);
    germ_memory_free(trial.before);
    germ_memory_free(trial.memory);
    g_rand_free(trial.random);
  }
}

int main(void) {
  static Law laws[] = {
      {"Theorem 1, uniqueness", uniqueness},
      {"Theorem 2, singleness", singleness},
      {"Corollary 1, isolation", isolation},
      {"Lemma 1, inversion", inversion},
      {"Lemma 2, low read", read_low_correct},
      {"Lemma 3, direct read", read_correct},
      {"Lemma 4, checked read", read_checked_correct},
      {"Lemma 5, low write", write_low_correct},
      {"Lemma 6, direct write", write_correct},
      {"Lemma 7, checked write", write_checked_correct},
      {"Lemma 8, offset", offset_correct},
      {"Lemma 9, search", search_correct},
      {"allocate", allocate_correct},
      {"free", release_correct},
      {"init", init_correct},
  };
  struct CMUnitTest tests[G_N_ELEMENTS(laws)];
  for (size_t i = 0; i < G_N_ELEMENTS(laws); i++)
    tests[i] = (struct CMUnitTest){laws[i].name, try_law, NULL, NULL, &laws[i]};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
