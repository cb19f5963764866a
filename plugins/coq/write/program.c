/* The program as Coq text. This translation is trusted, so it follows the program form closely. */
#include "sections.h"

#include "inspect.h"

#include <germ/print.h>
#include <germ/walk.h>

typedef struct Block {
  Vocabulary *words;
  GString *out;
  int depth;
  bool started;
} Block;

static void begin_statement(Block *self) {
  g_string_append_printf(self->out, "%s\n%*s", self->started ? ";" : "", 2 * self->depth, "");
  self->started = true;
}

typedef struct Inspection {
  GermContext *context;
  bool negative;
} Inspection;

static void note_negative(void *user, GermTerm term) {
  Inspection *self = user;
  self->negative |= germ_term_op(self->context, term) == GERM_OP_INT &&
                    germ_int_compare(self->context, term, germ_int(self->context, 0)) < 0;
}

/* A term stays as the language built it, unless it is in the simplifier's form and shows it, as
 * `a + -1 * b <= -1` does. */
static void write_term(const Block *self, GermTerm term) {
  Inspection inspection = {self->words->context, false};
  germ_walk(inspection.context, &term, 1, note_negative, &inspection);
  if (inspection.negative && germ_simplify(inspection.context, term) == term)
    term = germ_term_tidy(inspection.context, term);
  spell_term(self->words, self->out, term);
}

static void write_bracketed(const Block *self, GermTerm term) {
  g_string_append(self->out, " (");
  write_term(self, term);
  g_string_append_c(self->out, ')');
}

static Block open_block(const Block *self) {
  g_string_append(self->out, " {");
  return (Block){self->words, self->out, self->depth + 1, false};
}

static void close_block(const Block *inner) {
  if (inner->started)
    g_string_append_printf(inner->out, "\n%*s}", 2 * (inner->depth - 1), "");
  else
    g_string_append(inner->out, " skip }");
}

/* The facts about intrinsics are supposed of the calls that a run makes, and not of all calls:
 * no hash is injective on all arguments, and from a false hypothesis anything would follow. */
static void suppose_facts(Block *self, const GermTerm *terms, size_t count) {
  g_autoptr(GArray) facts = facts_about(self->words->program, terms, count);
  for (guint i = 0; i < facts->len; i++) {
    begin_statement(self);
    g_string_append(self->out, "suppose");
    write_bracketed(self, g_array_index(facts, GermTerm, i));
  }
}

static void write_check(Block *self, const GermCheck *check, GermTerm condition) {
  g_string_append_printf(self->out, "check %s", check_name(self->words, check));
  write_bracketed(self, condition);
}

static void write_clauses(Block *self, const GermCut *cut) {
  for (const GermClause *clause = cut->clauses; clause != NULL; clause = clause->next) {
    suppose_facts(self, &clause->condition, 1);
    begin_statement(self);
    write_check(self, clause->check, clause->condition);
  }
}

static void write_statements(Block *self, const GermStatement *statements);

static void write_block(const Block *self, const GermStatement *statements) {
  Block inner = open_block(self);
  write_statements(&inner, statements);
  close_block(&inner);
}

static void write_loop(Block *self, const GermStatement *loop) {
  g_autoptr(GArray) facts = facts_about(self->words->program, &loop->term, 1);
  bool plain = !loop->cut->clauses && !loop->prelude && !loop->latch && facts->len == 0;
  g_string_append_printf(self->out, "%s %s", plain ? "while" : "loop",
                         cut_name(self->words, loop->cut));
  if (!plain) {
    Block head = open_block(self);
    write_clauses(&head, loop->cut);
    write_statements(&head, loop->prelude);
    suppose_facts(&head, &loop->term, 1);
    close_block(&head);
  }
  write_bracketed(self, loop->term);
  write_block(self, loop->body);
  if (!plain)
    write_block(self, loop->latch);
}

static void write_if(Block *self, const GermStatement *statement) {
  g_string_append(self->out, "if");
  write_bracketed(self, statement->term);
  write_block(self, statement->body);
  if (statement->otherwise != NULL) {
    g_string_append(self->out, " else");
    write_block(self, statement->otherwise);
  }
}

static void write_call(Block *self, const GermStatement *call) {
  if (call->variable != NULL)
    g_string_append_printf(self->out, "call_into %s", variable_name(self->words, call->variable));
  else
    g_string_append(self->out, "call");
  g_string_append_printf(self->out, " %s @(", procedure_name(self->words, call->callee));
  for (uint32_t i = 0; i < call->argument_count; i++) {
    g_string_append(self->out, i > 0 ? ", " : "");
    write_term(self, call->arguments[i]);
  }
  g_string_append_c(self->out, ')');
}

