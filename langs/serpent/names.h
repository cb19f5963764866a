/* Words and slots as people and scenarios write them. All results belong to the caller. */
#ifndef SERPENT_NAMES_H
#define SERPENT_NAMES_H

#include "model.h"

/* "2^160 + 6" for a large constant near a power of two, else NULL. */
char *number_near_power(GermContext *context, GermTerm number);
/* For people: a short decimal, the above, or hexadecimal. */
char *word_text(const Unit *unit, GermTerm word);
/* "0x" and the last `bytes` bytes. With 0, as few digits as it takes. */
char *word_hex(const Unit *unit, GermTerm word, size_t bytes);
char *bytes_hex(const uint8_t *bytes, size_t length);

/* Such as "self.team[2].score". NULL unless a `data` line declares the constant slot. */
char *slot_name(const Unit *unit, GermTerm slot);

#endif
