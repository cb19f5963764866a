/* Exact linear algebra modulo a large prime, where numbers cannot grow. */
#ifndef INVARIANTS_MODULAR_H
#define INVARIANTS_MODULAR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRIME ((UINT64_C(1) << 61) - 1)

typedef uint64_t Residue;
__extension__ typedef unsigned __int128 ResidueProduct;

static inline Residue residue_add(Residue left, Residue right) {
  Residue sum = left + right;
  return sum >= PRIME ? sum - PRIME : sum;
}

static inline Residue residue_multiply(Residue left, Residue right) {
  ResidueProduct product = (ResidueProduct)left * right;
  return residue_add((Residue)(product & PRIME), (Residue)(product >> 61));
}

/* The fraction with a small numerator and a small positive denominator that has this residue. */
bool residue_to_fraction(Residue residue, int64_t *numerator, int64_t *denominator);

/* Brings a matrix, stored row by row, to reduced row echelon form. */
void matrix_reduce(Residue *cells, size_t rows, size_t columns);

#endif
