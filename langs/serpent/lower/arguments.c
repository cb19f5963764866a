#include "arguments.h"

#include "bytes.h"
#include "heap.h"

enum { MAX_LENGTH_BITS = 26, PLEASANT_ITEMS = 4, PLEASANT_BYTES = 256, PLEASANT_WORDS = 16 };

/* Its items are whatever the packet holds there. Returns the number of words that they take. */
static GermTerm choose_sequence(Lowering *self, const Parameter *parameter, GermTerm *packet,
                                GermTerm at) {
  bool is_array = parameter->shape == SHAPE_ARRAY;
  GermTerm length = choose(self, CHOICE_NONE, FORMAT("len(%s)", parameter->name),
                           type_up_to(self, TWO_TO(MAX_LENGTH_BITS + (is_array ? 1 : 6))));
  prefer(self, TERM(LE, length, NUMBER(is_array ? PLEASANT_ITEMS : PLEASANT_BYTES)));
  if (!is_array) /* A scenario pads with zeros, which the packet need not do. */
    prefer(self, TERM(EQ, skew_of(self, length), NUMBER(0)));
  *packet = TERM(STORE, *packet, at, length);
  return is_array ? length : word_count(self->words, length);
}

static Packet choose_well_formed(Lowering *self, const Signature *signature, GermTerm items,
                                 Value *words) {
  GermTerm end = NUMBER(signature->count);
  for (uint32_t i = 0; i < signature->count; i++) {
    const Parameter *parameter = &signature->parameters[i];
    if (parameter->shape == SHAPE_WORD) {
      words[i] = value_of(choose(self, CHOICE_NONE, parameter->name, self->words->type));
    } else {
      words[i] = value_of(in_bytes(self, end));
      GermTerm taken = choose_sequence(self, parameter, &items, end);
      end = TERM(ADD, end, taken, NUMBER(1));
    }
  }
  return (Packet){items, in_bytes(self, end)};
}

/* Missing bytes read as 0, so even the selector may stop short. */
static GermTerm choose_size(Lowering *self, const Signature *signature) {
  GermTerm count = choose(self, CHOICE_NONE, "calldata_words", type_up_to(self, heap_limit(self)));
  prefer(self, word_between(self->words, NUMBER(signature->count), count,
                            NUMBER(signature->count + PLEASANT_WORDS)));
  GermTerm missing =
      choose(self, CHOICE_NONE, "missing_bytes", type_up_to(self, NUMBER(WORD_BYTES - 1)));
  prefer(self, TERM(EQ, missing, NUMBER(0)));
  GermTerm size = TERM(SUB, in_bytes(self, count), missing);
  int zeros = 0;
  while (zeros < SELECTOR_BYTES && signature->hash[SELECTOR_BYTES - 1 - zeros] == 0)
    zeros++;
  assume(self, TERM(GE, size, NUMBER(-zeros)));
  return size;
}

/* Any calldata would do for all, but searches fare better if well-formed calls are the rule. */
static Packet perhaps_malform(Lowering *self, const Signature *signature, GermTerm items,
                              Value *words, Packet packet) {
  GermTerm is_malformed = choose(self, CHOICE_NONE, "malformed", GERM_TYPE_BOOL);
  prefer(self, TERM(NOT, is_malformed));
  begin_when(self, is_malformed);
  GermTerm size = choose_size(self, signature);
  for (uint32_t i = 0; i < signature->count; i++) {
    GermTerm word = words[i].term;
    if (signature->parameters[i].shape != SHAPE_WORD) {
      word = choose(self, CHOICE_NONE, "offset", self->words->type);
      prefer(self, TERM(EQ, skew_of(self, word), NUMBER(0)));
      prefer(self, word_between(self->words, NUMBER(signature->count * WORD_BYTES), word, size));
      words[i].term = TERM(ITE, is_malformed, word, words[i].term);
    }
    assume(self, TERM(OR, TERM(LT, NUMBER(i * WORD_BYTES), size), TERM(EQ, word, NUMBER(0))));
  }
  end_when(self);
  return (Packet){TERM(ITE, is_malformed, items, packet.words),
                  TERM(ITE, is_malformed, size, packet.size)};
}

static Packet choose_for_function(Lowering *self, const Routine *routine, Value *words) {
  const Signature *signature = &routine->function->signature;
  bool shape_matters = routine->calldata != NULL;
  GermTerm items = shape_matters ? choose(self, CHOICE_NONE, "items", self->words->map_type)
                                 : self->words->zeros;
  Packet packet = choose_well_formed(self, signature, items, words);
  if (shape_matters && self->premises.calldata_is_well_formed)
    state_assumption(self, "Calldata is well formed.");
  else if (shape_matters)
    packet = perhaps_malform(self, signature, items, words, packet);
  for (uint32_t i = 0; i < signature->count; i++)
    packet.words = TERM(STORE, packet.words, NUMBER(i), words[i].term);
  return with_selector(self, packet, signature);
}

/* Calldata that selects no function matters only to code that reads it raw. */
static Packet choose_for_no_function(Lowering *self, const Routine *routine) {
  if (routine->calldata == NULL)
    return (Packet){self->words->zeros, NUMBER(0)};
  GermTerm selector = choose(self, CHOICE_NONE, "selector",
                             germ_type_word(self->context, 8 * SELECTOR_BYTES, false));
  for (guint i = 0; i < self->contract->functions->len; i++)
    assume(self, TERM(NE, selector,
                      NUMBER(signature_selector(&self->front->routines[i].function->signature))));
  GermTerm words = choose(self, CHOICE_NONE, "calldata", self->words->map_type);
  GermTerm size = choose(self, CHOICE_NONE, "calldata_size", self->globals->output_size->type);
  prefer(self, TERM(LE, size, NUMBER(PLEASANT_BYTES)));
  prefer(self, TERM(EQ, skew_of(self, size), NUMBER(SELECTOR_BYTES)));
  return (Packet){TERM(STORE, words, NUMBER(SELECTOR_KEY), selector), size};
}

void choose_arguments(Lowering *self, Call *call) {
  const Routine *routine = call->routine;
  Value *words = scratch_allocate(self, routine_word_count(routine) * sizeof(Value));
  call->calldata = routine->function != NULL ? choose_for_function(self, routine, words)
                                             : choose_for_no_function(self, routine);
  call->words = words;
}
