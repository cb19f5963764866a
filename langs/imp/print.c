/* The core's printer does the layout. This file first translates the term into one whose operators
 * mean what IMP's signs mean: there a difference of nats stops at 0, and some operators are absent.
 */
#include "print.h"

#include "phrase.h"

#include <germ/print.h>
#include <germ/walk.h>
#include <string.h>

enum { LONGEST_TEXT = 1 << 20 };

static Phrase operand(const Printer *self, GermTerm term, size_t index) {
  GermTerm part = germ_term_operand(self->context, term, index);
  return *(Phrase *)g_hash_table_lookup(self->phrases, GSIZE_TO_POINTER(part));
}

static Phrase number(const Printer *self, int64_t value) {
  return (Phrase){germ_int(self->context, value), value < 0 ? BASE_INT : BASE_NUMBER};
}

static Base join(Phrase left, Phrase right) {
  return left.base == BASE_INT || right.base == BASE_NUMBER ? left.base : right.base;
}

static Phrase infix(const Printer *self, GermOp op, Phrase left, Phrase right) {
  GermTerm term = germ_verbatim(self->context, op, GERM_OPERANDS(left.term, right.term));
  bool logical = germ_term_sort(self->context, term) == GERM_SORT_BOOL;
  return (Phrase){term, logical ? BASE_BOOL : join(left, right)};
}

static Phrase conditional(const Printer *self, Phrase condition, Phrase left, Phrase right) {
  return (Phrase){GERM_VERBATIM(self->context, ITE, condition.term, left.term, right.term),
                  join(left, right)};
}

/* A call of an unknown function prints as `name(value)`. */
static Phrase convert(const Printer *self, Base base, Phrase value) {
  GermIntrinsic conversion = {.size = sizeof conversion,
                              .name = base == BASE_NAT ? "nat" : "int",
                              .arity = 1,
                              .parameters = (const GermType[]){GERM_TYPE_INT},
                              .result = GERM_TYPE_INT};
  const GermIntrinsic *function = germ_intrinsic_new(self->context, &conversion);
  return (Phrase){germ_call(self->context, function, &value.term, 1), base};
}

/* The difference that may be negative. */
static Phrase subtract(const Printer *self, Phrase left, Phrase right) {
  if (join(left, right) == BASE_NAT)
    left = convert(self, BASE_INT, left);
  else if (join(left, right) == BASE_NUMBER)
    return infix(self, GERM_OP_ADD, left,
                 (Phrase){GERM_VERBATIM(self->context, NEG, right.term), BASE_INT});
  return infix(self, GERM_OP_SUB, left, right);
}

static bool is_natural(const Printer *self, GermTerm term, size_t index) {
  return germ_type_admits(self->context, GERM_TYPE_NAT,
                          germ_term_operand(self->context, term, index));
}

/* Division that rounds down, and its remainder, by those that round toward zero. */
static Phrase say_floored(const Printer *self, GermTerm term, GermOp op) {
  Phrase dividend = operand(self, term, 0), divisor = operand(self, term, 1);
  if (is_natural(self, term, 0) && is_natural(self, term, 1))
    return infix(self, op == GERM_OP_DIV ? GERM_OP_QUOT : GERM_OP_REM, dividend, divisor);
  Phrase rest = infix(self, GERM_OP_REM, dividend, divisor);
  rest = infix(self, GERM_OP_REM, infix(self, GERM_OP_ADD, rest, divisor), divisor);
  return op == GERM_OP_MOD ? rest
                           : infix(self, GERM_OP_QUOT, subtract(self, dividend, rest), divisor);
}

static Phrase say_extreme(const Printer *self, GermTerm term, GermOp op) {
  Phrase left = operand(self, term, 0), right = operand(self, term, 1);
  GermTerm zero = germ_int(self->context, 0);
  size_t other = left.term == zero;
  GermTerm inner = germ_term_operand(self->context, term, other);
  bool clamps = op == GERM_OP_MAX && (left.term == zero || right.term == zero);
  if (clamps && germ_term_op(self->context, inner) == GERM_OP_SUB &&
      join(operand(self, inner, 0), operand(self, inner, 1)) == BASE_NAT)
    return infix(self, GERM_OP_SUB, operand(self, inner, 0), operand(self, inner, 1));
  if (clamps)
    return convert(self, BASE_NAT, operand(self, term, other));
  return conditional(self, infix(self, op == GERM_OP_MAX ? GERM_OP_GE : GERM_OP_LE, left, right),
                     left, right);
}

