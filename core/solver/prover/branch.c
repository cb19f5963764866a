/* Splitting on the unknowns alone never ends on `2x == 2y + z && z == 1`. So the unknowns are first
 * changed, by steps that keep the integer points, until the constraints in force are triangular,
 * and the split is on one of the new unknowns. It may be any form: none of this is trusted. */
#include "branch.h"

/* One of the new unknowns. */
typedef struct Axis {
  const Form *definition;
  const Form *factors; /* In each constraint, whose number stands for a variable. */
} Axis;

typedef struct Lattice {
  Constraints *constraints;
  bool heeds_splits;    /* Earlier splits can hide the constraints that matter. */
  LIST(Variable) tight; /* The constraints: variables with close bounds, the closest first. */
  Axis *leading;        /* By constraint: the axis that first appears in it. */
  LIST(Axis) loose;     /* Those in no constraint. */
} Lattice;

static Ratio value_of(const Constraints *constraints, Variable variable) {
  return tableau_column(&constraints->simplex.tableau, variable)->value;
}

static bool matters(const Constraints *constraints, Variable variable) {
  const Form *definition = constraints->quantities.items[variable].definition;
  return definition != NULL ? is_relevant_form(&constraints->relevance, definition)
                            : is_relevant(&constraints->relevance, unknown_subject(variable));
}

static Bound heeded_bound(const Lattice *self, Variable variable, Side side) {
  Bound bound = *simplex_bound(&self->constraints->simplex, variable, side);
  bool ignored = bound.cause > NEVER && !self->heeds_splits &&
                 self->constraints->atoms.items[proposition_of(bound.cause)].is_split;
  return ignored ? (Bound){0} : bound;
}

/* How much a variable's bounds constrain it: the bits of their distance, or one of these. */
enum { MAX_NARROW_BITS = 16, AT_ONE_BOUND, UNCONSTRAINED };

static size_t looseness(const Lattice *self, Variable variable) {
  const Constraints *constraints = self->constraints;
  if (!matters(constraints, variable))
    return UNCONSTRAINED;
  Scratch *scratch = constraints->scratch;
  Bound low = heeded_bound(self, variable, LOWER);
  Bound high = heeded_bound(self, variable, UPPER);
  if (low.cause != NO_LITERAL && high.cause != NO_LITERAL) {
    size_t bits = germ_int_bits(scratch->numbers, INTEGER(scratch, SUB, high.limit, low.limit));
    if (bits <= MAX_NARROW_BITS)
      return bits;
  }
  Ratio value = value_of(constraints, variable);
  bool is_met = (low.cause != NO_LITERAL && ratio_compare(scratch, value, low.limit) == 0) ||
                (high.cause != NO_LITERAL && ratio_compare(scratch, value, high.limit) == 0);
  return is_met ? AT_ONE_BOUND : UNCONSTRAINED;
}

static void list_tight(Lattice *self, size_t loosest) {
  uint32_t count = self->constraints->quantities.count;
  g_autofree uint8_t *ranks = g_malloc0(count);
  for (Variable variable = 0; variable < count; variable++)
    ranks[variable] = (uint8_t)looseness(self, variable);
  for (size_t rank = 0; rank <= loosest; rank++)
    for (Variable variable = 0; variable < count; variable++)
      if (ranks[variable] == rank)
        LIST_ADD(self->constraints->scratch, self->tight, variable);
}

/* Euclid's algorithm on the leading factors, until the axis leads in a constraint of its own. */
static void insert_axis(Lattice *self, Axis axis) {
  Scratch *scratch = self->constraints->scratch;
  while (axis.factors->count > 0 && !scratch_is_spent(scratch)) {
    Summand first = axis.factors->summands[0];
    Axis *leader = &self->leading[first.variable];
    if (leader->definition == NULL) {
      *leader = axis;
      return;
    }
    Integer times = INTEGER(scratch, QUOT, first.factor, leader->factors->summands[0].factor);
    if (times == SMALL(0)) {
      Axis displaced = *leader;
      *leader = axis;
      axis = displaced;
      continue;
    }
    axis.factors =
        form_add(scratch, axis.factors, INTEGER(scratch, SUB, SMALL(0), times), leader->factors);
    leader->definition = form_add(scratch, leader->definition, times, axis.definition);
  }
  LIST_ADD(scratch, self->loose, axis);
}

static void triangulate(Lattice *self) {
  Scratch *scratch = self->constraints->scratch;
  const Quantity *quantities = self->constraints->quantities.items;
  uint32_t count = self->constraints->quantities.count;
  g_autofree const Form **factors = g_new(const Form *, count);
  const Form *none = form_of_constant(scratch, SMALL(0));
  for (Variable variable = 0; variable < count; variable++)
    factors[variable] = none;
  for (uint32_t row = 0; row < self->tight.count; row++) {
    const Form *sum = quantities[self->tight.items[row]].definition;
    const Form *unit = form_of_variable(scratch, row);
    if (sum == NULL)
      sum = form_of_variable(scratch, self->tight.items[row]);
    for (uint32_t i = 0; i < sum->count; i++) {
      const Form **column = &factors[sum->summands[i].variable];
      *column = form_add(scratch, *column, sum->summands[i].factor, unit);
    }
  }
  for (Variable variable = 0; variable < count; variable++)
    if (quantities[variable].definition == NULL && matters(self->constraints, variable))
      insert_axis(self, (Axis){form_of_variable(scratch, variable), factors[variable]});
}

static bool split_first_fraction(Constraints *constraints, const Axis *axes, uint32_t count) {
  Scratch *scratch = constraints->scratch;
  for (uint32_t i = 0; i < count; i++) {
    if (axes[i].definition == NULL)
      continue;
    Ratio value = constraints_value(constraints, axes[i].definition);
    if (!ratio_is_integer(value)) {
      Integer shift =
          INTEGER(scratch, SUB, SMALL(0), INTEGER(scratch, DIV, value.top, value.bottom));
      uint32_t known = constraints->atoms.count;
      Literal split =
          constraints_at_most_zero(constraints, form_shift(scratch, axes[i].definition, shift));
      if (proposition_of(split) >= known)
        constraints->atoms.items[proposition_of(split)].is_split = true;
      search_insist(&constraints->search, split);
      return true;
    }
  }
  return false;
}

bool branch_on_fraction(Constraints *constraints, uint32_t attempt) {
  Variable fractional = 0;
  while (fractional < constraints->quantities.count &&
         (ratio_is_integer(value_of(constraints, fractional)) || !matters(constraints, fractional)))
    fractional++;
  if (fractional == constraints->quantities.count)
    return false;
  Lattice self = {.constraints = constraints, .heeds_splits = attempt % 4 >= 2};
  list_tight(&self, attempt % 2 == 0 ? MAX_NARROW_BITS : AT_ONE_BOUND);
  g_autofree Axis *leading = g_new0(Axis, self.tight.count + 1);
  self.leading = leading;
  triangulate(&self);
  if (!split_first_fraction(constraints, leading, self.tight.count))
    split_first_fraction(constraints, self.loose.items, self.loose.count);
  return true;
}
