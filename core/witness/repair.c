#include "repair.h"

#include "term/integer.h"
#include "term/rewrite.h"
#include "term/simplify.h"

enum { BASE_STEPS = 24, STEPS_PER_CONDITION = 3, MAX_STEPS = 200 };

typedef struct Repair {
  GermContext *context;
  Dice *dice;
  TermTable *values;
  GermRewriter *evaluator;
} Repair;

static GermTerm look_up(void *user, GermTerm term) {
  return table_get(user, term);
}

GermRewriter *evaluator_under(GermContext *context, TermTable *values) {
  return germ_rewriter_new(context, GERM_REWRITE_EVALUATE, look_up, values);
}

static GermTerm value_under(GermContext *context, TermTable *values, GermTerm term) {
  return rewrite_once(context, GERM_REWRITE_EVALUATE, look_up, values, term);
}

static bool is_true(const Repair *self, GermTerm condition) {
  return germ_rewrite(self->evaluator, condition) == GERM_TRUE;
}

/* An atom whose change would help to turn the condition's value round. */
static GermTerm blame(const Repair *self, GermTerm condition) {
  for (;;) {
    const Node *node = node_of(self->context, condition);
    if (node->op == GERM_OP_NOT) {
      condition = node->operands[0];
    } else if (node->op == GERM_OP_AND || node->op == GERM_OP_OR) {
      size_t side = dice_below(self->dice, 2);
      bool guilty = is_true(self, node->operands[side]) == is_true(self, condition);
      condition = node->operands[guilty ? side : 1 - side];
    } else if (node->op == GERM_OP_ITE) {
      size_t arm = is_true(self, node->operands[0]) ? 1 : 2;
      condition = node->operands[dice_below(self->dice, 4) == 0 ? 0 : arm];
    } else {
      return condition;
    }
  }
}

/* A symbol, or a read of one, picked evenly from those in a term. */
typedef struct Pick {
  const Repair *repair;
  uint64_t seen;
  GermTerm unknown;
} Pick;

static void consider(void *user, GermTerm term) {
  Pick *pick = user;
  const GermContext *context = pick->repair->context;
  GermTerm symbol = op_of(context, term) == GERM_OP_SELECT ? operand_of(context, term, 0) : term;
  if (sort_of(context, term) != GERM_SORT_MAP && table_get(pick->repair->values, symbol) != 0 &&
      dice_below(pick->repair->dice, ++pick->seen) == 0)
    pick->unknown = term;
}

static void set(const Repair *self, GermTerm unknown, GermTerm value) {
  GermContext *context = self->context;
  if (op_of(context, unknown) == GERM_OP_SELECT) {
    GermTerm key = value_under(context, self->values, operand_of(context, unknown, 1));
    unknown = operand_of(context, unknown, 0);
    if (key == GERM_NO_TERM)
      return;
    value = make_store(context, table_get(self->values, unknown), key, value);
  }
  if (germ_type_admits(context, germ_symbol_type(context, unknown), value))
    table_set(self->values, unknown, value);
}

/* What a comparison's sum should become. */
static GermTerm goal_of(const Repair *self, const Node *comparison, bool was_true) {
  Dice *dice = self->dice;
  int64_t slack = dice_below(dice, 4) == 0 ? 0 : (int64_t)dice_below(dice, dice->scale % 65536 + 1);
  if (comparison->op == GERM_OP_EQ && !was_true)
    slack = 0;
  return int_plus(self->context, comparison->operands[1], was_true ? slack + 1 : -slack);
}

static void mend(const Repair *self, GermTerm atom) {
  GermContext *context = self->context;
  Pick pick = {self, 0, GERM_NO_TERM};
  germ_walk(context, &atom, 1, consider, &pick);
  GermTerm old = germ_rewrite(self->evaluator, pick.unknown);
  if (old == GERM_NO_TERM)
    return;
  if (sort_of(context, old) == GERM_SORT_BOOL) {
    set(self, pick.unknown, make_not(context, old));
    return;
  }
  const Node *node = node_of(context, atom);
  bool solvable =
      (node->op == GERM_OP_LE || node->op == GERM_OP_EQ) && is_int(context, node->operands[1]);
  GermTerm before = solvable ? germ_rewrite(self->evaluator, node->operands[0]) : GERM_NO_TERM;
  bool was_true = is_true(self, atom);
  set(self, pick.unknown, int_plus(context, old, 1));
  GermTerm after = solvable ? value_under(context, self->values, node->operands[0]) : GERM_NO_TERM;
  if (before == GERM_NO_TERM || after == GERM_NO_TERM || before == after) {
    set(self, pick.unknown, dice_draw(self->dice, GERM_TYPE_INT));
    return;
  }
  GermTerm distance = INT_OP(context, SUB, goal_of(self, node, was_true), before);
  GermTerm change = INT_OP(context, DIV, distance, INT_OP(context, SUB, after, before));
  set(self, pick.unknown, INT_OP(context, ADD, old, change));
}

void repair(Dice *dice, TermTable *values, const GermTerm *conditions, size_t count) {
  Repair self = {dice->context, dice, values, NULL};
  size_t steps = MIN(BASE_STEPS + STEPS_PER_CONDITION * count, MAX_STEPS);
  for (size_t broken = 0; broken < count && steps > 0; steps--) {
    self.evaluator = evaluator_under(self.context, values);
    for (broken = 0; broken < count && is_true(&self, conditions[broken]);)
      broken++;
    if (broken < count)
      mend(&self, blame(&self, conditions[broken]));
    germ_rewriter_free(self.evaluator);
  }
}
