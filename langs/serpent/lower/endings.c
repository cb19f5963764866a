/* The ways in which a call ends. */
#include "builtins.h"

#include "abi.h"
#include "checks.h"
#include "effects.h"
#include "evm/lower/ether.h"
#include "expression.h"
#include "heap.h"
#include "locals.h"
#include "memory.h"
#include "sends.h"

static bool needs_whole_output(const Lowering *self) {
  return self->is_exact || survey_has(self->survey, FACT_READS_OUTPUT, "");
}

static bool is_output_read(const Lowering *self) {
  return survey_has(self->survey, FACT_READS_OUTPUT, "") && routine_has(self, FACT_SELF_CALLED);
}

/* The output holds bytes of memory from its word `first` on. */
static void put_out_wraps(Lowering *self, GermTerm first, GermTerm address, GermTerm bytes) {
  wraps_clear(self, holder_of_output(first));
  if (is_output_read(self))
    wraps_copy(self, holder_of_output(first), memory_holder(self, address),
               word_count(self->words, bytes));
}

/* `result` and `length` are what `ensures` sees. */
static Value leave_with(Lowering *self, Value first_word, Packet output, GermTerm result,
                        GermTerm length) {
  const Routine *routine = self->routine;
  sends_on_leaving(self);
  effects_on_leaving(self);
  wraps_put(self, holder_of_result(self, routine), first_word.wraps);
  if (needs_whole_output(self))
    assign(self, self->globals->output, output.words);
  if (self->is_exact || routine_has(self, FACT_SELF_CALLED))
    assign(self, self->globals->output_size, output.size);
  if (routine->sequence != NULL) {
    assign(self, routine->sequence, result);
    assign(self, routine->sequence_length, length);
  }
  assign(self, routine->result, first_word.term);
  germ_emit_jump(builder(self), self->span, GERM_RETURN);
  self->front->has_ended = true;
  return NO_VALUE;
}

static Value leave(Lowering *self, Value first_word, Packet output) {
  return leave_with(self, first_word, output, first_word.term, NUMBER(0));
}

static void become_code(Lowering *self, const Node *node, GermTerm size) {
  const char *cause = "what `init` returns becomes the contract's code, which is not modelled";
  if (!self->routine->is_deployment || size == NUMBER(0))
    return;
  warn(self, node, cause);
  lose_control_if(self, TERM(GT, size, NUMBER(0)), node, cause);
}

Value lower_stop(Lowering *self, const Node *node) {
  if (node != NULL && self->routine->is_deployment)
    warn(self, node, "a deployment that ends here leaves no code, and so nothing to check");
  return leave(self, value_of(NUMBER(0)), (Packet){self->words->zeros, NUMBER(0)});
}

/* The compiler writes an offset and the length before the items, and returns all three. */
static Value return_sequence(Lowering *self, const Node *node, Shape shape, GermTerm address,
                             Value length) {
  GermTerm start = memory_item_address(self, address, NUMBER(-2));
  GermTerm words = shape == SHAPE_ARRAY ? length.term : word_count(self->words, length.term);
  heap_require(self, start, NUMBER(2 * WORD_BYTES));
  GermTerm size = pin(
      self, heap_require(self, start, memory_item_address(self, NUMBER(2 * WORD_BYTES), words)));
  GermTerm bytes = TERM(SUB, size, NUMBER(2 * WORD_BYTES));
  memory_reach_to_read(self, address, TERM(MAX, bytes, NUMBER(0)));
  Packet output = {self->words->zeros, size};
  if (needs_whole_output(self)) {
    const GermVariable *packet = abi_new_packet(self);
    abi_put(self, packet, NUMBER(0), NUMBER(WORD_BYTES));
    abi_put(self, packet, NUMBER(1), length.term);
    abi_append(self, packet, NUMBER(2), address, key_of(self, bytes));
    output.words = packet->symbol;
  }
  put_out_wraps(self, NUMBER(2), address, bytes);
  wraps_put(self, holder_of_output(NUMBER(1)), is_output_read(self) ? length.wraps : NULL);
  routine_note(self, FACT_RETURNS_SEQUENCE);
  become_code(self, node, size);
  return leave_with(self, value_of(NUMBER(WORD_BYTES)), output, address, length.term);
}

