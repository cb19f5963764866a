#include "crypto.h"

#include <nettle/ripemd160.h>
#include <nettle/sha2.h>
#include <nettle/sha3.h>
#include <nettle/version.h>
#include <secp256k1_recovery.h>
#include <string.h>

enum { KECCAK_RATE = 136, ADDRESS_PADDING = 12 };

static void absorb(struct sha3_state *state, size_t position, uint8_t byte) {
  state->a[position / 8] ^= (uint64_t)byte << (8 * (position % 8));
}

/* Keccak-256 is SHA-3's sponge with the older padding byte. */
static void keccak(const uint8_t *bytes, size_t length, uint8_t word[32]) {
  struct sha3_state state = {{0}};
  for (size_t i = 0; i < length; i++) {
    absorb(&state, i % KECCAK_RATE, bytes[i]);
    if ((i + 1) % KECCAK_RATE == 0)
      sha3_permute(&state);
  }
  absorb(&state, length % KECCAK_RATE, 0x01);
  absorb(&state, KECCAK_RATE - 1, 0x80);
  sha3_permute(&state);
  for (size_t i = 0; i < 32; i++)
    word[i] = (uint8_t)(state.a[i / 8] >> (8 * (i % 8)));
}

/* Nettle 4 no longer takes the length of the digest. */
#if NETTLE_VERSION_MAJOR < 4
#define FINISH(digest, state, size, out) digest(state, size, out)
#else
#define FINISH(digest, state, size, out) digest(state, out)
#endif

void digest_bytes(Digest kind, const uint8_t *bytes, size_t length, uint8_t word[32]) {
  bytes = length > 0 ? bytes : (const uint8_t *)"";
  if (kind == DIGEST_KECCAK) {
    keccak(bytes, length, word);
  } else if (kind == DIGEST_SHA256) {
    struct sha256_ctx state;
    sha256_init(&state);
    sha256_update(&state, length, bytes);
    FINISH(sha256_digest, &state, SHA256_DIGEST_SIZE, word);
  } else {
    struct ripemd160_ctx state;
    ripemd160_init(&state);
    ripemd160_update(&state, length, bytes);
    memset(word, 0, ADDRESS_PADDING);
    FINISH(ripemd160_digest, &state, RIPEMD160_DIGEST_SIZE, word + ADDRESS_PADDING);
  }
}

bool recover_signer(const uint8_t input[128], uint8_t address[32]) {
  static const uint8_t zeros[31];
  memset(address, 0, 32);
  int parity = input[63] - 27;
  if (memcmp(input + 32, zeros, sizeof zeros) != 0 || (parity != 0 && parity != 1))
    return false;
  const secp256k1_context *curve = secp256k1_context_static;
  secp256k1_ecdsa_recoverable_signature signature;
  secp256k1_pubkey key;
  if (!secp256k1_ecdsa_recoverable_signature_parse_compact(curve, &signature, input + 64, parity) ||
      !secp256k1_ecdsa_recover(curve, &key, &signature, input))
    return false;
  uint8_t point[65];
  size_t length = sizeof point;
  secp256k1_ec_pubkey_serialize(curve, point, &length, &key, SECP256K1_EC_UNCOMPRESSED);
  keccak(point + 1, length - 1, address);
  memset(address, 0, ADDRESS_PADDING);
  return true;
}
