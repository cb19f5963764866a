/* Reads one reply of an SMT-LIB 2 solver, an atom or a bracketed list, from bytes that arrive in
 * pieces and may be anything at all. */
#ifndef CORE_SOLVER_REPLY_H
#define CORE_SOLVER_REPLY_H

#include <germ/term.h>
#include <glib.h>

typedef enum ReplyState { REPLY_INCOMPLETE, REPLY_COMPLETE, REPLY_MALFORMED } ReplyState;

typedef struct Reply {
  ReplyState state;
  GString *text;
  GArray *tokens;
  size_t scanned, depth;
} Reply;

void reply_init(Reply *self);
void reply_clear(Reply *self);

/* Adds bytes. An atom ends only with a blank. The reply is malformed if it is too large, if its
 * brackets do not match, or if anything but blanks and comments follows it. */
ReplyState reply_feed(Reply *self, const char *bytes, size_t length);

/* The rest are false unless the reply is complete and of the form asked for. */

bool reply_is(const Reply *self, const char *atom);
/* `((term value) ...)` with `count` booleans, integers or bit-vectors, which read as unsigned. */
bool reply_values(const Reply *self, GermContext *context, GermTerm *out, size_t count);
/* `(atom ...)`: adds a copy of each to `names`, a set of strings that frees them. */
bool reply_names(const Reply *self, GHashTable *names);

/* Its start, in printable ASCII on one line, for a message. */
char *reply_excerpt(const Reply *self);

#endif
