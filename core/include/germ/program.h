/* The program form, as analyses read it. Languages write it through <germ/build.h>.
 *
 * Expressions are terms over the variables' symbols, and so are pure and total: a language spells
 * out side effects and failures as statements. All here belongs to the program, and is constant
 * once it is finished. */
#ifndef GERM_PROGRAM_H
#define GERM_PROGRAM_H

#include <germ/source.h>
#include <germ/term.h>
#include <germ/value.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct GermProgram GermProgram;
typedef struct GermProcedure GermProcedure;
typedef struct GermStatement GermStatement;

enum {
  GERM_VARIABLE_INPUT = 1,     /* A global that starts at any value of its type. */
  GERM_VARIABLE_HIDDEN = 2,    /* The source has no name for it; reports leave it out. */
  GERM_VARIABLE_SPECIAL = 4,   /* A global kept in a special block. */
  GERM_VARIABLE_PARAMETER = 8, /* A local that a call sets. */
  GERM_VARIABLE_LASTING = 16,  /* Since 1.1. A global that a throw does not put back. */
};

typedef struct GermVariable {
  uint32_t index; /* In the program. */
  uint32_t flags;
  const char *name;
  GermType type;
  GermSpan span;
  GermTerm symbol; /* Stands for the variable in the program's terms. */
  /* A constant; or for an input, the symbol of its starting value in symbolic runs. */
  GermTerm initial;
  const GermProcedure *owner; /* NULL for a global. Each call has its own locals. */
} GermVariable;

enum {
  /* A run goes on after failing this check. Otherwise it ends there. */
  GERM_CHECK_CONTINUES = 1,
};

/* One property with one verdict. Any number of statements may test it. */
typedef struct GermCheck {
  uint32_t index;
  uint32_t flags;
  const char *kind;    /* Such as "assert". */
  const char *message; /* What a failure means. */
  GermSpan span;
  /* Whether the option "check" wants its verdict. If not, runs still end where it fails, unless
   * it continues; so no verdict depends on that option. */
  bool enabled;
} GermCheck;

typedef uint32_t GermCutKind;
enum { GERM_CUT_LOOP = 0, GERM_CUT_ENTRY = 1, GERM_CUT_EXIT = 2 };

enum {
  /* Each iteration is a transaction; within another such loop, a callback. */
  GERM_LOOP_TRANSACTIONS = 1,
  /* The source shows no loop here (a copy, say). Iterations whose condition is a constant do not
   * count against a bound, and reports leave its invariant out. */
  GERM_LOOP_HIDDEN = 2,
};

/* A condition that the source states at a cut point. */
typedef struct GermClause {
  const GermCheck *check;
  GermTerm condition;
  const struct GermClause *next;
} GermClause;

/* A place where a proof needs an assertion: a loop's head, or a procedure's entry or normal exit.
 * Its clauses (invariants, requires, ensures) are checked at each arrival, in order. */
typedef struct GermCut {
  uint32_t index;
  GermCutKind kind;
  uint32_t flags; /* Of a loop. */
  GermSpan span;
  const GermProcedure *procedure;
  const GermStatement *loop;
  const GermClause *clauses;
} GermCut;

typedef uint32_t GermStatementKind;
enum {
  GERM_ASSIGN = 0, /* variable = term */
  GERM_CHOOSE = 1, /* variable = any value of its type */
  GERM_ASSUME = 2, /* Runs in which `term` is false end here, with no failure. */
  GERM_CHECK = 3,  /* `check` fails if `term` is false. */
  GERM_IF = 4,     /* if (term) body else otherwise */
  GERM_LOOP = 5,   /* forever { cut; prelude; if (!term) break; body; latch } */
  GERM_BREAK = 6,
  GERM_CONTINUE = 7, /* Goes to the latch. */
  GERM_CALL = 8,     /* variable (or nothing) = callee(arguments) */
  GERM_RETURN = 9,   /* The callee's `result` variable holds what it returns. */
  /* Goes to the end of the innermost running GERM_TRY, or ends the run if there is none. All
   * variables but the lasting ones go back to what they were when that began, and then `thrown`
   * becomes true. */
  GERM_THROW = 10,
  GERM_TRY = 11,    /* Runs `body`. If that ends without a throw, `thrown` becomes false. */
  GERM_NOTE = 12,   /* No effect: shows `tag` and `arguments` to those who listen. */
  GERM_PREFER = 13, /* No effect: witnesses make `term` true here where they can. */
};

