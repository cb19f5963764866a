/* Inside a program. Each private struct starts with its public one. */
#ifndef CORE_PROGRAM_PROGRAM_H
#define CORE_PROGRAM_PROGRAM_H

#include "term/store.h"

#include <germ/build.h>
#include <germ/plugin.h>

/* A moment of the building: how many cuts had been made. */
typedef uint32_t Moment;

typedef struct Variable {
  GermVariable base;
  uint32_t slot; /* Among the special blocks, the other globals, or its procedure's locals. */
  uint32_t input_number;
  Moment scope_begin, scope_end;
  GermTerm policy;
  const GermBlock *block;           /* NULL unless the language has described it. */
  const GermProcedure *returned_by; /* Of the global that carries a further result. */
} Variable;

typedef struct Statement {
  GermStatement base;
  uint32_t owner; /* In whose context it runs. */
} Statement;

typedef struct Owner {
  const char *name;
  size_t base_count;
  uint32_t bases[];
} Owner;

/* A return copies the local to the global, from which the caller takes it at once. */
typedef struct FurtherResult {
  const GermVariable *local, *carrier;
} FurtherResult;

typedef struct Cut {
  GermCut base;
  GermClause *last_clause;
  const GermVariable **changes; /* Computed on first use. */
} Cut;

typedef struct CallSite {
  GermBuilder *callee;
  bool caught; /* It stands in a GERM_TRY. */
} CallSite;

/* A block under way. */
typedef struct OpenBlock {
  GermStatement *owner;       /* NULL for a procedure's body. */
  const GermStatement **part; /* Which of the owner's blocks this is. */
  const GermStatement **tail; /* Where the next statement goes. */
} OpenBlock;

struct GermBuilder {
  GermProcedure procedure;
  GermProgram *program;
  GPtrArray *locals;
  GArray *open_blocks, *call_sites, *further_results;
  uint32_t owner;     /* Of the statements to come. */
  bool results_fixed; /* A return or a call has relied on the results so far. */
};

struct GermProgram {
  GermContext *context;
  GPtrArray *variables, *builders, *statements, *checks, *cuts, *views, *assumptions;
  GPtrArray *inputs, *lasting, *owners, *allocations;
  GStringChunk *texts;
  TermTable variable_by_symbol;
  uint32_t global_count, special_count;
  uint32_t intrinsic_count; /* How many the context had when the program was finished. */
  char *misuse;
  bool finished;
  const GermPlugin *language;
  ContextPart data; /* The language's. */
  ContextPart code; /* The interpreter's. */
};

/* Zeroed memory, and a copy of a text, that last as long as the program. */
void *program_allocate(GermProgram *self, size_t bytes);
const char *program_text(GermProgram *self, const char *text);

/* Remembers the first misuse. Returns `holds`, but false once the program is finished. */
static inline bool program_require(GermProgram *self, bool holds, const char *misuse) {
  if (!holds && self->misuse == NULL)
    self->misuse = g_strdup(misuse);
  return holds && !self->finished;
}

/* The same for a term that must have `sort` (GERM_SORT_NONE: any) and may name the globals, the
 * locals of `procedure`, and `key`. */
bool program_require_term(GermProgram *self, const GermProcedure *procedure, GermTerm term,
                          GermSort sort, GermTerm key);
/* Left until the end, since a call may come before its callee's parameters are declared. */
void program_require_signature(GermProgram *self, const GermStatement *call);
bool program_owns(const GermProgram *self, const GermVariable *variable);
bool program_owns_check(const GermProgram *self, const GermCheck *check);

Cut *program_add_cut(GermProgram *self, GermCutKind kind, const GermProcedure *procedure,
                     GermSpan span);
/* Sets each procedure's `recursive` and `may_throw`. */
void program_link_calls(GermProgram *self);

/* results.c */
void builder_hand_over_results(GermBuilder *self);
/* A condition at the procedure's exit, over the carriers of its further results. */
GermTerm builder_carried_condition(const GermBuilder *self, GermTerm condition);

/* owners.c */
const char *program_owner_name(const GermProgram *self, uint32_t owner);
bool program_inherits(const GermProgram *self, uint32_t heir, uint32_t base);

static inline uint32_t statement_owner(const GermStatement *statement) {
  return ((const Statement *)statement)->owner;
}

static inline const Variable *variable_of(const GermVariable *variable) {
  return (const Variable *)variable;
}

#endif
