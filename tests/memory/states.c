/* Persistence, size and the access policy. The large cases could not finish if a state were
 * laid out or copied whole. */
#include "generate.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static const uint32_t most_labels = (UINT32_C(1) << 31) - GERM_BUILTIN_SPECIALS;

static bool counted_is_int(void *calls, const GermValue *value) {
  ++*(unsigned *)calls;
  return value->kind == GERM_VALUE_INT;
}

static void unwritten_blocks_cost_nothing(G_GNUC_UNUSED void **state) {
  assert_null(germ_memory_new(most_labels, 1));
  assert_null(germ_memory_new(1, UINT32_MAX));
  GermMemory *memory = germ_memory_new(most_labels, 0);
  GermValue truth = germ_value_bool(true), seven = germ_value_int(7);
  GermLabel last = {most_labels - 1}, found;
  germ_memory_set_all(memory, &truth);
  assert_true(germ_memory_write(memory, last, &seven));
  unsigned calls = 0;
  assert_true(germ_memory_search(memory, (GermLabel){0}, counted_is_int, &calls, &found));
  assert_int_equal(found.number, last.number);
  assert_in_range(calls, 1, 200);
  assert_false(germ_memory_search_empty(memory, (GermLabel){0}, &found));
  germ_memory_free(memory);
}

static void every_version_stays_readable(G_GNUC_UNUSED void **state) {
  enum { VERSIONS = 20000, STRIDE = 50 };
  GermMemory *memory = germ_memory_new(VERSIONS * STRIDE, 0);
  GermMemory **versions = g_new(GermMemory *, VERSIONS);
  for (uint32_t i = 0; i < VERSIONS; i++) {
    versions[i] = germ_memory_fork(memory);
    GermValue number = germ_value_int(i);
    assert_true(germ_memory_write(memory, (GermLabel){i * STRIDE}, &number));
  }
  germ_memory_free(memory);
  for (uint32_t i = 0; i < VERSIONS; i++) {
    assert_int_equal(germ_memory_read(versions[i], (GermLabel){i * STRIDE})->kind,
                     GERM_VALUE_UNDEF);
    if (i > 0)
      assert_int_equal(germ_memory_read(versions[i], (GermLabel){i / 2 * STRIDE})->as.integer,
                       i / 2);
    germ_memory_free(versions[i]);
  }
  g_free(versions);
}

static void an_unshared_block_is_written_in_place(G_GNUC_UNUSED void **state) {
  GermMemory *memory = germ_memory_new(1000, 0);
  GermValue one = germ_value_int(1);
  GermLabel label = {900};
  germ_memory_write(memory, label, &one);
  const GermValue *place = germ_memory_read(memory, label);
  germ_memory_free(germ_memory_fork(memory));
  germ_memory_write(memory, label, &one);
  assert_ptr_equal(germ_memory_read(memory, label), place);
  germ_memory_free(memory);
}

static void a_memory_may_have_no_labels(G_GNUC_UNUSED void **state) {
  GermMemory *memory = germ_memory_new(0, 0);
  GermLabel label = {0};
  assert_non_null(germ_memory_read_low(memory, (GermAddress){GERM_ADDRESS_THROW}));
  assert_null(germ_memory_read(memory, label));
  assert_false(germ_memory_allocate(memory, label, &label));
  germ_memory_free(memory);
}

static bool no_overdraft(void *limit, const GermAccessor *who, const GermValue *block,
                         const GermValue *incoming) {
  return germ_access_default(NULL, who, block, incoming) &&
         (incoming == NULL || incoming->as.integer >= *(const int64_t *)limit);
}

static void a_policy_can_be_replaced(G_GNUC_UNUSED void **state) {
  GermMemory *lenient = germ_memory_new(1, 0), *parent = germ_memory_fork(lenient);
  int64_t limit = -10;
  germ_memory_set_policy(parent, no_overdraft, &limit);
  GermMemory *strict = germ_memory_fork(parent);
  const GermAccessor who = {0};
  const GermLabel balance = {0};
  const GermValue small = germ_value_int(-10), large = germ_value_int(-11);

  assert_true(germ_memory_write_checked(strict, &who, balance, &small));
  assert_false(germ_memory_write_checked(strict, &who, balance, &large));
  assert_int_equal(germ_memory_read_checked(strict, &who, balance)->as.integer, -10);
  assert_true(germ_memory_write_checked(lenient, &who, balance, &large));
  germ_memory_set_policy(strict, NULL, NULL);
  assert_true(germ_memory_write_checked(strict, &who, balance, &large));
  germ_memory_free(strict);
  germ_memory_free(parent);
  germ_memory_free(lenient);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(unwritten_blocks_cost_nothing),
      cmocka_unit_test(every_version_stays_readable),
      cmocka_unit_test(an_unshared_block_is_written_in_place),
      cmocka_unit_test(a_memory_may_have_no_labels),
      cmocka_unit_test(a_policy_can_be_replaced),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