static bool is_flag(const Printer *self, GermTerm term) {
  return germ_term_op(self->context, term) == GERM_OP_SELECT &&
         operand(self, term, 0).base == BASE_BOOL;
}

/* An entry of a bool array is a number to the core. The truth that it stands for is the condition
 * of its phrase, `flags[i] ? 1 : 0`. */
static Phrase say_entry(const Printer *self, GermTerm term) {
  GermContext *context = self->context;
  Phrase array = operand(self, term, 0);
  GermTerm entry = GERM_VERBATIM(context, SELECT, array.term, operand(self, term, 1).term);
  if (array.base != BASE_BOOL)
    return (Phrase){entry, array.base};
  g_autofree char *text = germ_term_print(context, entry, NULL, LONGEST_TEXT);
  Phrase truth = {germ_symbol(context, text, GERM_TYPE_BOOL), BASE_BOOL};
  return conditional(self, truth, number(self, 1), number(self, 0));
}

static Phrase say_flag_test(const Printer *self, GermTerm term, GermOp op) {
  GermContext *context = self->context;
  GermTerm truth = germ_term_operand(context, operand(self, term, 0).term, 0);
  GermTerm constant = germ_term_operand(context, term, 1);
  GermTerm if_set = germ_apply(context, op, GERM_OPERANDS(germ_int(context, 1), constant));
  GermTerm if_clear = germ_apply(context, op, GERM_OPERANDS(germ_int(context, 0), constant));
  if (if_set == if_clear)
    return (Phrase){if_set, BASE_BOOL};
  return (Phrase){if_set == GERM_TRUE ? truth : GERM_VERBATIM(context, NOT, truth), BASE_BOOL};
}

/* Whether `term` compares x mod m with a constant that such a remainder can be, for x of any sign.
 */
static bool is_congruence(const Printer *self, GermTerm term, GermOp op) {
  GermContext *context = self->context;
  GermTerm left = germ_term_operand(context, term, 0), rest = germ_term_operand(context, term, 1);
  GermTerm modulus = germ_term_operand(context, left, 1);
  return (op == GERM_OP_EQ || op == GERM_OP_NE) && germ_term_op(context, left) == GERM_OP_MOD &&
         germ_term_op(context, modulus) == GERM_OP_INT && !is_natural(self, left, 0) &&
         is_natural(self, term, 1) && germ_int_compare(context, rest, modulus) < 0;
}

static Phrase say_comparison(const Printer *self, GermTerm term, GermOp op) {
  GermTerm left = germ_term_operand(self->context, term, 0);
  Phrase right = operand(self, term, 1);
  bool with_constant =
      germ_term_op(self->context, germ_term_operand(self->context, term, 1)) == GERM_OP_INT;
  if (with_constant && is_flag(self, left))
    return say_flag_test(self, term, op);
  if (!with_constant || !is_congruence(self, term, op))
    return infix(self, op, operand(self, term, 0), right);
  Phrase multiple = operand(self, left, 0);
  if (right.term != number(self, 0).term)
    multiple = subtract(self, multiple, right);
  return infix(self, op, infix(self, GERM_OP_REM, multiple, operand(self, left, 1)),
               number(self, 0));
}

static Phrase say_old(const Printer *self, GermTerm term) {
  const GermVariable *variable =
      germ_program_find(self->program, germ_term_operand(self->context, term, 0));
  if (variable == NULL || (variable->owner != NULL && !(variable->flags & GERM_VARIABLE_PARAMETER)))
    return unspeakable;
  Phrase name = operand(self, term, 0);
  return (Phrase){GERM_VERBATIM(self->context, OLD, name.term), name.base};
}

static Phrase say_chain(const Printer *self, GermTerm term, GermOp op) {
  Phrase total = operand(self, term, 0);
  for (size_t i = 1; i < germ_term_arity(self->context, term); i++)
    total = infix(self, op, total, operand(self, term, i));
  return total;
}

