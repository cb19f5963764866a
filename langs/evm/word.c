#include "word.h"

#include <string.h>

enum { WORD_BITS = 256, MAX_MULTIPLIED_OUT = 8 };

static GermTerm evaluate_power(void *user, GermContext *context, const GermTerm *arguments) {
  const Words *self = user;
  uint8_t exponent[WORD_BYTES];
  germ_int_to_bytes(context, arguments[1], exponent, sizeof exponent);
  GermTerm result = NUMBER(1);
  for (size_t bit = 0; bit < WORD_BITS; bit++) {
    result = word_wrap(self, TERM(MUL, result, result));
    if (exponent[bit / 8] >> (7 - bit % 8) & 1)
      result = word_wrap(self, TERM(MUL, result, arguments[0]));
  }
  return result;
}

static GermTerm evaluate_straddle(void *user, GermContext *context, const GermTerm *arguments) {
  return word_straddle(user, arguments[0], arguments[1],
                       GERM_APPLY(context, MOD, arguments[2], germ_int(context, WORD_BYTES)));
}

/* With a skew that is not known: the first word is shifted up, and a small second word gives
 * nothing but its sign. */
static GermTerm straddle_facts(void *user, GermContext *context, GermTerm call) {
  enum { LOW_BYTES = 8 };
  const Words *self = user;
  GermTerm first = germ_term_operand(context, call, 0);
  GermTerm second = germ_term_operand(context, call, 1);
  GermTerm skew = germ_term_operand(context, call, 2);
  if (germ_term_is_constant(context, skew))
    return TERM(EQ, call, evaluate_straddle(user, context, (GermTerm[]){first, second, skew}));
  GermTerm is_far = TERM(GT, TERM(MOD, skew, NUMBER(WORD_BYTES)), NUMBER(WORD_BYTES - LOW_BYTES));
  if (second == NUMBER(0)) {
    GermTerm unit = TWO_TO(8 * (WORD_BYTES - LOW_BYTES));
    GermTerm vanishes = TERM(AND, is_far, word_between(self, TERM(NEG, unit), call, unit));
    return TERM(IMPLIES, TERM(OR, TERM(EQ, first, NUMBER(0)), vanishes), TERM(EQ, call, NUMBER(0)));
  }
  GermTerm alone = germ_call(context, self->straddle, GERM_OPERANDS(first, NUMBER(0), skew));
  GermTerm is_low =
      word_between(self, NUMBER(0), second, TERM(ITE, is_far, NUMBER(256), TWO_TO(8 * LOW_BYTES)));
  GermTerm brings_ones =
      TERM(AND, TERM(NE, TERM(MOD, skew, NUMBER(WORD_BYTES)), NUMBER(0)),
           word_between(self, TERM(NEG, TWO_TO(8 * LOW_BYTES)), second, NUMBER(0)));
  return TERM(
      AND, TERM(IMPLIES, is_low, TERM(EQ, call, alone)),
      TERM(IMPLIES, brings_ones, TERM(NOT, word_between(self, NUMBER(0), call, NUMBER(255)))));
}

static GermTerm table_of_powers(const Words *self, uint32_t step) {
  GermTerm table = TERM(FILL, NUMBER(1));
  for (uint32_t exponent = 1; exponent * step <= WORD_BITS; exponent++)
    table = TERM(STORE, table, NUMBER(exponent), TWO_TO(exponent * step));
  return table;
}

void words_init(Words *self, GermContext *context, bool are_signed) {
  self->context = context;
  self->type = germ_type_word(context, WORD_BITS, are_signed);
  self->unsigned_type = germ_type_word(context, WORD_BITS, false);
  self->address_type = germ_type_word(context, ADDRESS_BITS, false);
  self->map_type = germ_type_map(context, self->type, 0);
  self->least = germ_type_info(context, self->type)->low;
  self->greatest = germ_type_info(context, self->type)->high;
  self->zeros = TERM(FILL, NUMBER(0));
  self->powers_of_two = table_of_powers(self, 1);
  self->powers_of_byte = table_of_powers(self, 8);
  GermIntrinsic power = {sizeof power,
                         .name = "exp",
                         .arity = 2,
                         .parameters = (GermType[]){self->type, self->type},
                         .result = self->type,
                         .user = self,
                         .evaluate = evaluate_power};
  self->power = germ_intrinsic_new(context, &power);
  GermIntrinsic straddle = {sizeof straddle,
                            .name = "straddle",
                            .arity = 3,
                            .parameters = (GermType[]){self->type, self->type, self->type},
                            .result = self->type,
                            .user = self,
                            .evaluate = evaluate_straddle,
                            .facts = straddle_facts};
  self->straddle = germ_intrinsic_new(context, &straddle);
}

GermTerm word_wrap(const Words *self, GermTerm integer) {
  return germ_wrap(self->context, self->type, integer);
}

GermTerm word_unsigned(const Words *self, GermTerm word) {
  return germ_wrap(self->context, self->unsigned_type, word);
}

GermTerm word_signed(const Words *self, GermTerm word) {
  return germ_wrap(self->context, germ_type_word(self->context, WORD_BITS, true), word);
}

GermTerm word_address(const Words *self, GermTerm word) {
  return germ_wrap(self->context, self->address_type, word);
}

GermTerm word_fits(const Words *self, GermTerm integer) {
  return TERM(AND, TERM(GE, integer, self->least), TERM(LE, integer, self->greatest));
}

