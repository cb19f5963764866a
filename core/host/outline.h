/* Static facts about a program's statements that a story needs, each worked out once. */
#ifndef CORE_HOST_OUTLINE_H
#define CORE_HOST_OUTLINE_H

#include <germ/run.h>
#include <glib.h>

typedef struct Outline Outline;

Outline *outline_new(const GermProgram *program);
void outline_free(Outline *self);
const GermProgram *outline_program(const Outline *self);

/* The if, loop or try around a statement, or NULL. */
const GermStatement *outline_parent(const Outline *self, const GermStatement *statement);

/* What a term reads. */
typedef struct Reads {
  GPtrArray *now, *old; /* GermVariables, outside and inside GERM_OP_OLD. */
} Reads;

const Reads *outline_reads(Outline *self, GermTerm term);

typedef struct Effects {
  GPtrArray *writes; /* GermVariables. */
  bool jumps;        /* Control may leave other than at the end. */
} Effects;

/* What a block, which may be empty, could do if it ran. */
const Effects *outline_effects(Outline *self, const GermStatement *block);

/* The term over variables that a branch, an assumption or a check tests. */
GermTerm tested_condition(const GermEvent *event);

#endif
