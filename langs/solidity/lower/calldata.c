#include "calldata.h"

#include "bytes.h"
#include "decode.h"
#include "reverts.h"
#include "values.h"

Bytes calldata_all(Lowering *self) {
  return (Bytes){FRAME(CALLDATA)->symbol, NUMBER(-SELECTOR_BYTES), FRAME(CALLDATA_SIZE)->symbol,
                 true};
}

Bytes calldata_range(Lowering *self, GermTerm position, GermTerm size) {
  if (self->survey->assembly_moves_calldata)
    position = word_wrap(self->words, position);
  return bytes_slice(self, calldata_all(self), position, size);
}

GermTerm calldata_word(Lowering *self, GermTerm position) {
  return TERM(ITE, TERM(LT, position, NUMBER(0)), NUMBER(0),
              bytes_word(self, calldata_all(self), position));
}

GermTerm calldata_selector_term(Lowering *self) {
  return TERM(MOD, TERM(SELECT, FRAME(CALLDATA)->symbol, NUMBER(SELECTOR_KEY)),
              TWO_TO(8 * SELECTOR_BYTES));
}

static Value calldata_tail(Lowering *self, const Type *type, GermTerm base, GermTerm head) {
  GermTerm size = FRAME(CALLDATA_SIZE)->symbol;
  GermTerm position =
      pin(self, TERM(ADD, base, word_signed(self->words, calldata_word(self, head))));
  revert_if(self, TERM(GT, TERM(ADD, position, measures_of(type)->body_size), size));
  if (!has_length(type))
    return value_of(type, position);
  Value sequence = {type, TERM(ADD, position, NUMBER(WORD_BYTES)),
                    .length = pin(self, calldata_word(self, position))};
  GermTerm end = TERM(ADD, sequence.term, TERM(MUL, sequence.length, stride_of(self, type)));
  revert_if(self, TERM(OR, is_huge(self, sequence.length), TERM(GT, end, size)));
  return sequence;
}

Value calldata_part(Lowering *self, const Type *type, GermTerm base, GermTerm offset) {
  GermTerm head = TERM(ADD, base, offset);
  if (is_value_type(type))
    return decode_word(self, type, calldata_word(self, head));
  return measures_of(type)->is_dynamic ? calldata_tail(self, type, base, head)
                                       : value_of(type, head);
}
