#include "facts.h"

#include "term/bounds.h"
#include "term/integer.h"
#include "term/simplify.h"

/* How far to look into a condition and into a sum. Terms share parts, so this bounds the work. */
enum { LEARNING_DEPTH = 8, CONDITION_DEPTH = 4, SUM_DEPTH = 2 };

void facts_forget(Facts *self) {
  table_clear(&self->lows);
  table_clear(&self->highs);
}

static Interval recorded(const Facts *self, GermTerm term) {
  Interval known = {table_get(&self->lows, term), table_get(&self->highs, term)};
  return interval_meet(self->context, known, bounds_of(self->context, term));
}

static bool compares_with_constant(const GermContext *context, const Node *node) {
  return (node->op == GERM_OP_LE || node->op == GERM_OP_EQ) && is_int(context, node->operands[1]);
}

static void learn(Facts *self, GermTerm condition, bool truth, int depth) {
  GermContext *context = self->context;
  const Node *node = node_of(context, condition);
  if (node->op == GERM_OP_NOT) {
    learn(self, node->operands[0], !truth, depth);
  } else if (node->op == (truth ? GERM_OP_AND : GERM_OP_OR) && depth > 0) {
    learn(self, node->operands[0], truth, depth - 1);
    learn(self, node->operands[1], truth, depth - 1);
  } else if (compares_with_constant(context, node) && (truth || node->op == GERM_OP_LE)) {
    GermTerm limit = node->operands[1];
    Interval learned = {node->op == GERM_OP_EQ ? limit : GERM_NO_TERM, limit};
    if (!truth)
      learned = (Interval){int_plus(context, limit, 1), GERM_NO_TERM};
    learned = interval_meet(context, learned, recorded(self, node->operands[0]));
    table_set(&self->lows, node->operands[0], learned.low);
    table_set(&self->highs, node->operands[0], learned.high);
  }
}

void facts_learn(Facts *self, GermTerm condition) {
  learn(self, condition, true, LEARNING_DEPTH);
}

typedef struct Estimate {
  const Facts *facts;
  int depth;
} Estimate;

static Interval estimate(void *user, GermTerm term) {
  const Estimate *self = user;
  GermContext *context = self->facts->context;
  Interval known = recorded(self->facts, term);
  GermOp op = op_of(context, term);
  if (self->depth == 0 || op < GERM_OP_ADD || op > GERM_OP_MAX)
    return known;
  const Node *node = node_of(context, term);
  BoundsSource operands = {estimate, &(Estimate){self->facts, self->depth - 1}};
  Interval computed = bounds_of_application(context, op, node->operands, node->arity, &operands);
  return interval_disjoint(context, known, computed) ? known
                                                     : interval_meet(context, known, computed);
}

static GermTerm apply(Facts *self, GermTerm condition, int depth) {
  GermContext *context = self->context;
  const Node *node = node_of(context, condition);
  if (node->op == GERM_OP_NOT)
    return make_not(context, apply(self, node->operands[0], depth));
  if ((node->op == GERM_OP_AND || node->op == GERM_OP_OR) && depth > 0) {
    GermTerm sides[] = {apply(self, node->operands[0], depth - 1),
                        apply(self, node->operands[1], depth - 1)};
    bool same = sides[0] == node->operands[0] && sides[1] == node->operands[1];
    return same ? condition : make_application(context, node->op, 0, sides, 2);
  }
  if (!compares_with_constant(context, node))
    return condition;
  Interval sum = estimate(&(Estimate){self, SUM_DEPTH}, node->operands[0]);
  Interval limit = interval_point(node->operands[1]);
  if (node->op == GERM_OP_EQ && interval_disjoint(context, sum, limit))
    return GERM_FALSE;
  if (interval_below(context, limit, sum))
    return GERM_FALSE;
  bool holds = node->op == GERM_OP_EQ ? interval_within(context, sum, limit)
                                      : interval_at_most(context, sum, limit);
  return holds ? GERM_TRUE : condition;
}

GermTerm facts_apply(Facts *self, GermTerm condition) {
  return self->lows.count + self->highs.count == 0 ? condition
                                                   : apply(self, condition, CONDITION_DEPTH);
}
