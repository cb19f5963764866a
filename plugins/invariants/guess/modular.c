#include "modular.h"

#include <dlfcn.h>
#include <flint/nmod_mat.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_FRACTION_PART = 1 << 26,
  /* With fewer columns, plain elimination is over before FLINT would have loaded. */
  FLINT_COLUMNS = 150,
};

bool residue_to_fraction(Residue residue, int64_t *numerator, int64_t *denominator) {
  int64_t rests[] = {PRIME, (int64_t)residue};
  int64_t factors[] = {0, 1};
  while (rests[1] > MAX_FRACTION_PART) {
    int64_t quotient = rests[0] / rests[1];
    int64_t rest = rests[0] - quotient * rests[1];
    int64_t factor = factors[0] - quotient * factors[1];
    rests[0] = rests[1];
    rests[1] = rest;
    factors[0] = factors[1];
    factors[1] = factor;
  }
  *numerator = factors[1] < 0 ? -rests[1] : rests[1];
  *denominator = llabs(factors[1]);
  return *denominator <= MAX_FRACTION_PART;
}

static Residue residue_invert(Residue base) {
  Residue power = 1;
  for (uint64_t exponent = PRIME - 2; exponent > 0; exponent >>= 1) {
    if (exponent & 1)
      power = residue_multiply(power, base);
    base = residue_multiply(base, base);
  }
  return power;
}

static void add_row(Residue *row, Residue factor, const Residue *other, size_t count) {
  for (size_t i = 0; i < count; i++)
    row[i] = residue_add(row[i], residue_multiply(factor, other[i]));
}

static void reduce_plainly(Residue *cells, size_t rows, size_t columns) {
  for (size_t column = 0, rank = 0; column < columns && rank < rows; column++) {
    Residue *pivot = &cells[rank * columns + column];
    size_t width = columns - column;
    for (size_t row = rank + 1; *pivot == 0 && row < rows; row++)
      add_row(pivot, 1, &cells[row * columns + column], width);
    if (*pivot == 0)
      continue;
    Residue inverse = residue_invert(*pivot);
    for (size_t i = 0; i < width; i++)
      pivot[i] = residue_multiply(pivot[i], inverse);
    for (size_t row = 0; row < rows; row++) {
      Residue *cell = &cells[row * columns + column];
      if (row != rank && *cell != 0)
        add_row(cell, PRIME - *cell, pivot, width);
    }
    rank++;
  }
}

#define FLINT_FUNCTION(library, name) ((__typeof__(&(name)))dlsym(library, #name))

static bool reduce_with_flint(Residue *cells, size_t rows, size_t columns) {
  void *flint = dlopen(FLINT_SONAME, RTLD_LAZY | RTLD_NODELETE);
  if (flint == NULL)
    return false;
  nmod_mat_t matrix;
  FLINT_FUNCTION(flint, nmod_mat_init)(matrix, (slong)rows, (slong)columns, PRIME);
  for (size_t row = 0; row < rows; row++)
    memcpy(&nmod_mat_entry(matrix, row, 0), &cells[row * columns], columns * sizeof *cells);
  FLINT_FUNCTION(flint, nmod_mat_rref)(matrix);
  for (size_t row = 0; row < rows; row++)
    memcpy(&cells[row * columns], &nmod_mat_entry(matrix, row, 0), columns * sizeof *cells);
  FLINT_FUNCTION(flint, nmod_mat_clear)(matrix);
  dlclose(flint);
  return true;
}

void matrix_reduce(Residue *cells, size_t rows, size_t columns) {
  if (columns < FLINT_COLUMNS || !reduce_with_flint(cells, rows, columns))
    reduce_plainly(cells, rows, columns);
}
