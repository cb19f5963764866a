/* Elimination finds planted dependencies, both in small matrices and in those that go to FLINT. */
#include "guess/modular.h"

#include <dlfcn.h>
#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void expect_fraction(Residue residue, int64_t numerator, int64_t denominator) {
  int64_t above = 0;
  int64_t below = 0;
  assert_true(residue_to_fraction(residue, &above, &below));
  assert_int_equal(above, numerator);
  assert_int_equal(below, denominator);
}

/* The columns are random, but that 3 * last == 2 * first - 7 * second. */
static void find_planted_dependency(size_t columns) {
  size_t rows = columns + 4;
  size_t last = columns - 1;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree Residue *cells = g_new(Residue, rows * columns);
  for (Residue *row = cells; row < cells + rows * columns; row += columns) {
    for (size_t i = 0; i < columns; i++)
      row[i] = 3 * (Residue)g_rand_int(random);
    row[last] = residue_add(2 * row[0] / 3, residue_multiply(PRIME - 7, row[1] / 3));
  }
  matrix_reduce(cells, rows, columns);
  expect_fraction(cells[last], 2, 3);
  expect_fraction(cells[columns + last], -7, 3);
  for (size_t row = 2; row < rows; row++)
    expect_fraction(cells[row * columns + last], 0, 1);
}

static bool flint_is_loaded(void) {
  return dlopen(FLINT_SONAME, RTLD_LAZY | RTLD_NOLOAD) != NULL;
}

static void only_large_matrices_load_flint(void **state) {
  (void)state;
  find_planted_dependency(12);
  assert_false(flint_is_loaded());
  find_planted_dependency(200);
  assert_true(flint_is_loaded());
}

static void most_residues_are_no_small_fraction(void **state) {
  (void)state;
  int64_t numerator = 0;
  int64_t denominator = 0;
  size_t fractions = 0;
  Residue residue = 3;
  for (size_t i = 0; i < 1000; i++) {
    residue = residue_add(residue_multiply(residue, residue), 1);
    fractions += residue_to_fraction(residue, &numerator, &denominator);
  }
  assert_in_range(fractions, 1, 30);
  expect_fraction(PRIME - 5, -5, 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(only_large_matrices_load_flint),
      cmocka_unit_test(most_residues_are_no_small_fraction),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
