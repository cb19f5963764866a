/* The little that must be known of Solidity's tokens before the compiler sees a file. */
#ifndef SOLIDITY_IMPORTS_H
#define SOLIDITY_IMPORTS_H

#include <glib.h>

typedef struct Import {
  char *path;        /* With its escapes undone. */
  size_t begin, end; /* Of the literal. */
} Import;

/* The imports of a text that ends with a NUL. What is malformed is left to the compiler. */
GArray *imports_find(const char *text);

/* Outside the string literals of valid UTF-8, overwrites each byte of an odd space with a plain
 * one. The compiler refuses such spaces, and offsets must not move. */
void blank_odd_spaces(char *text);

#endif