/* Fields that a kind does not mention are 0. An empty block is NULL. */
struct GermStatement {
  uint32_t index;
  GermStatementKind kind;
  GermSpan span;
  const GermStatement *next; /* In its block. */
  const GermVariable *variable;
  GermTerm term;
  const GermCheck *check;
  /* Of a GERM_CHECK, optional: a failure with this true tells the user more than one without. */
  GermTerm telling;
  const GermStatement *body, *otherwise, *prelude, *latch;
  const GermCut *cut;
  const GermProcedure *callee;
  const GermTerm *arguments;
  uint32_t argument_count;
  const char *tag;
};

struct GermProcedure {
  uint32_t index; /* 0 for main, which nothing may call. */
  const char *name;
  GermSpan span;
  const GermVariable *const *locals; /* The parameters come first. */
  uint32_t local_count, parameter_count;
  const GermVariable *result; /* A local, or NULL. */
  const GermStatement *body;
  const GermCut *entry, *exit;
  bool recursive; /* It can reach a call of itself. */
  bool may_throw; /* A throw can leave it. */
};

/* A name that the source has for part of the state, such as a slot of a storage map. Analyses
 * treat it like a variable, and the language's printer knows it. */
typedef struct GermView {
  const char *name;
  GermTerm value; /* Over globals, and over `key` if there is one. */
  GermTerm key;   /* Makes the view an array: a symbol with from <= key < until. */
  GermTerm from, until;
} GermView;

GERM_API GermProgram *germ_program_new(GermContext *context);
GERM_API void germ_program_free(GermProgram *self);
GERM_API GermContext *germ_program_context(const GermProgram *self);

/* Each by index; NULL past the last. */
GERM_API const GermVariable *germ_program_variable(const GermProgram *self, uint32_t index);
GERM_API const GermProcedure *germ_program_procedure(const GermProgram *self, uint32_t index);
GERM_API const GermStatement *germ_program_statement(const GermProgram *self, uint32_t index);
GERM_API const GermCheck *germ_program_check(const GermProgram *self, uint32_t index);
GERM_API const GermCut *germ_program_cut(const GermProgram *self, uint32_t index);
GERM_API const GermView *germ_program_view(const GermProgram *self, uint32_t index);
/* What the language takes for granted about the world, in words. */
GERM_API const char *germ_program_assumption(const GermProgram *self, uint32_t index);

GERM_API uint32_t germ_program_variable_count(const GermProgram *self);
GERM_API uint32_t germ_program_statement_count(const GermProgram *self);
GERM_API uint32_t germ_program_check_count(const GermProgram *self);
GERM_API uint32_t germ_program_cut_count(const GermProgram *self);

/* The variable that a symbol stands for, or NULL. */
GERM_API const GermVariable *germ_program_find(const GermProgram *self, GermTerm symbol);
/* The boolean in the special block `throw`: hidden, and variable 0 of every program. */
GERM_API const GermVariable *germ_program_thrown(const GermProgram *self);

/* Since 1.1. What the language has said of a variable's block. */
typedef struct GermBlock {
  GermValueKind kind;
  GermAuthority authority; /* Counts only if there is an owner. */
  uint32_t owner;          /* 0 for none. */
  const char *owner_name;  /* NULL for none. */
  const char *type_text;   /* NULL if the language gave none. */
} GermBlock;

/* Since 1.1. NULL unless germ_declare_block() has described the variable. */
GERM_API const GermBlock *germ_program_block(const GermProgram *self, const GermVariable *variable);

/* Whether the source can name the variable at the cut point. */
GERM_API bool germ_cut_sees(const GermProgram *program, const GermCut *cut,
                            const GermVariable *variable);
/* The variables that a loop, or an exit's procedure, may change, by index and ending with NULL.
 * The locals of callees are not among them. */
GERM_API const GermVariable *const *germ_cut_changes(const GermProgram *program,
                                                     const GermCut *cut);

#ifdef __cplusplus
}
#endif

#endif
