/* Catching a language's mistakes where it makes them. */
#include "program.h"

#include <germ/walk.h>

bool program_require(GermProgram *self, bool holds, const char *misuse) {
  if (!holds && self->misuse == NULL)
    self->misuse = g_strdup(misuse);
  return holds && !self->finished;
}

bool program_owns(const GermProgram *self, const GermVariable *variable) {
  return variable != NULL && germ_program_variable(self, variable->index) == variable;
}

bool program_owns_check(const GermProgram *self, const GermCheck *check) {
  return check != NULL && germ_program_check(self, check->index) == check;
}

typedef struct Names {
  GermProgram *program;
  const GermProcedure *procedure;
  GermTerm key;
  TermTable unbound;
  size_t unbound_count;
} Names;

static void inspect_name(void *user, GermTerm term) {
  Names *names = user;
  GermProgram *program = names->program;
  GermOp op = op_of(program->context, term);
  if (op == GERM_OP_SYMBOL && term != names->key) {
    const GermVariable *variable = germ_program_find(program, term);
    if (variable == NULL) {
      table_set(&names->unbound, term, true);
      names->unbound_count++;
    } else {
      program_require(program, variable->owner == NULL || variable->owner == names->procedure,
                      "a term names another procedure's local");
    }
  } else if (op == GERM_OP_FORALL) {
    GermTerm binder = operand_of(program->context, term, 0);
    program_require(program, germ_program_find(program, binder) == NULL,
                    "a quantifier binds a variable of the program");
    names->unbound_count -= table_get(&names->unbound, binder);
    table_set(&names->unbound, binder, false);
  }
}

bool program_require_term(GermProgram *self, const GermProcedure *procedure, GermTerm term,
                          GermSort sort, GermTerm key) {
  if (!program_require(self, is_term(self->context, term), "a term is missing or malformed"))
    return false;
  Names names = {.program = self, .procedure = procedure, .key = key};
  if (!is_constant(self->context, term))
    germ_walk(self->context, &term, 1, inspect_name, &names);
  table_clear(&names.unbound);
  return program_require(self, names.unbound_count == 0, "a term's symbol is no variable") &&
         program_require(self, sort == GERM_SORT_NONE || sort == sort_of(self->context, term),
                         "a term has the wrong sort");
}
