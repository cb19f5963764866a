/* Since 1.1. Operations that are derived from the operators of <germ/term.h>, so that every solver
 * and certificate knows them. Like germ_apply() they simplify, and give GERM_NO_TERM for a misuse
 * or a missing operand. */
#ifndef GERM_DERIVED_H
#define GERM_DERIVED_H

#include <germ/program.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Ranges of maps */

/* The context's one symbol of GERM_TYPE_INT for binding. Tabulations and quantifiers that differ
 * only in their symbols are different terms, so sharing it lets solvers see more equalities. */
GERM_API GermTerm germ_key_symbol(GermContext *context);
/* `into`, with the `count` entries from key `to` on replaced by those of `from_map` from key `from`
 * on. The ranges may overlap. A count below 1 copies nothing. */
GERM_API GermTerm germ_map_copy(GermContext *context, GermTerm into, GermTerm to, GermTerm from_map,
                                GermTerm from, GermTerm count);
/* Whether two maps agree at each from <= key < until. */
GERM_API GermTerm germ_maps_equal(GermContext *context, GermTerm left, GermTerm right,
                                  GermTerm from, GermTerm until);

/* Several keys as one. `inner_type` is GERM_TYPE_BOOL or has both bounds, and `size` is the number
 * of its values. A boolean key counts as 0 or 1. */

/* outer * size + (inner - low). Keys differ as their parts do while `inner` is of its type. Where
 * its bounds show that, and size is 256 or more, comparisons of keys simplify to those of parts. */
GERM_API GermTerm germ_key_join(GermContext *context, GermTerm outer, GermTerm inner,
                                GermType inner_type);
/* The parts of a joined key. The outer one is an integer. */
GERM_API GermTerm germ_key_outer(GermContext *context, GermTerm key, GermType inner_type);
GERM_API GermTerm germ_key_inner(GermContext *context, GermTerm key, GermType inner_type);
/* The keys with this outer part are those with from <= key < until: the range for a sum, a
 * quantifier or a tabulation over the row. For deeper keys, germ_row_from() of both ends gives the
 * range one level down. */
GERM_API GermTerm germ_row_from(GermContext *context, GermTerm outer, GermType inner_type);
GERM_API GermTerm germ_row_until(GermContext *context, GermTerm outer, GermType inner_type);
/* Declares a view whose `value` is over several symbols, outermost first, each of a type fit for an
 * inner key. The view's one key joins them all, beginning with an outer part of 0. */
GERM_API void germ_declare_joined_view(GermProgram *program, const char *name, GermTerm value,
                                       const GermTerm *keys, size_t count);

/* Shifts and powers */

enum { GERM_MAX_SHIFT = 1024, GERM_MAX_POWER_BITS = 512 };

/* value * 2^amount, and value / 2^amount rounded down. The amount counts as `most` above it and as
 * 0 below 0. `most` is at most GERM_MAX_SHIFT. */
GERM_API GermTerm germ_shift_left(GermContext *context, GermTerm value, GermTerm amount,
                                  uint32_t most);
GERM_API GermTerm germ_shift_right(GermContext *context, GermTerm value, GermTerm amount,
                                   uint32_t most);
/* base^exponent if its magnitude is below 2^bits, and else some value of at least that magnitude.
 * Its bounds are finite. 0^0 is 1, and a negative exponent counts as 0. `bits` is from 1 to
 * GERM_MAX_POWER_BITS. */
GERM_API GermTerm germ_power(GermContext *context, GermTerm base, GermTerm exponent, uint32_t bits);

#ifdef __cplusplus
}
#endif

#endif
