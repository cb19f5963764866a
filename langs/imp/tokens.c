#include "syntax.h"

/* `end`, `result`, `in`, `old`, `nondet` and `forall` are special only where they make sense, since
 * programs that come from C use them as names. */
const char *const imp_keywords[] = {
    "assert", "assume", "bool", "break", "continue",  "do",   "else",  "ensures",
    "false",  "for",    "if",   "int",   "invariant", "nat",  "proc",  "requires",
    "return", "skip",   "then", "throw", "thrown",    "true", "while", NULL};

static const GermTokenRule rules[] = {
    {GERM_TOKEN_SKIP, "\\s++|//[^\\n]*+", NULL},
    {GERM_TOKEN_NAME, "[A-Za-z_\\p{L}][\\w\\p{L}\\p{M}]*+", NULL},
    {GERM_TOKEN_NUMBER, "(?:0x[0-9A-Fa-f]++|\\d++)(?!\\w|\\.\\d)", NULL},
    {GERM_TOKEN_SKIP, "/\\*(?s:.*?)\\*/", NULL},
    /* These nest, as in Coq. */
    {GERM_TOKEN_SKIP, "(\\(\\*(?:[^(*]++|\\((?!\\*)|\\*(?!\\))|(?-1))*+\\*\\))", NULL},
    {GERM_TOKEN_ERROR, "[/(]\\*", "this comment is never closed"},
    {GERM_TOKEN_SIGN, "==>|[-+*/%<>=!:]=|<>|&&|\\|\\||\\+\\+|--|;;|\\.\\.|[-+*/%<>=!~?:;,(){}[\\]]",
     NULL},
    {GERM_TOKEN_ERROR, "\\d++\\.\\d++", "IMP has whole numbers only"},
    {GERM_TOKEN_ERROR, "\\d\\w*+", "this is neither a number nor a name"},
    {GERM_TOKEN_ERROR, "&", "IMP has no '&'; did you mean '&&'?"},
    {GERM_TOKEN_ERROR, "\\|", "IMP has no '|'; did you mean '||'?"},
    {GERM_TOKEN_END, NULL, NULL},
};

GermLexer *imp_lexer_new(GermContext *context, const GermSource *source) {
  return germ_lexer_new(context, source, rules, imp_keywords);
}
