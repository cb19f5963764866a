#include "attempts.h"

#include "bytes.h"
#include "external_calls.h"
#include "locals.h"
#include "memory.h"
#include "reverts.h"
#include "statements.h"

static void lower_clause(Lowering *self, const Node *clause, Value values) {
  EACH (parameter, parameters_of(clause), "parameters")
    local_define(self, parameter, part_at(self, values, parameter_at));
  lower_statement(self, child_of(clause, "block"));
  EACH (parameter, parameters_of(clause), "parameters")
    local_end_scope(self, parameter);
}

static const Node *find_clause(const Node *node, const char *error) {
  EACH (clause, node, "clauses")
    if (clause_at > 0 && text_is(clause, "errorName", error))
      return clause;
  return NULL;
}

static GermTerm starts_with(Lowering *self, Bytes data, uint32_t selector, size_t words) {
  GermTerm first =
      value_of_word(self, type_named(PROJECT, "t_bytes4"), bytes_word(self, data, NUMBER(0))).term;
  return TERM(AND, TERM(GE, data.size, NUMBER(SELECTOR_BYTES + words * WORD_BYTES)),
              TERM(EQ, first, NUMBER(selector)));
}

/* A malformed message goes to the clause for all else. */
static void begin_error_clause(Lowering *self, const Node *clause, Bytes data) {
  GermTerm at =
      TERM(ADD, pin(self, bytes_word(self, data, NUMBER(SELECTOR_BYTES))), NUMBER(SELECTOR_BYTES));
  Bytes message = bytes_slice(self, data, TERM(ADD, at, NUMBER(WORD_BYTES)),
                              pin(self, bytes_word(self, data, at)));
  GermTerm end = TERM(ADD, at, NUMBER(WORD_BYTES), message.size);
  begin_if(self, TERM(AND, starts_with(self, data, ERROR_SELECTOR, 2), TERM(LE, end, data.size)));
  lower_clause(self, clause,
               value_of_bytes(self, type_named(PROJECT, "t_string_memory_ptr"), message));
  begin_else(self);
}

static void begin_panic_clause(Lowering *self, const Node *clause, Bytes data) {
  begin_if(self, starts_with(self, data, PANIC_SELECTOR, 1));
  lower_clause(self, clause, value_of(UINT, bytes_word(self, data, NUMBER(SELECTOR_BYTES))));
  begin_else(self);
}

static void lower_catches(Lowering *self, const Node *node) {
  const Node *error = find_clause(node, "Error");
  const Node *panic = find_clause(node, "Panic");
  const Node *other = find_clause(node, "");
  Bytes data = returned_data(self);
  memory_blur(self, true);
  if (error != NULL)
    begin_error_clause(self, error, data);
  if (panic != NULL)
    begin_panic_clause(self, panic, data);
  if (other != NULL)
    lower_clause(self, other,
                 value_of_bytes(self, type_named(PROJECT, "t_bytes_memory_ptr"), data));
  else
    throw_if(self, GERM_TRUE);
  if (panic != NULL)
    end_block(self);
  if (error != NULL)
    end_block(self);
}

void lower_try(Lowering *self, const Node *node) {
  Attempt attempt = attempt_call(self, child_of(node, "externalCall"));
  memory_disturb(self);
  begin_if(self, attempt.succeeded);
  lower_clause(self, item_of(node, "clauses", 0), results_of_attempt(self, &attempt));
  begin_else(self);
  lower_catches(self, node);
  end_block(self);
}
