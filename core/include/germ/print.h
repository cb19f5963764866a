/* Terms as text. */
#ifndef GERM_PRINT_H
#define GERM_PRINT_H

#include <germ/term.h>

#ifdef __cplusplus
extern "C" {
#endif

/* An equivalent verbatim term as a person would write it: `x + y == n` for `x + y - n == 0`,
 * `i < n` for `!(n - i <= 0)`. */
GERM_API GermTerm germ_term_tidy(GermContext *context, GermTerm term);

/* How a language writes an operator. In `pattern`, $0 to $4 stand for operands, bracketed where
 * they bind no tighter than `precedence`; <0 for one that may bind equally; and @0 for one that
 * never needs brackets. So "<0 - $1" associates to the left. `$$`, `<<` and `@@` are literal, as
 * are these signs when no digit follows. */
typedef struct GermSpelling {
  GermOp op;
  uint32_t precedence; /* Higher binds tighter; GERM_ATOMIC never needs brackets. */
  const char *pattern;
} GermSpelling;
enum { GERM_ATOMIC = 1000 };

typedef struct GermSyntax {
  uint32_t size; /* sizeof(GermSyntax) */
  /* Ends with GERM_OP_NONE. Other operators keep the default spelling, which is C's, with
   * precedences 10 (?: and ==>), 20 (||), 30 (&&), 40 (== !=), 50 (< <= > >=), 60 (+ -),
   * 70 (* / %) and 80 (unary), and with functions such as `min(a, b)` for what C lacks. */
  const GermSpelling *spellings;
  /* Optional. Asked about each subterm first: its whole text, as an atom, or NULL. */
  char *(*special)(void *user, GermTerm term);
  void *user;
} GermSyntax;

/* `syntax` may be NULL. Text past `limit` bytes (0: no limit) is cut and ends with "...". */
GERM_API char *germ_term_print(GermContext *context, GermTerm term, const GermSyntax *syntax,
                               size_t limit);

/* A value for people and for JSON: "-3", "true", "[1, 0, 2]" for a short array, and
 * "{4: 1, 9: 2, else: 0}" for other maps. Terms that are not constant print as terms. */
GERM_API char *germ_value_print(GermContext *context, GermTerm value, GermType type);
/* The reverse. GERM_NO_TERM, with the context's error set, unless it is a value of that type. */
GERM_API GermTerm germ_value_parse(GermContext *context, const char *text, GermType type);

#ifdef __cplusplus
}
#endif

#endif
