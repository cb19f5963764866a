/* Inside a lexer: scan.c fills it, and lexer.c is the cursor. */
#ifndef CORE_TEXT_LEXER_H
#define CORE_TEXT_LEXER_H

#include <germ/lexer.h>
#include <glib.h>

struct GermLexer {
  GermContext *context;
  const GermSource *source;
  GArray *tokens; /* Of GermToken. The last is GERM_TOKEN_END. */
  GStringChunk *spellings;
  size_t next;
  uint32_t depth;
  GermStatus status;
};

/* Adds every token but the GERM_TOKEN_END, or fails. */
void lexer_scan(GermLexer *self, const GermTokenRule *rules, const char *const *keywords);

#endif