static Phrase say(const Printer *self, GermTerm term) {
  GermContext *context = self->context;
  GermOp op = germ_term_op(context, term);
  if (op >= GERM_OP_EQ && op <= GERM_OP_GT)
    return say_comparison(self, term, op);
  switch (op) {
  case GERM_OP_BOOL:
    return (Phrase){term, BASE_BOOL};
  case GERM_OP_INT:
    return (Phrase){term, germ_type_admits(context, GERM_TYPE_NAT, term) ? BASE_NUMBER : BASE_INT};
  case GERM_OP_SYMBOL:
    return say_symbol(self, term);
  case GERM_OP_OLD:
    return say_old(self, term);
  case GERM_OP_NOT:
  case GERM_OP_NEG:
    return (Phrase){germ_verbatim(context, op, GERM_OPERANDS(operand(self, term, 0).term)),
                    op == GERM_OP_NOT ? BASE_BOOL : BASE_INT};
  case GERM_OP_AND:
  case GERM_OP_OR:
  case GERM_OP_IMPLIES:
  case GERM_OP_ADD:
  case GERM_OP_MUL:
  case GERM_OP_QUOT:
  case GERM_OP_REM:
    return say_chain(self, term, op);
  case GERM_OP_SUB:
    return subtract(self, operand(self, term, 0), operand(self, term, 1));
  case GERM_OP_DIV:
  case GERM_OP_MOD:
    return say_floored(self, term, op);
  case GERM_OP_MIN:
  case GERM_OP_MAX:
    return say_extreme(self, term, op);
  case GERM_OP_ITE:
    if (germ_term_sort(context, term) == GERM_SORT_MAP)
      return unspeakable;
    return conditional(self, operand(self, term, 0), operand(self, term, 1),
                       operand(self, term, 2));
  case GERM_OP_SELECT:
    return say_entry(self, term);
  case GERM_OP_FORALL:
    return (Phrase){GERM_VERBATIM(context, FORALL, operand(self, term, 0).term,
                                  operand(self, term, 1).term, operand(self, term, 2).term,
                                  operand(self, term, 3).term),
                    BASE_BOOL};
  default:
    return unspeakable;
  }
}

static void note_binder(void *user, GermTerm term) {
  const Printer *self = user;
  if (germ_term_op(self->context, term) == GERM_OP_FORALL)
    g_hash_table_add(self->bound, GSIZE_TO_POINTER(germ_term_operand(self->context, term, 0)));
}

static void translate(void *user, GermTerm term) {
  const Printer *self = user;
  bool speakable = true;
  for (size_t i = 0; i < germ_term_arity(self->context, term); i++)
    speakable = speakable && operand(self, term, i).term != GERM_NO_TERM;
  Phrase phrase = speakable ? say(self, term) : unspeakable;
  g_hash_table_insert(self->phrases, GSIZE_TO_POINTER(term), g_memdup2(&phrase, sizeof phrase));
}

char *imp_print(const GermProgram *program, const GermCut *cut, GermTerm term) {
  g_autoptr(GHashTable) phrases = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GHashTable) bound = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Printer self = {germ_program_context(program), program, cut, phrases, bound, names};
  term = germ_term_tidy(self.context, term);
  germ_walk(self.context, &term, 1, note_binder, &self);
  germ_walk(self.context, &term, 1, translate, &self);
  const Phrase *whole = g_hash_table_lookup(phrases, GSIZE_TO_POINTER(term));
  if (whole == NULL || whole->term == GERM_NO_TERM)
    return NULL;
  /* The body of a forall reaches as far to the right as it can, as does that of `==>`. */
  static const GermSpelling spellings[] = {{GERM_OP_FORALL, 10, "forall @0 in $1..$2: @3"},
                                           {GERM_OP_NONE, 0, NULL}};
  GermSyntax syntax = {.size = sizeof syntax, .spellings = spellings};
  char *text = germ_term_print(self.context, whole->term, &syntax, LONGEST_TEXT);
  if (strlen(text) <= LONGEST_TEXT)
    return text;
  germ_free(text);
  return NULL;
}
