/* An IMP file as a tree. The passes run in the order of the functions at the end. */
#ifndef IMP_SYNTAX_H
#define IMP_SYNTAX_H

#include <germ/build.h>
#include <germ/lexer.h>
#include <glib.h>

typedef enum Base {
  BASE_INVALID, /* Of what has an error already, so that it causes no more. */
  BASE_NONE,    /* Of a call that returns nothing. */
  BASE_BOOL,
  BASE_INT,
  BASE_NAT,
  BASE_NUMBER, /* A literal's, until its context makes it int or nat. */
  BASE_ANY,    /* That of nondet(), until its context settles it. */
} Base;

typedef struct Type {
  Base base;
  uint32_t length; /* Of an array; 0 for a scalar. */
} Type;

typedef enum Storage {
  STORAGE_GLOBAL,
  STORAGE_LOCAL,
  STORAGE_PARAMETER,
  STORAGE_RESULT,
  STORAGE_BOUND, /* By a forall. */
} Storage;

typedef struct Expression Expression;
typedef struct Statement Statement;
typedef struct Procedure Procedure;

typedef struct Variable {
  const char *name;
  GermSpan span;
  Type type;
  Storage storage;
  bool assigned;
  const Expression *initialiser;
  struct Variable *previous; /* Came into scope before it, and is still there. */
  struct Variable *shadowed; /* Has the same name in an outer scope. */
  uint32_t scope_depth;
  const GermVariable *lowered; /* NULL for a bound variable, which has only a symbol. */
  GermTerm symbol;
} Variable;

typedef enum Place {
  PLACE_CODE,
  PLACE_ASSERTION, /* In an assert or an assume. */
  PLACE_REQUIRES,
  PLACE_ENSURES,
  PLACE_INVARIANT,
} Place;

/* What surrounds an expression. */
typedef struct Setting {
  Place place;
  bool specification; /* Nothing here has an effect or can fail. */
  bool old;           /* Variables stand for their starting values. */
  Procedure *procedure;
  Variable *scope; /* The latest variable in scope. */
} Setting;

typedef enum ExpressionKind {
  EXPRESSION_INVALID,
  EXPRESSION_LITERAL,    /* term */
  EXPRESSION_VARIABLE,   /* name, variable */
  EXPRESSION_THROWN,     /* */
  EXPRESSION_NONDET,     /* */
  EXPRESSION_INDEX,      /* left[right] */
  EXPRESSION_UNARY,      /* op left */
  EXPRESSION_BINARY,     /* left op right */
  EXPRESSION_CHOICE,     /* condition ? left : right */
  EXPRESSION_CONVERSION, /* type(left) */
  EXPRESSION_FORALL,     /* forall variable in left..right: condition */
  EXPRESSION_CALL,       /* name(items), callee */
  EXPRESSION_LIST,       /* {items} */
  EXPRESSION_ASSIGN,     /* left = right; also an initialiser, and the value of a return. */
  EXPRESSION_TARGET,     /* The value of `left` that `left += ...` starts from. */
} ExpressionKind;

typedef enum Role { ROLE_VALUE, ROLE_CONDITION, ROLE_STATEMENT } Role;

enum {
  EFFECT_READS = 1,
  EFFECT_CHECKS = 2,
  EFFECT_CHOOSES = 4,
  EFFECT_CALLS = 8,
};

struct Expression {
  ExpressionKind kind;
  Role role;
  GermOp op;
  GermSpan span;
  Type type;
  uint32_t effects; /* Its own and those of its parts. */
  bool can_fail;    /* It is a division or an index that needs a check. */
  uint32_t number;  /* Its index in the unit. */
  Setting setting;
  const char *name;
  union {
    GermTerm term;
    Variable *variable;
    Procedure *callee;
  };
  Expression *left, *right, *condition, *items;
  Expression *next;  /* Among items. */
  Expression *outer; /* The binary operation whose left operand this is. */
};

typedef enum StatementKind {
  STATEMENT_BLOCK,   /* body; `skip` is an empty one. */
  STATEMENT_DECLARE, /* variable; `expression` assigns its initialiser, if it has one. */
  STATEMENT_DO,      /* expression: an assignment or a call. */
  STATEMENT_ASSUME,  /* expression; also a clause of a contract or a loop. */
  STATEMENT_ASSERT,  /* expression */
  STATEMENT_IF,      /* if (expression) body else otherwise */
  STATEMENT_LOOP,    /* for (; expression; step) invariants body */
  STATEMENT_JUMP,    /* jump; `expression` assigns the result of a return. */
} StatementKind;

struct Statement {
  StatementKind kind;
  GermStatementKind jump;
  GermSpan span;
  Variable *variable;
  Expression *expression;
  Statement *body, *otherwise, *step, *invariants;
  Statement *next;
};

struct Procedure {
  const char *name;
  GermSpan span;
  GPtrArray *parameters; /* Of Variable. */
  Variable *result;
  Statement *preconditions, *postconditions, *body;
  GermBuilder *builder;
};

/* Owns the tree. Names are borrowed from the lexer. */
typedef struct Unit {
  GermContext *context;
  Procedure main;
  GPtrArray *procedures;
  GHashTable *procedure_by_name;
  GPtrArray *globals;
  GHashTable *variable_by_name; /* Those in scope; after parsing, the globals. */
  /* Each stands after its parts. A pass is thus a loop, however long a chain of operators is. */
  GPtrArray *expressions;
  GPtrArray *allocations;
  bool declares; /* Else its variables are inferred. */
  bool throws;
  bool calls_can_change_globals;
  uint32_t error_count;
} Unit;

Unit *unit_new(GermContext *context);
void unit_free(Unit *self);
void *unit_allocate(Unit *self, size_t size); /* Zeroed. */
/* Reports an error, unless there are too many already. */
void unit_error(Unit *self, GermSpan span, const char *format, ...) GERM_PRINTF(3, 4);
bool unit_has_too_many_errors(const Unit *self);

/* Whether a global's initialiser is a constant, which it then holds from the start of the run. */
bool variable_starts_initialised(const Variable *self);

extern const char *const imp_keywords[];
GermLexer *imp_lexer_new(GermContext *context, const GermSource *source);

/* Builds the tree and binds the names that are in scope. Errors go to the lexer. */
void imp_parse(Unit *unit, GermLexer *lexer);
/* Binds the other names, adding globals if the file declares none. */
void imp_resolve(Unit *unit);
/* Decides which of those added globals are bool. */
void imp_infer(Unit *unit);
/* Gives each expression its type and effects. */
void imp_check(Unit *unit);
void imp_lower(Unit *unit, GermProgram *program);

#endif
