/* The EVM's 256-bit arithmetic, on terms. A word is signed or not, as its language has it. */
#ifndef EVM_WORD_H
#define EVM_WORD_H

#include <germ/term.h>
#include <glib.h>

/* Shorthands for code whose `self` has a context. */
#define TERM(op, ...) germ_apply(self->context, GERM_OP_##op, GERM_OPERANDS(__VA_ARGS__))
#define NUMBER(value) germ_int(self->context, (int64_t)(value))
#define TWO_TO(exponent) germ_int_power_of_two(self->context, exponent)

enum { WORD_BYTES = 32, SELECTOR_BYTES = 4, ADDRESS_BITS = 160 };

typedef struct Words {
  GermContext *context;
  GermType type, unsigned_type, address_type, map_type;
  GermTerm least, greatest;
  GermTerm zeros;                         /* The empty map. */
  GermTerm powers_of_two, powers_of_byte; /* Constant maps from an exponent. */
  const GermIntrinsic *power, *straddle;
} Words;

/* `self` must not move afterwards. */
void words_init(Words *self, GermContext *context, bool are_signed);

GermTerm word_wrap(const Words *self, GermTerm integer);
GermTerm word_unsigned(const Words *self, GermTerm word);
GermTerm word_signed(const Words *self, GermTerm word);
GermTerm word_address(const Words *self, GermTerm word);
GermTerm word_fits(const Words *self, GermTerm integer);
GermTerm word_of_truth(const Words *self, GermTerm condition);
/* from <= integer < until */
GermTerm word_between(const Words *self, GermTerm from, GermTerm integer, GermTerm until);
/* The nearest integer of a range type. */
GermTerm word_clamp(const Words *self, GermType type, GermTerm integer);
/* How many words hold that many bytes. */
GermTerm word_count(const Words *self, GermTerm bytes);

GermTerm word_power(const Words *self, GermTerm base, GermTerm exponent);
/* 256^bytes, for 0 <= bytes <= 32. */
GermTerm word_scale(const Words *self, GermTerm bytes);
/* Byte 0 is the most significant. Outside the word, 0. */
GermTerm word_byte(const Words *self, GermTerm index, GermTerm word);
/* The first `bytes` bytes of `front`, and the others of `back`. `bytes` is any integer. */
GermTerm word_splice(const Words *self, GermTerm front, GermTerm back, GermTerm bytes);
/* The word that starts `skew` bytes into `first` and goes on in `second`, for 0 <= skew < 32. */
GermTerm word_straddle(const Words *self, GermTerm first, GermTerm second, GermTerm skew);
/* The same, but solvers are spared its arithmetic unless the skew is a constant. */
GermTerm word_straddle_opaquely(const Words *self, GermTerm first, GermTerm second, GermTerm skew);

/* Constants. A packet is a map that holds bytes 32k to 32k + 31 at key k. */
GermTerm word_from_bytes(const Words *self, const uint8_t *bytes, size_t length /* Up to 32. */);
GermTerm packet_from_bytes(const Words *self, const uint8_t *bytes, size_t length);
void packet_append_to(const Words *self, GermTerm packet, size_t length, GByteArray *out);

#endif
