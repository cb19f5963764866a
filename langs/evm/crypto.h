/* The hashes and the signature recovery that the EVM offers, on bytes. */
#ifndef EVM_CRYPTO_H
#define EVM_CRYPTO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Digest { DIGEST_KECCAK, DIGEST_SHA256, DIGEST_RIPEMD160, DIGEST_KINDS } Digest;

/* A shorter digest is padded with zeros in front. */
void digest_bytes(Digest kind, const uint8_t *bytes, size_t length, uint8_t word[32]);
/* From the four words hash, v, r and s. False, with the address 0, for a bad signature. */
bool recover_signer(const uint8_t input[128], uint8_t address[32]);

#endif
