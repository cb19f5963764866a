/* Answers on disk, by the content of their questions. Any number of processes may share it. No
 * failure is reported: an entry that is damaged, or cannot be read or written, is just missing. */
#ifndef SOLIDITY_CACHE_H
#define SOLIDITY_CACHE_H

#include <glib.h>

/* The place of the answer that `author` gives to `question`, for g_free(); NULL if the cache is
 * off. The other calls accept NULL. */
char *cache_entry(const char *author, const char *question);
GBytes *cache_load(const char *entry);
/* May drop the entries that have gone unused for longest. */
void cache_store(const char *entry, GBytes *answer);

#endif
