#include "arguments.h"

#include "bytes.h"
#include "decode.h"
#include "values.h"

enum { ROOM_BITS = 32, MAX_CHOICES = 64, SHORT_LENGTH = 4, SHORT_BYTES = 256 };

/* Positions count words. */
typedef struct Laying {
  GermTerm words, end;
  uint32_t choices;
} Laying;

static void lay_part(Lowering *self, Laying *laying, const Type *type, const char *name,
                     GermTerm base, GermTerm head);

static void put(Lowering *self, Laying *laying, GermTerm at, GermTerm word) {
  laying->words = TERM(STORE, laying->words, at, word);
}

/* Some code copies arrays of these without cleaning them. */
static bool is_narrow(const Type *type) {
  return is_value_type(type) && type->bits < 8 * WORD_BYTES;
}

/* What is not laid out here stays arbitrary, for the decoder to check. */
static void lay_body(Lowering *self, Laying *laying, const Type *type, const char *name,
                     GermTerm at) {
  int64_t count = type->count;
  if (has_length(type)) {
    GermTerm most = TERM(DIV, TWO_TO(ROOM_BITS - 1), stride_of(self, type));
    GermTerm length = choose(self, CHOICE_NONE, FORMAT("%s.length", name), type_up_to(self, most));
    prefer(self, TERM(LE, length, NUMBER(SHORT_BYTES)));
    prefer(self, TERM(LE, length, NUMBER(SHORT_LENGTH)));
    put(self, laying, at, length);
  } else if (is_value_type(type)) {
    laying->choices++;
    put(self, laying, at,
        word_of(self, value_of(type, choose(self, CHOICE_NONE, name, range_of(self, type)))));
  } else if (type->kind == TYPE_ARRAY &&
             (is_narrow(type->element) || !germ_int_get(self->context, type->number, &count))) {
    count = 0;
  }
  GermTerm head = at;
  for (int64_t i = 0;
       is_reference_type(type) && i < count && laying->choices < MAX_CHOICES && may_go_on(self);
       i++) {
    const Type *part = type->kind == TYPE_ARRAY ? type->element : part_of(type, (size_t)i);
    lay_part(self, laying, part, name, at, head);
    head = TERM(ADD, head, in_words(self, measures_of(part)->head_size));
  }
}

static void lay_part(Lowering *self, Laying *laying, const Type *type, const char *name,
                     GermTerm base, GermTerm head) {
  if (measures_of(type)->is_dynamic) {
    state_assumption(self, "An array or a string in calldata has fewer than 2^31 bytes.");
    laying->choices++;
    put(self, laying, head, in_bytes(self, TERM(SUB, laying->end, base)));
    head = laying->end;
    laying->end =
        TERM(ADD, head, in_words(self, TERM(ADD, measures_of(type)->body_size, TWO_TO(ROOM_BITS))));
  }
  if (!is_recursive(type))
    lay_body(self, laying, type, name, head);
}

static bool has_only_values(const Type *tuple) {
  for (uint32_t i = 0; i < tuple->count; i++)
    if (!is_value_type(tuple->parts[i]))
      return false;
  return true;
}

Packet choose_arguments(Lowering *self, const Node *declaration, const Type *tuple) {
  GermTerm rest = has_only_values(tuple)
                      ? self->words->zeros
                      : choose(self, CHOICE_NONE, "calldata", self->words->map_type);
  Laying laying = {rest, in_words(self, measures_of(tuple)->body_size), 0};
  GermTerm head = NUMBER(0);
  for (uint32_t i = 0; i < tuple->count; i++) {
    const char *name = name_of(item_of(parameters_of(declaration), "parameters", i));
    lay_part(self, &laying, tuple->parts[i], *name != '\0' ? name : "argument", NUMBER(0), head);
    head = TERM(ADD, head, in_words(self, measures_of(tuple->parts[i])->head_size));
  }
  GermTerm size = in_bytes(self, laying.end);
  lose_track_if(
      self, TERM(GE, size, germ_type_info(self->context, self->globals->output_size->type)->high),
      "arguments this large are not modelled");
  return (Packet){laying.words, size};
}

Packet choose_any_calldata(Lowering *self) {
  GermTerm words = choose(self, CHOICE_NONE, "calldata", self->words->map_type);
  GermTerm size = choose(self, CHOICE_NONE, "calldata_size", type_up_to(self, TWO_TO(ROOM_BITS)));
  GermTerm selector = choose(self, CHOICE_NONE, "selector",
                             germ_type_word(self->context, 8 * SELECTOR_BYTES, false));
  prefer(self, TERM(LE, size, NUMBER(SHORT_BYTES * SHORT_LENGTH)));
  GermTerm rest = TERM(MAX, TERM(SUB, size, NUMBER(SELECTOR_BYTES)), NUMBER(0));
  for (int sent = 0; sent < SELECTOR_BYTES; sent++)
    assume(self,
           TERM(IMPLIES, TERM(EQ, size, NUMBER(sent)),
                TERM(EQ, TERM(MOD, selector, TWO_TO(8 * (SELECTOR_BYTES - sent))), NUMBER(0))));
  return (Packet){
      with_selector(self, selector, bytes_moved(self, (Bytes){words, NUMBER(0), rest, false}, 0))
          .words,
      size};
}
