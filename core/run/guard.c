#include "guard.h"

#include "term/simplify.h"

GermTerm guard_extend(GermContext *context, GermTerm guard, GermTerm condition) {
  GermTerm both = make_and(context, guard, condition);
  if (both == guard || both == GERM_FALSE || guard == GERM_TRUE)
    return both;
  return TERM_INTERN(context, AND, guard, condition);
}

/* What a guard adds to one of its ancestors: `oldest && rest`. */
typedef struct Branch {
  GermTerm ancestor, oldest, rest;
} Branch;

static void step_back(GermContext *context, Branch *branch) {
  bool chained = op_of(context, branch->ancestor) == GERM_OP_AND;
  branch->rest = make_and(context, branch->rest, branch->oldest);
  branch->oldest = chained ? operand_of(context, branch->ancestor, 1) : branch->ancestor;
  branch->ancestor = chained ? operand_of(context, branch->ancestor, 0) : GERM_TRUE;
}

GermTerm guard_join(GermContext *context, GermTerm first, GermTerm second, GermTerm *selector) {
  Branch a = {first, GERM_TRUE, GERM_TRUE};
  Branch b = {second, GERM_TRUE, GERM_TRUE};
  /* A term is younger than its operands and than GERM_TRUE, so has the greater handle. */
  while (a.ancestor != b.ancestor)
    step_back(context, a.ancestor > b.ancestor ? &a : &b);
  if (a.oldest == make_not(context, b.oldest)) {
    *selector = a.oldest;
    return guard_extend(context, a.ancestor, make_ite(context, a.oldest, a.rest, b.rest));
  }
  GermTerm own = a.ancestor == GERM_TRUE ? first : make_and(context, a.oldest, a.rest);
  GermTerm other = b.ancestor == GERM_TRUE ? second : make_and(context, b.oldest, b.rest);
  *selector = own;
  return guard_extend(context, a.ancestor, make_or(context, own, other));
}