GermTerm word_of_truth(const Words *self, GermTerm condition) {
  return TERM(ITE, condition, NUMBER(1), NUMBER(0));
}

GermTerm word_between(const Words *self, GermTerm from, GermTerm integer, GermTerm until) {
  return TERM(AND, TERM(GE, integer, from), TERM(LT, integer, until));
}

GermTerm word_clamp(const Words *self, GermType type, GermTerm integer) {
  const GermTypeInfo *range = germ_type_info(self->context, type);
  return TERM(MIN, TERM(MAX, integer, range->low), range->high);
}

GermTerm word_count(const Words *self, GermTerm bytes) {
  return TERM(DIV, TERM(ADD, bytes, NUMBER(WORD_BYTES - 1)), NUMBER(WORD_BYTES));
}

static GermTerm look_up_power(const Words *self, GermTerm table, GermTerm exponent, int entries) {
  return TERM(ITE, word_between(self, NUMBER(0), exponent, NUMBER(entries)),
              word_wrap(self, TERM(SELECT, table, exponent)), NUMBER(0));
}

GermTerm word_power(const Words *self, GermTerm base, GermTerm exponent) {
  int64_t times = 0;
  if (germ_int_get(self->context, exponent, &times) && times >= 0 && times <= MAX_MULTIPLIED_OUT) {
    GermTerm product = NUMBER(1);
    while (times-- > 0)
      product = TERM(MUL, product, base);
    return word_wrap(self, product);
  }
  if (word_between(self, NUMBER(0), exponent, NUMBER(2)) == GERM_TRUE)
    return TERM(ITE, TERM(EQ, exponent, NUMBER(0)), NUMBER(1), base);
  if (base == NUMBER(256))
    return look_up_power(self, self->powers_of_byte, exponent, WORD_BYTES);
  size_t bits = germ_term_is_constant(self->context, base) ? germ_int_bits(self->context, base) : 0;
  if (bits > 1 && base == TWO_TO((uint32_t)bits - 1))
    return look_up_power(self, self->powers_of_two, TERM(MUL, exponent, NUMBER(bits - 1)),
                         WORD_BITS);
  return germ_call(self->context, self->power, GERM_OPERANDS(base, exponent));
}

GermTerm word_scale(const Words *self, GermTerm bytes) {
  return TERM(SELECT, self->powers_of_byte, bytes);
}

GermTerm word_byte(const Words *self, GermTerm index, GermTerm word) {
  GermTerm scale = word_scale(self, TERM(SUB, NUMBER(WORD_BYTES - 1), index));
  return TERM(ITE, word_between(self, NUMBER(0), index, NUMBER(WORD_BYTES)),
              TERM(MOD, TERM(DIV, word, scale), NUMBER(256)), NUMBER(0));
}

GermTerm word_splice(const Words *self, GermTerm front, GermTerm back, GermTerm bytes) {
  GermTerm scale = word_scale(self, TERM(SUB, NUMBER(WORD_BYTES), bytes));
  GermTerm mixed = TERM(ADD, TERM(SUB, front, TERM(MOD, front, scale)), TERM(MOD, back, scale));
  return TERM(ITE, TERM(GE, bytes, NUMBER(WORD_BYTES)), front,
              TERM(ITE, TERM(LE, bytes, NUMBER(0)), back, word_wrap(self, mixed)));
}

GermTerm word_straddle(const Words *self, GermTerm first, GermTerm second, GermTerm skew) {
  GermTerm rest = word_scale(self, TERM(SUB, NUMBER(WORD_BYTES), skew));
  GermTerm joined = TERM(ADD, TERM(MUL, first, word_scale(self, skew)),
                         TERM(DIV, word_unsigned(self, second), rest));
  return TERM(ITE, TERM(EQ, skew, NUMBER(0)), first, word_wrap(self, joined));
}

GermTerm word_straddle_opaquely(const Words *self, GermTerm first, GermTerm second, GermTerm skew) {
  return TERM(ITE, TERM(EQ, skew, NUMBER(0)), first,
              germ_call(self->context, self->straddle, GERM_OPERANDS(first, second, skew)));
}

GermTerm word_from_bytes(const Words *self, const uint8_t *bytes, size_t length) {
  uint8_t word[WORD_BYTES] = {0};
  if (length > 0)
    memcpy(word, bytes, length);
  return word_wrap(self, germ_int_from_bytes(self->context, false, word, sizeof word));
}

GermTerm packet_from_bytes(const Words *self, const uint8_t *bytes, size_t length) {
  GermTerm packet = self->zeros;
  for (size_t at = 0; at < length; at += WORD_BYTES)
    packet = TERM(STORE, packet, NUMBER(at / WORD_BYTES),
                  word_from_bytes(self, bytes + at, MIN(length - at, WORD_BYTES)));
  return packet;
}

void packet_append_to(const Words *self, GermTerm packet, size_t length, GByteArray *out) {
  for (size_t at = 0; at < length; at += WORD_BYTES) {
    uint8_t word[WORD_BYTES];
    germ_int_to_bytes(self->context, TERM(SELECT, packet, NUMBER(at / WORD_BYTES)), word,
                      sizeof word);
    g_byte_array_append(out, word, (guint)MIN(length - at, WORD_BYTES));
  }
}
