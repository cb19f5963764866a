#include "code.h"

#include "access.h"

#include <germ/walk.h>

/* Jumps name their targets by mark until the instructions have stopped moving. */
typedef uint32_t Mark;

typedef struct Jump {
  uint32_t instruction;
  Mark mark;
} Jump;

typedef struct Compiler {
  GermProgram *program;
  Code *code;
  GArray *instructions, *marks, *jumps;
  uint32_t loop_count;
  const Loop *loop;
  Mark on_break, on_continue, on_return;
} Compiler;

static Mark new_mark(Compiler *self) {
  g_array_set_size(self->marks, self->marks->len + 1);
  return self->marks->len - 1;
}

static void put_mark(Compiler *self, Mark mark) {
  g_array_index(self->marks, uint32_t, mark) = self->instructions->len;
}

static void note_old(void *user, GermTerm term) {
  Compiler *self = user;
  self->code->uses_old |= op_of(self->program->context, term) == GERM_OP_OLD;
}

static Expression compile_term(Compiler *self, GermTerm term, uint32_t owner) {
  Expression expression = expression_compile(self->program, term, owner);
  for (const Operation *step = expression.operations; step != expression.operations_end; step++)
    if (step->operands == NULL)
      germ_walk(self->program->context, &step->term, 1, note_old, self);
  return expression;
}

static const Expression *compile_terms(Compiler *self, const GermTerm *terms, size_t count,
                                       uint32_t owner) {
  Expression *expressions = program_allocate(self->program, count * sizeof(Expression));
  for (size_t i = 0; i < count; i++)
    expressions[i] = compile_term(self, terms[i], owner);
  return expressions;
}

static bool is_plain(const Compiler *self, const Instruction *instruction) {
  const Expression *expression = &instruction->expression;
  for (const Operation *step = expression->operations; step != expression->operations_end; step++) {
    GermOp op = op_of(self->program->context, step->term);
    if (op < GERM_OP_NOT || op > GERM_OP_MAX)
      return false;
  }
  Opcode opcode = instruction->opcode;
  if (opcode == DO_ASSIGN)
    return !(instruction->statement->variable->flags & GERM_VARIABLE_SPECIAL);
  return opcode == DO_CHECK || opcode == DO_BRANCH || opcode == DO_TEST;
}

/* The result is valid until the next instruction is added. */
static Instruction *add(Compiler *self, Opcode opcode, const GermStatement *statement,
                        GermTerm term) {
  Instruction instruction = {.opcode = opcode, .statement = statement, .loop = self->loop};
  bool is_clause = opcode == DO_CHECK && (statement == NULL || statement->kind == GERM_LOOP);
  instruction.expression = compile_term(self, term, is_clause ? 0 : acting_owner(statement));
  instruction.plain = is_plain(self, &instruction);
  instruction.span = statement != NULL ? statement->span : GERM_NO_SPAN;
  g_array_append_val(self->instructions, instruction);
  return &g_array_index(self->instructions, Instruction, self->instructions->len - 1);
}

static Instruction *add_jump(Compiler *self, Opcode opcode, const GermStatement *statement,
                             GermTerm term, Mark target) {
  Jump jump = {self->instructions->len, target};
  g_array_append_val(self->jumps, jump);
  return add(self, opcode, statement, term);
}

static void compile_access(Compiler *self, const GermStatement *statement) {
  const char *refusal = refusal_of(self->program, statement);
  if (refusal != NULL)
    add(self, DO_REFUSE, statement, GERM_NO_TERM)->refusal = refusal;
  self->code->refuses |= refusal != NULL;
}

static void compile_cut(Compiler *self, const GermCut *cut) {
  for (const GermClause *clause = cut->clauses; clause != NULL; clause = clause->next) {
    Instruction *check = add(self, DO_CHECK, cut->loop, clause->condition);
    check->check = clause->check;
    check->span = clause->check->span;
    check->cut = cut;
  }
  if (cut->kind == GERM_CUT_LOOP || cut->procedure->recursive) {
    Instruction *arrival = add(self, DO_ARRIVE, cut->loop, GERM_NO_TERM);
    arrival->span = cut->span;
    arrival->cut = cut;
  }
}

static void compile_block(Compiler *self, const GermStatement *block);

static void compile_if(Compiler *self, const GermStatement *statement) {
  Mark otherwise = new_mark(self);
  Mark end = new_mark(self);
  add_jump(self, DO_BRANCH, statement, statement->term, otherwise);
  compile_block(self, statement->body);
  if (statement->otherwise != NULL)
    add_jump(self, DO_JUMP, statement, GERM_NO_TERM, end);
  put_mark(self, otherwise);
  compile_block(self, statement->otherwise);
  put_mark(self, end);
}

