/* Terms: booleans, integers, and maps from integers to integers.
 *
 * Terms are immutable, hash-consed (equal structure, equal handle), total, and live as long as
 * their context. A machine word is an integer whose type is a range: GERM_OP_WRAP brings a
 * result back into it. Every integer term knows bounds that follow from its symbols' types.
 *
 * A constructor given a wrong sort or count returns GERM_NO_TERM and sets the context's error.
 * Given GERM_NO_TERM it returns the same, so nested calls need one test. */
#ifndef GERM_TERM_H
#define GERM_TERM_H

#include <germ/context.h>

#ifdef __cplusplus
extern "C++" {
#include <initializer_list>
}
extern "C" {
#endif

typedef uint64_t GermTerm;
#define GERM_NO_TERM ((GermTerm)0)
#define GERM_FALSE ((GermTerm)2)
#define GERM_TRUE ((GermTerm)4)

typedef uint32_t GermSort;
enum { GERM_SORT_NONE = 0, GERM_SORT_BOOL = 1, GERM_SORT_INT = 2, GERM_SORT_MAP = 3 };

/* Types: a sort, narrowed to a range. Equal types have equal handles. */

typedef uint32_t GermType;
enum { GERM_NO_TYPE = 0, GERM_TYPE_BOOL = 1, GERM_TYPE_INT = 2, GERM_TYPE_NAT = 3 };

typedef struct GermTypeInfo {
  GermSort sort;
  GermTerm low, high; /* Of the integer or the map's entries, inclusive; GERM_NO_TERM: none. */
  GermType element;   /* Of a map. With GERM_TYPE_BOOL the entries are 0 and 1. */
  uint64_t length;    /* Of a map used as an array, for showing and sampling it; else 0. */
} GermTypeInfo;

GERM_API GermType germ_type_range(GermContext *context, GermTerm low, GermTerm high);
GERM_API GermType germ_type_word(GermContext *context, uint32_t bits, bool is_signed);
GERM_API GermType germ_type_map(GermContext *context, GermType element, uint64_t length);
GERM_API const GermTypeInfo *germ_type_info(const GermContext *context, GermType type);
/* False, the integer nearest to 0, or a map filled with that. */
GERM_API GermTerm germ_type_zero(GermContext *context, GermType type);
/* Whether the term's sort and bounds show that it always has this type. */
GERM_API bool germ_type_admits(const GermContext *context, GermType type, GermTerm term);

/* Operators. Those marked * stand only in verbatim terms: simplification removes them. */

typedef uint32_t GermOp;
enum {
  GERM_OP_NONE = 0,
  GERM_OP_BOOL = 1,   /* GERM_TRUE or GERM_FALSE. */
  GERM_OP_INT = 2,    /* An integer constant. */
  GERM_OP_SYMBOL = 3, /* A program variable, or an unknown value. */
  GERM_OP_OLD = 4,    /* (variable): its value when the running procedure was entered. */
  GERM_OP_NOT = 5,
  GERM_OP_AND = 6, /* Two operands, as has GERM_OP_OR. */
  GERM_OP_OR = 7,
  GERM_OP_IMPLIES = 8, /* * */
  GERM_OP_ITE = 9,     /* (condition, then, else), of any sort. */
  GERM_OP_EQ = 10,     /* Of integers or booleans. Simplified: (sum, constant) or booleans. */
  GERM_OP_NE = 11,     /* * */
  GERM_OP_LE = 12,     /* Simplified: (sum, constant). */
  GERM_OP_LT = 13,     /* * */
  GERM_OP_GE = 14,     /* * */
  GERM_OP_GT = 15,     /* * */
  GERM_OP_NEG = 16,    /* * */
  GERM_OP_ADD = 17,    /* Two or more operands. Simplified: a constant comes last. */
  GERM_OP_SUB = 18,    /* * */
  GERM_OP_MUL = 19,    /* Two operands. Simplified: a constant comes first. */
  GERM_OP_QUOT = 20,   /* Rounds toward zero; x / 0 is 0. */
  GERM_OP_REM = 21,    /* x - y * QUOT(x, y). */
  GERM_OP_DIV = 22,    /* Rounds down; x / 0 is 0. */
  GERM_OP_MOD = 23,    /* x - y * DIV(x, y). */
  GERM_OP_MIN = 24,
  GERM_OP_MAX = 25,
  GERM_OP_WRAP = 26,    /* (x, low, size): low + MOD(x - low, size); two constants, size > 0. */
  GERM_OP_BIT_AND = 27, /* The three bit operations read two's complement of unlimited width. */
  GERM_OP_BIT_OR = 28,
  GERM_OP_BIT_XOR = 29,
  GERM_OP_FILL = 30,   /* (constant): the map with that value at every key. */
  GERM_OP_SELECT = 31, /* (map, key). */
  GERM_OP_STORE = 32,  /* (map, key, value). */
  GERM_OP_SUM = 33,    /* (map, from, until): of the entries with from <= key < until. */
  GERM_OP_FORALL = 34, /* (symbol, from, until, body): for each from <= symbol < until. */
  GERM_OP_CALL = 35,   /* An intrinsic applied to its arguments. */
  /* Since 1.1. (symbol, from, until, body, base): the map with the integer `body` at each
   * from <= symbol < until, and with the entries of `base` elsewhere. Like GERM_OP_FORALL it binds
   * the symbol in `body` only, and the symbol's type must hold the range. Constant operands give a
   * constant unless more than some 2^16 entries would have to be computed one by one. A range of
   * any width can be cleared to the filling, or copied from a constant map with that filling. */
  GERM_OP_TABULATE = 36,
};

/* Constants */

GERM_API GermTerm germ_bool(bool value);
GERM_API GermTerm germ_int(GermContext *context, int64_t value);
/* Decimal or 0x hexadecimal, with an optional "-". */
GERM_API GermTerm germ_int_parse(GermContext *context, const char *text);
GERM_API GermTerm germ_int_power_of_two(GermContext *context, uint32_t exponent);
/* The magnitude is big-endian. */
GERM_API GermTerm germ_int_from_bytes(GermContext *context, bool negative, const uint8_t *magnitude,
                                      size_t length);
/* False, leaving `out` alone, unless the term is a constant that fits. Booleans are 0 and 1. */
GERM_API bool germ_int_get(const GermContext *context, GermTerm term, int64_t *out);
/* The last `length` bytes of the constant's big-endian two's complement. */
GERM_API void germ_int_to_bytes(const GermContext *context, GermTerm constant, uint8_t *out,
                                size_t length);
GERM_API size_t germ_int_bits(const GermContext *context, GermTerm constant); /* Of |constant|. */
GERM_API int germ_int_compare(const GermContext *context, GermTerm left, GermTerm right);

/* Building */

/* A new symbol, distinct from all others whatever its name. */
GERM_API GermTerm germ_symbol(GermContext *context, const char *name, GermType type);

/* Applies an operator and simplifies. Constant operands give a constant. */
GERM_API GermTerm germ_apply(GermContext *context, GermOp op, const GermTerm *operands,
                             size_t count);
/* Applies an operator as written, so that programs and invariants read like their source. */
GERM_API GermTerm germ_verbatim(GermContext *context, GermOp op, const GermTerm *operands,
                                size_t count);

#ifdef __cplusplus /* It has no compound literals. */
#define GERM_OPERANDS(...)                                                                         \
  std::initializer_list<GermTerm>{__VA_ARGS__}.begin(), sizeof(germ_count_operands(__VA_ARGS__))
extern "C++" template <class... Terms> char (&germ_count_operands(Terms...))[sizeof...(Terms)];
#else
#define GERM_OPERANDS(...)                                                                         \
  (const GermTerm[]){__VA_ARGS__}, sizeof((const GermTerm[]){__VA_ARGS__}) / sizeof(GermTerm)
#endif
/* GERM_APPLY(context, ADD, x, y) */
#define GERM_APPLY(context, op, ...) germ_apply(context, GERM_OP_##op, GERM_OPERANDS(__VA_ARGS__))
#define GERM_VERBATIM(context, op, ...)                                                            \
  germ_verbatim(context, GERM_OP_##op, GERM_OPERANDS(__VA_ARGS__))

/* The simplified GERM_OP_WRAP of `term` into a type with both bounds. */
GERM_API GermTerm germ_wrap(GermContext *context, GermType type, GermTerm term);

/* Intrinsics: pure functions that a language adds, such as a hash. */

enum {
  /* Constant arguments are evaluated only in concrete runs and by germ_evaluate(), so that
   * proofs can speak of the function instead of its digits. */
  GERM_INTRINSIC_OPAQUE = 1,
};

typedef struct GermIntrinsic {
  uint32_t size; /* sizeof(GermIntrinsic) */
  uint32_t flags;
  const char *name;
  uint32_t arity;
  const GermType *parameters; /* Only their sorts are enforced. */
  GermType result;
  void *user;
  /* The constant result for constant arguments, of type `result`. NULL: the function is unknown,
   * and concrete runs take its result to be zero. Of a map it may depend only on the entries, and
   * not on the stores that made them. */
  GermTerm (*evaluate)(void *user, GermContext *context, const GermTerm *arguments);
  /* Optional. A boolean term that is true of every `call`, whatever its arguments. Proofs rest
   * on it. It may call intrinsics, but their facts must not lead on without end. */
  GermTerm (*facts)(void *user, GermContext *context, GermTerm call);
} GermIntrinsic;

/* Returns the context's own copy, which germ_call() takes, or NULL if it is malformed. */
GERM_API const GermIntrinsic *germ_intrinsic_new(GermContext *context,
                                                 const GermIntrinsic *description);
GERM_API GermTerm germ_call(GermContext *context, const GermIntrinsic *intrinsic,
                            const GermTerm *arguments, size_t count);

/* Looking inside. These return 0 or NULL for a term of another kind. */

GERM_API GermOp germ_term_op(const GermContext *context, GermTerm term);
GERM_API GermSort germ_term_sort(const GermContext *context, GermTerm term);
GERM_API size_t germ_term_arity(const GermContext *context, GermTerm term);
GERM_API GermTerm germ_term_operand(const GermContext *context, GermTerm term, size_t index);
/* A boolean, an integer, or a GERM_OP_FILL under stores of integers. */
GERM_API bool germ_term_is_constant(const GermContext *context, GermTerm term);
/* Inclusive bounds of an integer term or of a map's entries. */
GERM_API GermTerm germ_term_low(const GermContext *context, GermTerm term);
GERM_API GermTerm germ_term_high(const GermContext *context, GermTerm term);
GERM_API const char *germ_symbol_name(const GermContext *context, GermTerm symbol);
GERM_API GermType germ_symbol_type(const GermContext *context, GermTerm symbol);
GERM_API const GermIntrinsic *germ_term_intrinsic(const GermContext *context, GermTerm call);

/* Visits, by ascending key, the entries in which a constant map differs from its filling, and
 * returns the filling. */
typedef void (*GermEntryVisitor)(void *user, GermTerm key, GermTerm value);
GERM_API GermTerm germ_map_entries(GermContext *context, GermTerm map, GermEntryVisitor visit,
                                   void *user);

#ifdef __cplusplus
}
#endif

#endif
