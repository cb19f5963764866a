#include "codeless.h"

#include "../crypto.h"

#include <string.h>

enum { ECRECOVER = 1, SHA256, RIPEMD160, IDENTITY };

static const struct {
  uint32_t base, per_word;
} COSTS[] = {{0, 0}, {3000, 0}, {60, 12},   {600, 120}, {15, 3},
             {0, 0}, {500, 0},  {40000, 0}, {100000, 0}};

bool codeless_answer(int64_t account, uint64_t gas, const GByteArray *input, GByteArray *output) {
  if (account <= 0 || account >= (int64_t)G_N_ELEMENTS(COSTS))
    return true;
  uint64_t words = (input->len + WORD_BYTES - 1) / WORD_BYTES;
  if (gas < COSTS[account].base + words * COSTS[account].per_word)
    return false;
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
