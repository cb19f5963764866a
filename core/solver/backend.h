/* What an SMT solver must offer: SMT-LIB's expressions and commands, with nothing of GERM's own
 * operators. A back end that has failed ignores all calls but `free`, and its results mean nothing
 * but for a check, which is undecided. */
#ifndef CORE_SOLVER_BACKEND_H
#define CORE_SOLVER_BACKEND_H

#include <germ/solver.h>

/* An expression or a function of one back end; never 0. It outlives the scope that made it. */
typedef uint64_t Expr;

/* With `bits`, a bit-vector takes the place of an integer. Maps hold integers only. */
typedef struct SmtSort {
  GermSort kind;
  uint32_t bits;
} SmtSort;

#define SMT_BOOL ((SmtSort){GERM_SORT_BOOL, 0})

typedef enum SmtOp {
  SMT_FALSE,
  SMT_TRUE,
  SMT_NOT,
  SMT_AND,
  SMT_OR,
  SMT_ITE,
  SMT_EQ,
  SMT_LE,
  SMT_ADD,
  SMT_MUL,
  SMT_DIV,
  SMT_MOD,
  SMT_FILL,
  SMT_SELECT,
  SMT_STORE,
  SMT_BV_SLE,
  SMT_BV_ADD,
  SMT_BV_MUL,
  SMT_BV_UDIV,
  SMT_BV_UREM,
  SMT_BV_AND,
  SMT_BV_OR,
  SMT_BV_XOR,
  SMT_BV_EXTRACT,     /* The result's number of bits, from bit `index` up. */
  SMT_BV_SIGN_EXTEND, /* By `index` bits, as is the next. */
  SMT_BV_ZERO_EXTEND,
} SmtOp;

typedef struct Application {
  SmtOp op;
  SmtSort sort; /* Of the result. */
  uint32_t index;
  const Expr *operands;
  size_t count;
} Application;

typedef struct Backend Backend;

typedef struct BackendMethods {
  /* An integer constant; for a bit-vector it is not negative. */
  Expr (*number)(Backend *self, SmtSort sort, GermTerm constant);
  Expr (*declare)(Backend *self, const SmtSort *parameters, size_t count, SmtSort result);
  Expr (*call)(Backend *self, Expr function, const Expr *arguments, size_t count, SmtSort result);
  Expr (*apply)(Backend *self, const Application *application);

  void (*assert)(Backend *self, Expr condition);
  void (*push)(Backend *self);
  void (*pop)(Backend *self);
  /* The assumptions are declared booleans. `effort` is that of germ_solver_set_effort(). */
  GermAnswer (*check)(Backend *self, const Expr *assumptions, size_t count, uint64_t effort);
  /* After GERM_SAT: constants for booleans and numbers. A bit-vector reads as unsigned. */
  void (*values)(Backend *self, const Expr *expressions, size_t count, GermTerm *out);
  /* After GERM_UNSAT: whether each of the check's assumptions was needed. */
  void (*core)(Backend *self, const Expr *assumptions, size_t count, bool *needed);
  void (*free)(Backend *self);
} BackendMethods;

enum { REASON_BYTES = 300 };
#define NEEDS_MORE_EFFORT "the query needs more effort"

struct Backend {
  const BackendMethods *methods;
  GermContext *context;
  bool failed;
  char reason[REASON_BYTES]; /* Why it failed, or else why the last check was undecided. */
};

/* The one that the option "solver" names; never NULL, but it may have failed already. A `single`
 * back end answers one check, and may preprocess for it. */
Backend *backend_new(GermContext *context, bool single);
bool backend_is_z3(const GermContext *context);
/* The first reason stays. */
void backend_fail(Backend *self, const char *format, ...) GERM_PRINTF(2, 3);
/* Records why a check was undecided, given the solver's own word for it. */
void backend_give_up(Backend *self, const char *explanation);
/* The same, when the solver had to be stopped and is of no more use. */
void backend_abandon(Backend *self, const char *explanation);
uint32_t solver_seed(const GermContext *context);

Backend *z3_backend_new(GermContext *context, bool single);
Backend *smtlib_backend_new(GermContext *context, char **command);

#endif
