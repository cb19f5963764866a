/* What print.c and print_name.c share. */
#ifndef IMP_PHRASE_H
#define IMP_PHRASE_H

#include "syntax.h"

/* A translated term, with the type that the checker will give its text. */
typedef struct Phrase {
  GermTerm term; /* GERM_NO_TERM if it cannot be said. */
  Base base;
} Phrase;

typedef struct Printer {
  GermContext *context;
  const GermProgram *program;
  const GermCut *cut;
  GHashTable *phrases; /* By original term. */
  GHashTable *bound;   /* The symbols that a forall binds. */
  GHashTable *names;   /* Given to those so far. */
} Printer;

static const Phrase unspeakable = {GERM_NO_TERM, BASE_INVALID};

/* A variable that the cut point can name, or a bound symbol under a name that captures none. */
Phrase say_symbol(const Printer *self, GermTerm symbol);

#endif