static void write_statement(Block *self, const GermStatement *statement) {
  static const char *const words[] = {
      [GERM_ASSUME] = "assume", [GERM_BREAK] = "break", [GERM_CONTINUE] = "continue",
      [GERM_RETURN] = "return", [GERM_THROW] = "throw", [GERM_TRY] = "attempt"};
  switch (statement->kind) {
  case GERM_ASSIGN:
    g_string_append_printf(self->out, "%s := ", variable_name(self->words, statement->variable));
    write_term(self, statement->term);
    break;
  case GERM_CHOOSE:
    g_string_append_printf(self->out, "choose %s", variable_name(self->words, statement->variable));
    break;
  case GERM_CHECK:
    write_check(self, statement->check, statement->term);
    break;
  case GERM_IF:
    write_if(self, statement);
    break;
  case GERM_LOOP:
    write_loop(self, statement);
    break;
  case GERM_CALL:
    write_call(self, statement);
    break;
  default:
    g_string_append(self->out, words[statement->kind]);
    if (statement->kind == GERM_ASSUME)
      write_bracketed(self, statement->term);
    else if (statement->kind == GERM_TRY)
      write_block(self, statement->body);
  }
}

static void write_statements(Block *self, const GermStatement *statements) {
  for (const GermStatement *statement = statements; statement; statement = statement->next) {
    if (statement->kind == GERM_NOTE || statement->kind == GERM_PREFER)
      continue;
    if (statement->kind == GERM_CALL)
      suppose_facts(self, statement->arguments, statement->argument_count);
    else if (statement->kind != GERM_LOOP && statement->term != GERM_NO_TERM)
      suppose_facts(self, &statement->term, 1);
    begin_statement(self);
    write_statement(self, statement);
  }
}

static void write_code(Vocabulary *words, GString *out, const GermProcedure *procedure,
                       const char *name) {
  g_string_append_printf(out, "\nDefinition %s := <{", name);
  Block block = {words, out, 1, false};
  write_clauses(&block, procedure->entry);
  if (block_returns(procedure->body)) {
    begin_statement(&block);
    g_string_append(out, "returning");
    write_block(&block, procedure->body);
  } else {
    write_statements(&block, procedure->body);
  }
  write_clauses(&block, procedure->exit);
  g_string_append(out, block.started ? "\n}>.\n" : " skip }>.\n");
}

static void write_locals(Vocabulary *words, GString *out, const GermProcedure *procedure,
                         uint32_t from, uint32_t until) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (uint32_t i = from; i < until; i++)
    g_ptr_array_add(names, (gpointer)variable_name(words, procedure->locals[i]));
  spell_list(out, names, "    ");
  g_string_append_c(out, ' ');
}

static char *procedure_record(Vocabulary *words, const GermProcedure *procedure, const char *code) {
  GString *text = g_string_new("Procedure ");
  write_locals(words, text, procedure, 0, procedure->parameter_count);
  write_locals(words, text, procedure, procedure->parameter_count, procedure->local_count);
  g_string_append_printf(text, "%s %s",
                         procedure->result ? variable_name(words, procedure->result) : "0", code);
  return g_string_free(text, FALSE);
}

static char *declaration(Vocabulary *words, const GermVariable *variable) {
  bool input = (variable->flags & GERM_VARIABLE_INPUT) != 0;
  bool initialised = !input && variable->initial != germ_type_zero(words->context, variable->type);
  GString *text = g_string_new(input ? "input " : initialised ? "initialised " : "variable ");
  g_string_append_printf(text, "%s ", variable_name(words, variable));
  spell_type(words, text, variable->type);
  if (initialised) {
    g_string_append(text, " (");
    spell_datum(words, text, variable->initial);
    g_string_append_c(text, ')');
  }
  if (variable->flags & GERM_VARIABLE_LASTING)
    g_string_append_c(g_string_prepend(text, "lasting ("), ')');
  return g_string_free(text, FALSE);
}

void write_program(Vocabulary *words, GString *out) {
  g_autoptr(GPtrArray) procedures = g_ptr_array_new_with_free_func(g_free);
  const GermProcedure *procedure = NULL;
  for (uint32_t i = 1; (procedure = germ_program_procedure(words->program, i)) != NULL; i++) {
    const char *code = names_fresh(words->names, "%s_code", procedure_name(words, procedure));
    write_code(words, out, procedure, code);
    g_ptr_array_add(procedures, procedure_record(words, procedure, code));
  }
  write_code(words, out, germ_program_procedure(words->program, 0), "main");

  g_autoptr(GPtrArray) declarations = g_ptr_array_new_with_free_func(g_free);
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(words->program, i)) != NULL; i++)
    g_ptr_array_add(declarations, declaration(words, variable));
  g_string_append_printf(out, "\nDefinition the_program := Program %u %u\n  ",
                         words->extra_specials, words->normals);
  spell_list(out, declarations, "  ");
  g_string_append(out, "\n  ");
  spell_list(out, procedures, "  ");
  g_string_append(out, " main.\n");
}
