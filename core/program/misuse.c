/* Catching a language's mistakes where it makes them. */
#include "program.h"

#include "term/fold.h"

bool program_owns(const GermProgram *self, const GermVariable *variable) {
  return variable != NULL && germ_program_variable(self, variable->index) == variable;
}

bool program_owns_check(const GermProgram *self, const GermCheck *check) {
  return check != NULL && germ_program_check(self, check->index) == check;
}

typedef struct Names {
  GermProgram *program;
  const GermProcedure *procedure;
  GermTerm bound;            /* One symbol that may stand beside the variables. */
  const struct Names *outer; /* The others. */
  Fold fold;
} Names;

static bool inspect(GermProgram *program, const GermProcedure *procedure, GermTerm bound,
                    const Names *outer, GermTerm term);

static bool inspect_symbol(const Names *names, GermTerm symbol) {
  for (const Names *scope = names; scope != NULL; scope = scope->outer)
    if (scope->bound == symbol)
      return true;
  const GermVariable *variable = germ_program_find(names->program, symbol);
  if (variable == NULL)
    return program_require(names->program, false, "a term's symbol is no variable");
  return program_require(names->program,
                         variable->owner == NULL || variable->owner == names->procedure,
                         "a term names another procedure's local");
}

/* Any misuse is on record, so this only tells the fold whether to look inside. */
static uint64_t enter(void *user, GermTerm term) {
  Names *names = user;
  GermProgram *program = names->program;
  GermOp op = op_of(program->context, term);
  if (op == GERM_OP_SYMBOL)
    inspect_symbol(names, term);
  if (is_binder(op)) {
    const GermTerm *operands = node_of(program->context, term)->operands;
    program_require(program, germ_program_find(program, operands[0]) == NULL,
                    "a quantifier or a tabulation binds a variable of the program");
    fold_run(&names->fold, operands[1]);
    fold_run(&names->fold, operands[2]);
    inspect(program, names->procedure, operands[0], names, operands[BINDER_BODY]);
    if (op == GERM_OP_TABULATE)
      fold_run(&names->fold, operands[TABULATION_BASE]);
  }
  return op == GERM_OP_SYMBOL || is_binder(op) || is_constant(program->context, term);
}

static uint64_t leave(void *user, GermTerm term, const uint64_t *operands) {
  (void)user, (void)term, (void)operands;
  return true;
}

static bool inspect(GermProgram *program, const GermProcedure *procedure, GermTerm bound,
                    const Names *outer, GermTerm term) {
  Names names = {
      program, procedure, bound, outer, {program->context, enter, leave, &names, .results = {0}}};
  fold_run(&names.fold, term);
  table_clear(&names.fold.results);
  return program->misuse == NULL;
}

bool program_require_term(GermProgram *self, const GermProcedure *procedure, GermTerm term,
                          GermSort sort, GermTerm key) {
  return program_require(self, is_term(self->context, term), "a term is missing or malformed") &&
         inspect(self, procedure, key, NULL, term) &&
         program_require(self, sort == GERM_SORT_NONE || sort == sort_of(self->context, term),
                         "a term has the wrong sort");
}
