/* Hashes and ecrecover as intrinsics: real in concrete runs, ideal in proofs. */
#ifndef EVM_HASHES_H
#define EVM_HASHES_H

#include "crypto.h"
#include "word.h"

enum {
  /* Up to this many whole words are an intrinsic's arguments, which solvers like best. Any other
   * input is a length and one long number. Each input has just one of the two forms. */
  MAX_HASHED_WORDS = 6,
  HASHED_HEAD = 3,
  /* A Keccak hash is taken to lie outside -2^NEAR_BITS to 2^NEAR_BITS. */
  NEAR_BITS = 192,
};

#define HASH_ASSUMPTION "Hashes of different inputs differ, and lie far from declared storage."

typedef struct Hashes Hashes;

Hashes *hashes_new(const Words *words);
void hashes_free(Hashes *self);

GermTerm hash_of_words(Hashes *self, Digest kind, const GermTerm *words, size_t count);
/* `number` spells the `length` bytes, the first being the most significant. */
GermTerm hash_of_number(Hashes *self, Digest kind, GermTerm length, GermTerm number);
/* Another form, which serves every size, even one that is not known. A language uses it for all
 * the hashes that a source can compare, or for none. The bytes are padded with zeros: the first
 * words, and then a packet of the rest. */
GermTerm hash_of_packet(Hashes *self, Digest kind, GermTerm size, const GermTerm head[HASHED_HEAD],
                        GermTerm tail);
GermTerm hash_signer(Hashes *self, const GermTerm hash_v_r_s[4]);

/* The words whose Keccak hash the term is: by its form, or for a constant, because a run has
 * hashed them. Returns an array of terms that the caller owns, or NULL. */
GArray *hash_preimage(const Hashes *self, GermTerm hash);

#endif
