#include "codeless.h"

#include "../crypto.h"

#include <string.h>

enum { ECRECOVER = 1, SHA256, RIPEMD160, IDENTITY, MODEXP, MAX_MODEXP_BYTES = 1024 };

static const struct {
  uint32_t base, per_word;
} COSTS[] = {{0, 0}, {3000, 0}, {60, 12},   {600, 120}, {15, 3},
             {0, 0}, {500, 0},  {40000, 0}, {100000, 0}};

/* Bytes past the end of the input are 0. */
static GermTerm take_number(const Words *self, const GByteArray *input, size_t *at, size_t length) {
  g_autofree uint8_t *bytes = g_malloc0(length + 1);
  if (*at < input->len)
    memcpy(bytes, input->data + *at, MIN(length, input->len - *at));
  *at += length;
  return germ_int_from_bytes(self->context, false, bytes, length);
}

/* Longer numbers are taken to cost more gas than there is. */
static bool answer_modexp(const Words *self, const GByteArray *input, GByteArray *output) {
  size_t at = 0;
  int64_t lengths[3];
  for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++)
    if (!germ_int_get(self->context, take_number(self, input, &at, WORD_BYTES), &lengths[i]) ||
        lengths[i] > MAX_MODEXP_BYTES)
      return false;
  GermTerm base = take_number(self, input, &at, (size_t)lengths[0]);
  GermTerm exponent = take_number(self, input, &at, (size_t)lengths[1]);
  GermTerm modulus = TERM(MAX, take_number(self, input, &at, (size_t)lengths[2]), NUMBER(1));
  GermTerm power = TERM(MOD, NUMBER(1), modulus);
  for (; exponent != NUMBER(0); exponent = TERM(DIV, exponent, NUMBER(2))) {
    if (TERM(MOD, exponent, NUMBER(2)) != NUMBER(0))
      power = TERM(MOD, TERM(MUL, power, base), modulus);
    base = TERM(MOD, TERM(MUL, base, base), modulus);
  }
  g_byte_array_set_size(output, (guint)lengths[2]);
  germ_int_to_bytes(self->context, power, output->data, output->len);
  return true;
}

bool codeless_answer(const Words *words, bool is_modern, int64_t account, uint64_t gas,
                     const GByteArray *input, GByteArray *output) {
  if (account <= 0 || account >= (int64_t)G_N_ELEMENTS(COSTS))
    return true;
  uint64_t count = (input->len + WORD_BYTES - 1) / WORD_BYTES;
  if (gas < COSTS[account].base + count * COSTS[account].per_word)
    return false;
  if (account == MODEXP && is_modern)
    return answer_modexp(words, input, output);
  uint8_t word[WORD_BYTES];
  if (account == ECRECOVER) {
    uint8_t padded[4 * WORD_BYTES] = {0};
    if (input->len > 0)
      memcpy(padded, input->data, MIN(input->len, sizeof padded));
    if (recover_signer(padded, word))
      g_byte_array_append(output, word, sizeof word);
  } else if (account == SHA256 || account == RIPEMD160) {
    digest_bytes(account == SHA256 ? DIGEST_SHA256 : DIGEST_RIPEMD160, input->data, input->len,
                 word);
    g_byte_array_append(output, word, sizeof word);
  } else if (account == IDENTITY) {
    g_byte_array_append(output, input->data, input->len);
  }
  return true;
}
