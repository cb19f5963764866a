/* Statements, appended to the innermost open block. */
#include "program.h"

#include <germ/walk.h>

static OpenBlock *open_block(const GermBuilder *self, size_t outward) {
  return &g_array_index(self->open_blocks, OpenBlock, self->open_blocks->len - 1 - outward);
}

/* The innermost open block of a statement of one of these kinds, or NULL. */
static const OpenBlock *enclosing(const GermBuilder *self, GermStatementKind kind,
                                  GermStatementKind other_kind) {
  for (size_t outward = 0; outward + 1 < self->open_blocks->len; outward++) {
    const OpenBlock *block = open_block(self, outward);
    if (block->owner->kind == kind || block->owner->kind == other_kind)
      return block;
  }
  return NULL;
}

static GermStatement *append(GermBuilder *self, GermStatementKind kind, GermSpan span) {
  GermProgram *program = self->program;
  if (program->finished)
    return program_allocate(program, sizeof(Statement));
  Statement *own = g_new0(Statement, 1);
  own->owner = self->owner;
  GermStatement *statement = &own->base;
  *statement = (GermStatement){.index = program->statements->len, .kind = kind, .span = span};
  g_ptr_array_add(program->statements, statement);
  OpenBlock *block = open_block(self, 0);
  *block->tail = statement;
  block->tail = &statement->next;
  return statement;
}

static GermTerm condition_of(GermBuilder *self, GermTerm term) {
  program_require_term(self->program, &self->procedure, term, GERM_SORT_BOOL, GERM_NO_TERM);
  return term;
}

static bool require_target(GermBuilder *self, const GermVariable *variable) {
  bool reachable = program_owns(self->program, variable) &&
                   (variable->owner == NULL || variable->owner == &self->procedure);
  return program_require(self->program, reachable, "a statement sets a variable out of its reach");
}

static bool require_fit(GermProgram *program, const GermVariable *variable, GermTerm value) {
  if (germ_type_admits(program->context, variable->type, value))
    return true;
  g_autofree char *misuse = g_strdup_printf("a value may not fit the type of `%s`", variable->name);
  return program_require(program, false, misuse);
}

static bool require_value(GermBuilder *self, const GermVariable *variable, GermTerm value) {
  return program_require_term(self->program, &self->procedure, value, GERM_SORT_NONE, 0) &&
         require_fit(self->program, variable, value);
}

static void emit_policy(GermBuilder *self, GermSpan span, const Variable *variable,
                        GermTerm value) {
  GermContext *context = self->program->context;
  GermRewriter *rewriter = germ_rewriter_new(context, GERM_REWRITE_VERBATIM, NULL, NULL);
  germ_rewriter_bind(rewriter, variable->base.symbol, value);
  uint32_t owner = self->owner;
  self->owner = 0;
  germ_emit_if(self, span, GERM_VERBATIM(context, NOT, germ_rewrite(rewriter, variable->policy)));
  germ_emit_jump(self, span, GERM_THROW);
  germ_emit_end(self);
  self->owner = owner;
  germ_rewriter_free(rewriter);
}

void germ_emit_assign(GermBuilder *self, GermSpan span, const GermVariable *variable,
                      GermTerm value) {
  if (!require_target(self, variable) || !require_value(self, variable, value))
    return;
  if (variable_of(variable)->policy != GERM_NO_TERM)
    emit_policy(self, span, variable_of(variable), value);
  GermStatement *statement = append(self, GERM_ASSIGN, span);
  statement->variable = variable;
  statement->term = value;
}

void germ_emit_choose(GermBuilder *self, GermSpan span, const GermVariable *variable) {
  if (require_target(self, variable))
    append(self, GERM_CHOOSE, span)->variable = variable;
}

void germ_emit_assume(GermBuilder *self, GermSpan span, GermTerm condition) {
  append(self, GERM_ASSUME, span)->term = condition_of(self, condition);
}

void germ_emit_prefer(GermBuilder *self, GermSpan span, GermTerm condition) {
  append(self, GERM_PREFER, span)->term = condition_of(self, condition);
}

void germ_emit_check(GermBuilder *self, const GermCheck *check, GermTerm condition,
                     GermTerm telling) {
  if (!program_require(self->program, program_owns_check(self->program, check),
                       "a check is not this program's"))
    return;
  GermStatement *statement = append(self, GERM_CHECK, check->span);
  statement->check = check;
  statement->term = condition_of(self, condition);
  statement->telling = telling != GERM_NO_TERM ? condition_of(self, telling) : GERM_NO_TERM;
}

static void set_arguments(GermBuilder *self, GermStatement *statement, const GermTerm *arguments,
                          size_t count) {
  GermTerm *copy = program_allocate(self->program, count * sizeof(GermTerm));
  for (size_t i = 0; i < count; i++) {
    program_require_term(self->program, &self->procedure, arguments[i], GERM_SORT_NONE, 0);
    copy[i] = arguments[i];
  }
  statement->arguments = copy;
  statement->argument_count = (uint32_t)count;
}

