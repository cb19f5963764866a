/* Words and bytes in JSON. */
#ifndef EVM_FIELDS_H
#define EVM_FIELDS_H

#include "../chain.h"

/* Both fail, with GERM_NO_TERM or false, unless the JSON is a string of the right form. */
GermTerm integer_from_json(const Chain *chain, const json_t *json);
bool bytes_from_json(const json_t *json, GByteArray *out);
/* The integer, wrapped. */
GermTerm word_from_json(const Chain *chain, const json_t *json);

json_t *word_to_json(const Chain *chain, GermTerm word);
json_t *address_to_json(const Chain *chain, GermTerm address);
json_t *bytes_to_json(const uint8_t *bytes, size_t length);
json_t *packet_to_json(const Chain *chain, GermTerm packet, GermTerm size);

/* Between calldata and its packet as CHOICE_CALLDATA has it. */
uint32_t calldata_selector(const GByteArray *calldata);
GermTerm calldata_packet(const Chain *chain, const GByteArray *calldata);
GByteArray *calldata_bytes(const Chain *chain, Calldata calldata);

#endif
