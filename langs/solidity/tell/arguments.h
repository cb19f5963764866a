/* Between constant arguments in the ABI and in JSON.
 *
 * A number is a string, in decimal or hexadecimal; an address, a function and bytes are "0x..."; a
 * string is itself, or {"bytes": "0x..."}; an array or a struct is a list. */
#ifndef SOLIDITY_TELL_ARGUMENTS_H
#define SOLIDITY_TELL_ARGUMENTS_H

#include "../read/types.h"
#include "evm/chain.h"

/* Appends the encoding. Else returns the type that its JSON does not fit. */
const Type *arguments_from_json(const Chain *chain, const Type *tuple, const json_t *list,
                                GByteArray *out);
/* Of a packet whose first word they begin with. NULL if they do not lie within it, or are too long.
 * Bits outside a value's type are dropped. */
json_t *arguments_to_json(const Chain *chain, const Type *tuple, GermTerm packet, GermTerm size);

/* Both take a value type's own number, as lower/lowering.h has it; a truth is 0 or 1. */
json_t *number_to_json(const Chain *chain, const Type *type, GermTerm number);
GermTerm number_in_word(const Chain *chain, const Type *type, GermTerm word);
json_t *contents_to_json(const Type *type, const GByteArray *bytes);
/* The word at any byte of a constant map. */
GermTerm word_at(const Chain *chain, GermTerm map, GermTerm position);
GByteArray *bytes_at(const Chain *chain, GermTerm map, GermTerm position, size_t size);

/* As a source would write it, cut short if it is long. */
void append_literal(const Chain *chain, GString *out, const Type *type, const json_t *json);

#endif