void germ_emit_call(GermBuilder *self, GermSpan span, const GermVariable *result,
                    const GermProcedure *callee, const GermTerm *arguments, size_t count) {
  GermProgram *program = self->program;
  bool callable = callee != NULL && callee->index != 0 &&
                  germ_program_procedure(program, callee->index) == callee;
  if (!program_require(program, callable, "a call needs a procedure other than main"))
    return;
  if (result != NULL)
    require_target(self, result);
  GermStatement *statement = append(self, GERM_CALL, span);
  statement->variable = result;
  statement->callee = callee;
  set_arguments(self, statement, arguments, count);
  CallSite site = {g_ptr_array_index(program->builders, callee->index),
                   enclosing(self, GERM_TRY, GERM_TRY) != NULL};
  site.callee->results_fixed = true;
  g_array_append_val(self->call_sites, site);
}

void program_require_signature(GermProgram *self, const GermStatement *call) {
  const GermProcedure *callee = call->callee;
  if (!program_require(self, call->argument_count == callee->parameter_count,
                       "a call has the wrong number of arguments"))
    return;
  for (size_t i = 0; i < call->argument_count; i++)
    require_fit(self, callee->locals[i], call->arguments[i]);
  if (call->variable != NULL &&
      program_require(self, callee->result != NULL, "a call takes a result that there is not"))
    require_fit(self, call->variable, callee->result->symbol);
}

void germ_emit_note(GermBuilder *self, GermSpan span, const char *tag, const GermTerm *arguments,
                    size_t count) {
  GermStatement *statement = append(self, GERM_NOTE, span);
  statement->tag = program_text(self->program, tag);
  set_arguments(self, statement, arguments, count);
}

static bool may_jump(const GermBuilder *self, GermStatementKind kind) {
  if (kind == GERM_RETURN)
    return enclosing(self, GERM_TRY, GERM_TRY) == NULL;
  if (kind != GERM_BREAK && kind != GERM_CONTINUE)
    return kind == GERM_THROW;
  const OpenBlock *block = enclosing(self, GERM_LOOP, GERM_TRY);
  return block != NULL && block->owner->kind == GERM_LOOP && block->part == &block->owner->body;
}

void germ_emit_jump(GermBuilder *self, GermSpan span, GermStatementKind kind) {
  if (!program_require(self->program, may_jump(self, kind), "a jump has nowhere to go"))
    return;
  if (kind == GERM_RETURN)
    builder_hand_over_results(self);
  append(self, kind, span);
  if (kind == GERM_THROW && enclosing(self, GERM_TRY, GERM_TRY) == NULL)
    self->procedure.may_throw = true;
}

static void begin_block(GermBuilder *self, GermStatement *owner, const GermStatement **part) {
  program_require(self->program, self->open_blocks->len <= GERM_MAX_NESTING,
                  "blocks nest too deeply");
  OpenBlock block = {owner, part, part};
  g_array_append_val(self->open_blocks, block);
}

/* Moves from one block of the open statement to another, each given by its place in the struct. */
static GermStatement *turn(GermBuilder *self, GermStatementKind kind, size_t from, size_t to) {
  OpenBlock *block = open_block(self, 0);
  char *owner = (char *)block->owner;
  bool in_order =
      owner != NULL && block->owner->kind == kind && (char *)block->part == owner + from;
  if (!program_require(self->program, in_order, "the parts of a statement are out of order"))
    return NULL;
  block->part = block->tail = (const GermStatement **)(owner + to);
  return block->owner;
}

void germ_emit_if(GermBuilder *self, GermSpan span, GermTerm condition) {
  GermStatement *statement = append(self, GERM_IF, span);
  statement->term = condition_of(self, condition);
  begin_block(self, statement, &statement->body);
}

void germ_emit_else(GermBuilder *self) {
  turn(self, GERM_IF, offsetof(GermStatement, body), offsetof(GermStatement, otherwise));
}

void germ_emit_try(GermBuilder *self, GermSpan span) {
  GermStatement *statement = append(self, GERM_TRY, span);
  begin_block(self, statement, &statement->body);
}

const GermCut *germ_emit_loop(GermBuilder *self, GermSpan span, uint32_t flags) {
  GermStatement *statement = append(self, GERM_LOOP, span);
  GermCut *cut = &program_add_cut(self->program, GERM_CUT_LOOP, &self->procedure, span)->base;
  cut->flags = flags;
  cut->loop = statement;
  statement->cut = cut;
  begin_block(self, statement, &statement->prelude);
  return cut;
}

void germ_emit_while(GermBuilder *self, GermTerm condition) {
  GermStatement *loop =
      turn(self, GERM_LOOP, offsetof(GermStatement, prelude), offsetof(GermStatement, body));
  if (loop == NULL)
    return;
  loop->term = condition_of(self, condition);
  ((Statement *)loop)->owner = self->owner; /* The condition is all that a loop itself reads. */
}

void germ_emit_latch(GermBuilder *self) {
  turn(self, GERM_LOOP, offsetof(GermStatement, body), offsetof(GermStatement, latch));
}

void germ_emit_end(GermBuilder *self) {
  const GermStatement *owner = open_block(self, 0)->owner;
  program_require(self->program, owner != NULL, "there is no block to end");
  if (owner == NULL)
    return;
  program_require(self->program, owner->kind != GERM_LOOP || owner->term != GERM_NO_TERM,
                  "a loop has no condition");
  g_array_set_size(self->open_blocks, self->open_blocks->len - 1);
}
