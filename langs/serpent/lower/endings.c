/* The ways in which a call ends. */
#include "abi.h"
#include "builtins.h"
#include "expression.h"
#include "findings.h"
#include "memory.h"
#include "message.h"
#include "overflow.h"
#include "sends.h"

static bool needs_whole_output(const Lowering *self) {
  return self->is_exact || survey_has(self->survey, FACT_READS_OUTPUT, "");
}

/* The output holds bytes of memory from its word `first` on. */
static void put_out_wraps(Lowering *self, GermTerm first, GermTerm address, GermTerm bytes) {
  wraps_clear(self, holder_of_output(first));
  if (survey_has(self->survey, FACT_READS_OUTPUT, "") &&
      survey_has(self->survey, FACT_SELF_CALLED, self->routine->name))
    wraps_copy(self, holder_of_output(first), memory_holder(self, address),
               word_count(self->words, bytes));
}

static Value leave(Lowering *self, Value first_word, Packet output) {
  const Routine *routine = self->routine;
  sends_on_leaving(self);
  wraps_put(self, holder_of_result(self, routine), first_word.wraps);
  if (needs_whole_output(self))
    assign(self, self->globals->output, output.words);
  if (self->is_exact || survey_has(self->survey, FACT_SELF_CALLED, routine->name))
    assign(self, self->globals->output_size, output.size);
  assign(self, routine->result, first_word.term);
  germ_emit_jump(builder(self), self->span, GERM_RETURN);
  self->has_ended = true;
  return NO_VALUE;
}

Value lower_stop(Lowering *self, const Node *node G_GNUC_UNUSED) {
  return leave(self, value_of(NUMBER(0)), (Packet){self->words->zeros, NUMBER(0)});
}

static Value return_sequence(Lowering *self, Contents contents) {
  Packet output = {self->words->zeros, NUMBER(2 * WORD_BYTES)};
  if (needs_whole_output(self))
    output = abi_encode_sequence(self, contents.address, contents.length, contents.bytes);
  put_out_wraps(self, NUMBER(2), contents.address, contents.bytes);
  survey_note(self->survey, FACT_RETURNS_SEQUENCE, self->routine->name);
  if (self->routine->sequence != NULL) {
    assign(self, self->routine->sequence, contents.address);
    memory_store(self, memory_item_address(self, contents.address, NUMBER(-1)),
                 value_of(contents.length));
  }
  return leave(self, value_of(NUMBER(WORD_BYTES)), output);
}

Value lower_return(Lowering *self, const Node *node) {
  Contents contents;
  if (lower_contents(self, node, 0, &contents))
    return return_sequence(self, contents);
  if (node->count == 2)
    FAIL(node, "to return several words, write `return(v:arr)` or `return(v, items=n)`");
  const Node *returned = node->args[0];
  Value value = lower_value(self, node_is(returned, ":", 2) ? returned->args[0] : returned);
  return leave(
      self, value,
      (Packet){TERM(STORE, self->words->zeros, NUMBER(0), value.term), NUMBER(WORD_BYTES)});
}

Value lower_raw_return(Lowering *self, const Node *node) {
  const GermTerm *x = lower_pinned(self, node->args, 2, RIGHT_TO_LEFT);
  Packet output = {self->words->zeros, memory_reach_to_read(self, x[0], x[1])};
  if (needs_whole_output(self))
    output = abi_raw(self, x[0], x[1]);
  GermTerm first = bytes_word(self, bytes_of_memory(self), x[0]);
  put_out_wraps(self, NUMBER(0), x[0], output.size);
  const Wrap *wraps = wraps_get(self, memory_holder(self, x[0]));
  return leave(self,
               (Value){word_splice(self->words, first, NUMBER(0), output.size),
                       .wraps = wraps_when(self, TERM(GT, output.size, NUMBER(0)), wraps)},
               output);
}

/* Code and storage last until the transaction ends. */
Value lower_suicide(Lowering *self, const Node *node) {
  const Globals *globals = self->globals;
  GermTerm heir = word_address(self->words, lower_term(self, node->args[0]));
  findings_on_suicide(self, node);
  if (self->is_exact) {
    throw_if(self, globals->on_stipend->symbol);
    NOTE(NOTE_SUICIDE, heir);
    credit_account(self, heir, globals->balance->symbol);
  }
  assign(self, globals->balance, NUMBER(0));
  assign(self, globals->destroyed, GERM_TRUE);
  return lower_stop(self, node);
}

Value lower_invalid(Lowering *self, const Node *node G_GNUC_UNUSED) {
  throw_if(self, GERM_TRUE);
  self->has_ended = true;
  return NO_VALUE;
}

Value lower_guard(Lowering *self, const Node *node) {
  throw_if(self, TERM(NOT, truth_of(self, lower_value(self, node->args[0]))));
  return NO_VALUE;
}

/* Neither the start of the code nor the jump itself is a destination. Any other place may be. */
Value lower_jump(Lowering *self, const Node *node) {
  const Node *target = node->args[0];
  GermTerm jumps = GERM_TRUE;
  if (node->count == 2)
    jumps = pin(self, truth_of(self, lower_value(self, node->args[1])));
  if (!node_is(target, "pc", 0) && !node_is(target, "~pc", 0)) {
    GermTerm in_code = word_between(self->words, NUMBER(1), lower_term(self, target), TWO_TO(32));
    lose_track_if(self, TERM(AND, jumps, in_code), "a jump into the compiled code");
  }
  throw_if(self, jumps);
  self->has_ended |= jumps == GERM_TRUE;
  return NO_VALUE;
}
