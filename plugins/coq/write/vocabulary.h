/* What a certificate calls the parts of one program, and its terms in the syntax of Syntax.v. */
#ifndef PLUGINS_COQ_WRITE_VOCABULARY_H
#define PLUGINS_COQ_WRITE_VOCABULARY_H

#include "names.h"

#include <germ/program.h>

typedef struct Vocabulary {
  const GermProgram *program;
  GermContext *context;
  Names *names;
  /* Each of these is by index. A cut's name is its loop's, or its procedure's. */
  GPtrArray *variables, *checks, *cuts, *procedures;
  GArray *addresses; /* Of the variables. */
  uint32_t extra_specials, normals;
  GPtrArray *intrinsics; /* Those met so far; the position is the number. */
  GHashTable *others;    /* The names of types, wraps, intrinsics and bound variables. */
  GString *definitions;  /* Of all these names. It grows as terms are spelt. */
  bool too_large;        /* A term was cut short, so the text is of no use. */
} Vocabulary;

Vocabulary *vocabulary_new(const GermProgram *program);
void vocabulary_free(Vocabulary *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Vocabulary, vocabulary_free)

const char *variable_name(const Vocabulary *self, const GermVariable *variable);
const char *check_name(const Vocabulary *self, const GermCheck *check);
const char *cut_name(const Vocabulary *self, const GermCut *cut);
const char *procedure_name(const Vocabulary *self, const GermProcedure *procedure);
guint intrinsic_number(Vocabulary *self, const GermIntrinsic *intrinsic);

/* These append: an expr, to stand within <{ }>; a type; and a constant as a datum. */
void spell_term(Vocabulary *self, GString *out, GermTerm term);
void spell_type(Vocabulary *self, GString *out, GermType type);
void spell_datum(Vocabulary *self, GString *out, GermTerm constant);

/* Appends a Coq list of the items, in lines of a readable length that start with `indent`. */
void spell_list(GString *out, const GPtrArray *items, const char *indent);

#endif