static Value return_contents(Lowering *self, const Node *node, Contents contents) {
  if (contents.count == NULL) {
    Value length;
    GermTerm address = lower_whole(self, contents.sequence, &length).term;
    return return_sequence(self, node, contents.shape, address, length);
  }
  Scope *address = scope_bind_node(self, "_a", "`return`", contents.sequence);
  const Scope *length = scope_bind_node(self, "_size", "`return`", contents.count);
  scope_use(self, address);
  scope_use(self, length);
  scope_close(self, address);
  return return_sequence(self, node, contents.shape, address->value.term, length->value);
}

Value lower_return(Lowering *self, const Node *node) {
  Contents contents = contents_of(self, node, 0);
  if (contents.shape != SHAPE_WORD)
    return return_contents(self, node, contents);
  if (node->count == 2)
    FAIL(node, "to return several words, write `return(v:arr)` or `return(v, items=n)`");
  const Node *returned = node->args[0];
  Value value = local_lower_kept(self, node_is(returned, ":", 2) ? returned->args[0] : returned);
  become_code(self, node, NUMBER(WORD_BYTES));
  wraps_clear(self, holder_of_output(NUMBER(0)));
  wraps_put(self, holder_of_output(NUMBER(0)), is_output_read(self) ? value.wraps : NULL);
  return leave(
      self, value,
      (Packet){TERM(STORE, self->words->zeros, NUMBER(0), value.term), NUMBER(WORD_BYTES)});
}

Value lower_raw_return(Lowering *self, const Node *node) {
  const GermTerm *x = lower_pinned(self, node->args, 2, RIGHT_TO_LEFT);
  Packet output = {self->words->zeros, memory_reach_to_read(self, x[0], x[1])};
  if (needs_whole_output(self))
    output = abi_raw(self, x[0], x[1]);
  Bytes memory = bytes_of_memory(self);
  GermTerm first = bytes_word(self, &memory, x[0]);
  become_code(self, node, output.size);
  put_out_wraps(self, NUMBER(0), x[0], output.size);
  const Mishap *wraps = wraps_get(self, memory_holder(self, x[0]));
  return leave(self,
               (Value){word_splice(self->words, first, NUMBER(0), output.size),
                       .wraps = mishaps_when(self, TERM(GT, output.size, NUMBER(0)), wraps)},
               output);
}

/* Code and storage last until the transaction ends. */
Value lower_suicide(Lowering *self, const Node *node) {
  const Globals *globals = self->globals;
  GermTerm heir = word_address(self->words, lower_term(self, node->args[0]));
  effects_attempt(self, GERM_TRUE);
  effects_count(self, GERM_TRUE);
  findings_on_suicide(self, node->span);
  if (self->is_exact) {
    NOTE(NOTE_SUICIDE, heir);
    credit_account(self, heir, globals->balance->symbol);
  }
  assign(self, globals->balance, NUMBER(0));
  assign(self, globals->destroyed, GERM_TRUE);
  return lower_stop(self, node);
}

Value lower_invalid(Lowering *self, const Node *node G_GNUC_UNUSED) {
  effects_on_throw(self);
  throw_if(self, GERM_TRUE);
  self->front->has_ended = true;
  return NO_VALUE;
}

Value lower_guard(Lowering *self, const Node *node) {
  throw_if(self, TERM(NOT, lower_condition(self, node->args[0])));
  effects_on_throw(self);
  return NO_VALUE;
}

/* Neither the start of the code nor the jump itself is a destination. Any other place may be. */
Value lower_jump(Lowering *self, const Node *node) {
  const Node *target = node->args[0];
  GermTerm jumps = GERM_TRUE;
  if (node->count == 2)
    jumps = pin(self, lower_condition(self, node->args[1]));
  if (!node_is(target, "pc", 0) && !node_is(target, "~pc", 0)) {
    GermTerm in_code = word_between(self->words, NUMBER(1), lower_term(self, target), TWO_TO(32));
    lose_control_if(self, TERM(AND, jumps, in_code), node,
                    "a jump into the compiled code is not modelled");
  }
  effects_on_throw(self);
  throw_if(self, jumps);
  self->front->has_ended |= jumps == GERM_TRUE;
  return NO_VALUE;
}
