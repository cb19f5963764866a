/* Words as people and scenarios write them. All results belong to the caller. */
#ifndef EVM_NUMBERS_H
#define EVM_NUMBERS_H

#include "word.h"

/* "2^160 + 6" for a large constant near a power of two, else NULL. */
char *number_near_power(GermContext *context, GermTerm number);
/* For people: a short decimal, the above, or hexadecimal. */
char *word_text(GermContext *context, GermTerm word);
void append_word(GermContext *context, GString *out, const char *before, GermTerm word);
/* "0x" and the last `bytes` bytes. With 0, as few digits as it takes. */
char *word_hex(const GermContext *context, GermTerm word, size_t bytes);
char *bytes_hex(const uint8_t *bytes, size_t length);
/* A constant as a size: 0 if it is negative or huge. */
size_t size_of(const GermContext *context, GermTerm size);

#endif
