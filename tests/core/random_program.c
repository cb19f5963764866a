#include "random_program.h"

#include <germ/derived.h>
#include <germ/walk.h>
#include <glib.h>

enum { PROCEDURES = 3, GLOBALS = 4, LOCALS = 3, DEPTH = 3 };

typedef struct Writer {
  GermContext *context;
  GermProgram *program;
  GRand *random;
  GermBuilder *builders[PROCEDURES], *builder;
  const GermVariable *locals[PROCEDURES][LOCALS];
  const GermVariable *integers[GLOBALS + LOCALS], *flag, *array;
} Writer;

/* Which jumps may stand here. */
typedef struct Place {
  int depth;
  bool in_loop_body, in_try;
} Place;

static int below(Writer *self, int limit) {
  return g_rand_int_range(self->random, 0, limit);
}

static const GermVariable *any_integer(Writer *self) {
  return self->integers[below(self, GLOBALS + LOCALS)];
}

static GermTerm integer(Writer *self, int depth) {
  static const GermOp ops[] = {GERM_OP_ADD, GERM_OP_SUB, GERM_OP_ADD, GERM_OP_MAX, GERM_OP_REM};
  int kind = below(self, depth > 0 ? 8 : 5);
  if (kind < 2)
    return germ_int(self->context, below(self, 7) - 2);
  if (kind < 5)
    return below(self, 10) ? any_integer(self)->symbol
                           : germ_old(self->context, any_integer(self)->symbol);
  GermTerm left = integer(self, depth - 1);
  if (kind == 5)
    return GERM_VERBATIM(self->context, SELECT, self->array->symbol, left);
  GermOp op = ops[below(self, G_N_ELEMENTS(ops))];
  GermTerm right = op == GERM_OP_REM ? germ_int(self->context, 3) : integer(self, depth - 1);
  return germ_verbatim(self->context, op, GERM_OPERANDS(left, right));
}

static GermTerm condition(Writer *self, int depth) {
  static const GermOp comparisons[] = {GERM_OP_LT, GERM_OP_LE, GERM_OP_NE, GERM_OP_GE, GERM_OP_EQ};
  int kind = below(self, depth > 0 ? 9 : 7);
  if (kind == 0)
    return (below(self, 3) ? self->flag : germ_program_thrown(self->program))->symbol;
  bool compares = kind < 7;
  GermOp op = compares ? comparisons[below(self, G_N_ELEMENTS(comparisons))]
                       : (GermOp)(GERM_OP_AND + kind - 7);
  GermTerm left = compares ? integer(self, 1) : condition(self, depth - 1);
  GermTerm right = compares ? integer(self, 0) : condition(self, depth - 1);
  return germ_verbatim(self->context, op, GERM_OPERANDS(left, right));
}

static GermTerm likely_condition(Writer *self) {
  GermTerm first = condition(self, 0);
  return GERM_VERBATIM(self->context, OR, first, condition(self, 1));
}

static const GermCheck *new_check(Writer *self) {
  return germ_declare_check(self->program, "assert", "it fails",
                            below(self, 2) ? GERM_CHECK_CONTINUES : 0, GERM_NO_SPAN);
}

static void block(Writer *self, Place place);

static void loop(Writer *self, Place place) {
  Place outside_body = {0, false, place.in_try};
  const GermVariable *counter = any_integer(self);
  const GermCut *cut = germ_emit_loop(self->builder, GERM_NO_SPAN, 0);
  if (below(self, 4) == 0)
    germ_declare_clause(self->program, cut, new_check(self), likely_condition(self));
  if (below(self, 4) == 0)
    block(self, outside_body);
  germ_emit_while(self->builder,
                  GERM_VERBATIM(self->context, LT, counter->symbol, integer(self, 0)));
  block(self, (Place){place.depth - 1, true, place.in_try});
  germ_emit_latch(self->builder);
  germ_emit_assign(self->builder, GERM_NO_SPAN, counter,
                   GERM_VERBATIM(self->context, ADD, counter->symbol, germ_int(self->context, 1)));
}

static void jump(Writer *self, Place place) {
  GermStatementKind kind = GERM_THROW;
  if (place.in_loop_body && below(self, 3) != 0)
    kind = below(self, 2) ? GERM_BREAK : GERM_CONTINUE;
  else if (!place.in_try && below(self, 2))
    kind = GERM_RETURN;
  germ_emit_if(self->builder, GERM_NO_SPAN, condition(self, 0));
  germ_emit_jump(self->builder, GERM_NO_SPAN, kind);
}

static void compound(Writer *self, Place place) {
  Place inner = {place.depth - 1, place.in_loop_body, place.in_try};
  int kind = below(self, 8);
  if (kind < 2) {
    loop(self, place);
  } else if (kind < 4) {
    jump(self, place);
  } else if (kind == 4) {
    germ_emit_try(self->builder, GERM_NO_SPAN);
    block(self, (Place){place.depth - 1, false, true});
  } else {
    germ_emit_if(self->builder, GERM_NO_SPAN, condition(self, 1));
    block(self, inner);
    germ_emit_else(self->builder);
    if (kind > 5)
      block(self, inner);
  }
  germ_emit_end(self->builder);
}