static void compile_loop(Compiler *self, const GermStatement *statement) {
  Compiler outside = *self;
  Loop *loop = program_allocate(self->program, sizeof *loop);
  *loop = (Loop){self->loop, self->loop_count++, self->loop ? self->loop->transaction_loops : 0};
  loop->transaction_loops += (statement->cut->flags & GERM_LOOP_TRANSACTIONS) != 0;
  self->loop = loop;
  self->on_break = new_mark(self);
  self->on_continue = new_mark(self);
  Mark head = new_mark(self);

  add(self, DO_ENTER, statement, GERM_NO_TERM);
  put_mark(self, head);
  compile_cut(self, statement->cut);
  compile_block(self, statement->prelude);
  compile_access(self, statement);
  add_jump(self, DO_TEST, statement, statement->term, self->on_break)->cut = statement->cut;
  compile_block(self, statement->body);
  put_mark(self, self->on_continue);
  compile_block(self, statement->latch);
  add_jump(self, DO_JUMP, statement, GERM_NO_TERM, head);
  put_mark(self, self->on_break);

  self->loop = outside.loop;
  self->on_break = outside.on_break;
  self->on_continue = outside.on_continue;
}

static void compile_try(Compiler *self, const GermStatement *statement) {
  Mark end = new_mark(self);
  add_jump(self, DO_TRY, statement, GERM_NO_TERM, end);
  compile_block(self, statement->body);
  put_mark(self, end);
  add(self, DO_END_TRY, statement, GERM_NO_TERM);
}

static void compile_simple(Compiler *self, const GermStatement *statement) {
  static const Opcode opcodes[] = {
      [GERM_ASSIGN] = DO_ASSIGN, [GERM_CHOOSE] = DO_CHOOSE, [GERM_ASSUME] = DO_ASSUME,
      [GERM_CHECK] = DO_CHECK,   [GERM_CALL] = DO_CALL,     [GERM_THROW] = DO_THROW,
      [GERM_NOTE] = DO_NOTE,     [GERM_PREFER] = DO_PREFER,
  };
  Instruction *instruction = add(self, opcodes[statement->kind], statement, statement->term);
  instruction->check = statement->check;
  if (statement->variable != NULL) {
    instruction->block = block_for(self->program->context, statement->variable);
    instruction->location = location_of(statement->variable);
    instruction->who = accessor_for(self->program, acting_owner(statement), statement->variable);
  }
  if (statement->kind == GERM_CALL)
    instruction->extras = compile_terms(self, statement->arguments, statement->argument_count,
                                        acting_owner(statement));
  if (statement->telling != GERM_NO_TERM)
    instruction->extras = compile_terms(self, &statement->telling, 1, 0);
  if (statement->kind == GERM_NOTE)
    germ_walk(self->program->context, statement->arguments, statement->argument_count, note_old,
              self);
}

static void compile_block(Compiler *self, const GermStatement *block) {
  for (const GermStatement *statement = block; statement != NULL; statement = statement->next) {
    uint32_t first = self->instructions->len;
    if (statement->kind != GERM_LOOP)
      compile_access(self, statement);
    if (statement->kind == GERM_IF)
      compile_if(self, statement);
    else if (statement->kind == GERM_LOOP)
      compile_loop(self, statement);
    else if (statement->kind == GERM_TRY)
      compile_try(self, statement);
    else if (statement->kind == GERM_BREAK)
      add_jump(self, DO_JUMP, statement, GERM_NO_TERM, self->on_break);
    else if (statement->kind == GERM_CONTINUE)
      add_jump(self, DO_JUMP, statement, GERM_NO_TERM, self->on_continue);
    else if (statement->kind == GERM_RETURN)
      add_jump(self, DO_JUMP, statement, GERM_NO_TERM, self->on_return);
    else
      compile_simple(self, statement);
    g_array_index(self->instructions, Instruction, first).begins_statement = true;
  }
}

static Routine compile_procedure(GermProgram *program, Code *code, const GermProcedure *procedure) {
  g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  g_autoptr(GArray) jumps = g_array_new(FALSE, FALSE, sizeof(Jump));
  Compiler self = {.program = program, .code = code, .marks = marks, .jumps = jumps};
  self.instructions = g_array_new(FALSE, FALSE, sizeof(Instruction));
  self.on_return = new_mark(&self);

  compile_cut(&self, procedure->entry);
  uint32_t body = self.instructions->len;
  compile_block(&self, procedure->body);
  put_mark(&self, self.on_return);
  compile_cut(&self, procedure->exit);
  uint32_t leave = self.instructions->len;
  add(&self, DO_LEAVE, NULL, GERM_NO_TERM)->span = procedure->span;

  Instruction *first = (Instruction *)g_array_free(self.instructions, FALSE);
  g_ptr_array_add(program->allocations, first);
  for (size_t i = 0; i < jumps->len; i++) {
    Jump jump = g_array_index(jumps, Jump, i);
    first[jump.instruction].target = first + g_array_index(marks, uint32_t, jump.mark);
  }
  return (Routine){first, first + body, first + leave, self.loop_count};
}

const Code *code_of(const GermProgram *program) {
  GermProgram *owner = (GermProgram *)program; /* The code is a cache. */
  if (program->code.data == NULL) {
    Code *code = program_allocate(owner, sizeof *code);
    code->routines = program_allocate(owner, program->builders->len * sizeof(Routine));
    for (uint32_t i = 0; i < program->builders->len; i++)
      code->routines[i] = compile_procedure(owner, code, germ_program_procedure(program, i));
    owner->code.data = code;
  }
  return program->code.data;
}