/* Fills or copies a range, which may be too long to unroll. */
static GermTerm tabulation(Writer *self, GermTerm value) {
  GermContext *context = self->context;
  GermTerm array = self->array->symbol;
  GermTerm from = integer(self, 0);
  GermTerm count = GERM_VERBATIM(context, MOD, integer(self, 0), germ_int(context, 20));
  if (below(self, 2))
    return germ_map_copy(context, array, from, array, value, count);
  GermTerm key = germ_key_symbol(context);
  return GERM_VERBATIM(context, TABULATE, key, from, GERM_VERBATIM(context, ADD, from, count),
                       below(self, 2) ? value : GERM_VERBATIM(context, SUB, value, key), array);
}

static void simple(Writer *self) {
  GermBuilder *builder = self->builder;
  const GermVariable *target = any_integer(self);
  GermTerm value = integer(self, 2);
  int kind = below(self, 17);
  if (kind < 2) {
    germ_emit_choose(builder, GERM_NO_SPAN, kind ? target : self->flag);
  } else if (kind == 2) {
    germ_emit_assume(builder, GERM_NO_SPAN, likely_condition(self));
  } else if (kind < 6) {
    const GermCheck *check = new_check(self);
    germ_emit_check(builder, check, likely_condition(self), GERM_NO_TERM);
  } else if (kind == 6) {
    GermBuilder *callee = self->builders[1 + below(self, PROCEDURES - 1)];
    const GermVariable *results[] = {target, any_integer(self)};
    germ_emit_call_for(builder, GERM_NO_SPAN, results, 1 + below(self, 2),
                       germ_builder_procedure(callee), &value, 1);
  } else if (kind == 7) {
    germ_emit_assign(
        builder, GERM_NO_SPAN, self->array,
        GERM_VERBATIM(self->context, STORE, self->array->symbol, target->symbol, value));
  } else if (kind == 8) {
    germ_emit_assign(builder, GERM_NO_SPAN, self->array, tabulation(self, value));
  } else {
    germ_emit_assign(builder, GERM_NO_SPAN, target, value);
  }
}

static void block(Writer *self, Place place) {
  for (int count = 1 + below(self, 3) + place.depth / DEPTH * 2; count > 0; count--)
    if (place.depth > 0 && below(self, 5) < 2)
      compound(self, place);
    else
      simple(self);
}

static void declare_procedure(Writer *self, int index) {
  GermBuilder *builder = self->builders[index] =
      index == 0 ? germ_program_main(self->program) : germ_declare_procedure(self->program, "f", 0);
  const GermVariable **locals = self->locals[index];
  locals[0] = germ_declare_local(builder, "p", GERM_TYPE_INT,
                                 index > 0 ? GERM_VARIABLE_PARAMETER : 0, GERM_NO_SPAN);
  locals[1] = germ_declare_result(builder, "r", GERM_TYPE_INT);
  locals[2] = germ_declare_further_result(builder, "s", GERM_TYPE_INT);
}

/* Kinds and owners change no run, so long as no block refuses one. */
static void describe_blocks(Writer *self) {
  uint32_t base = germ_declare_owner(self->program, "Base", NULL, 0);
  uint32_t heir = germ_declare_owner(self->program, "Heir", &base, 1);
  for (uint32_t i = 1; i < germ_program_variable_count(self->program); i++) {
    GermValueKind kind = (GermValueKind)below(self, GERM_VALUE_STRUCT + 1);
    int way = below(self, 4);
    if (way < 2)
      germ_declare_block(self->program, germ_program_variable(self->program, i), kind,
                         way ? GERM_PRIVATE : GERM_PROTECTED, way ? heir : base, NULL);
  }
  for (int i = 0; i < PROCEDURES; i++)
    germ_emit_as(self->builders[i], below(self, 2) ? heir : 0);
}

static void procedure(Writer *self, int index) {
  GermBuilder *builder = self->builder = self->builders[index];
  for (int i = 0; i < LOCALS; i++)
    self->integers[GLOBALS + i] = self->locals[index][i];
  if (below(self, 4) == 0) {
    const GermProcedure *own = germ_builder_procedure(builder);
    const GermCheck *check = new_check(self);
    germ_declare_clause(self->program, index % 2 ? own->entry : own->exit, check,
                        likely_condition(self));
  }
  block(self, (Place){index == 0 ? DEPTH : 2, false, false});
}

GermProgram *random_program(GermContext *context, uint32_t seed) {
  static const uint32_t flags[GLOBALS] = {GERM_VARIABLE_INPUT, GERM_VARIABLE_INPUT,
                                          GERM_VARIABLE_SPECIAL, GERM_VARIABLE_LASTING};
  static const char *const names[GLOBALS] = {"x", "y", "z", "kept"};
  GermProgram *program = germ_program_new(context);
  Writer self = {.context = context, .program = program, .random = g_rand_new_with_seed(seed)};
  for (int i = 0; i < GLOBALS; i++)
    self.integers[i] =
        germ_declare_global(program, names[i], GERM_TYPE_INT, flags[i], GERM_NO_SPAN);
  self.flag = germ_declare_global(program, "flag", GERM_TYPE_BOOL, GERM_VARIABLE_INPUT, 0);
  self.array = germ_declare_global(program, "a", germ_type_map(context, GERM_TYPE_INT, 4),
                                   seed % 3 == 0 ? GERM_VARIABLE_LASTING : 0, 0);
  for (int i = 0; i < PROCEDURES; i++)
    declare_procedure(&self, i);
  describe_blocks(&self);
  for (int i = 0; i < PROCEDURES; i++)
    procedure(&self, i);
  g_rand_free(self.random);
  if (germ_program_finish(program) != GERM_OK)
    g_error("seed %u: %s", seed, germ_context_error(context));
  return program;
}
