/* What one memory block holds: data, its environment and its block information. */
#ifndef GERM_VALUE_H
#define GERM_VALUE_H

#include <germ/base.h>

/* Names a normal block. Special blocks have no label. */
typedef struct GermLabel {
  uint32_t number;
} GermLabel;

typedef uint8_t GermValueKind;
enum {
  GERM_VALUE_UNDEF = 0,
  GERM_VALUE_INT = 1,
  GERM_VALUE_BOOL = 2,
  GERM_VALUE_FLOAT = 3,
  GERM_VALUE_STRING = 4,
  GERM_VALUE_ARRAY = 5,
  GERM_VALUE_VARIABLE_POINTER = 6,
  GERM_VALUE_PARAMETER_POINTER = 7,
  GERM_VALUE_FUNCTION_POINTER = 8,
  GERM_VALUE_STATEMENT = 9,
  GERM_VALUE_STRUCT_TYPE = 10,
  GERM_VALUE_STRUCT = 11,
};

typedef uint8_t GermPayload;
enum {
  GERM_PAYLOAD_ABSENT = 0,
  GERM_PAYLOAD_CONCRETE = 1,
  GERM_PAYLOAD_TERM = 2, /* `as.term` is a handle that memory compares but never opens. */
};

/* Where a value stands in its program. The numbers are the language's own. */
typedef struct GermEnvironment {
  uint32_t scope;
  uint32_t domain;
  uint32_t type;
  uint32_t context;
  uint32_t inheritance;
  uint32_t super;
} GermEnvironment;

typedef uint8_t GermAuthority;
enum { GERM_PUBLIC = 0, GERM_PROTECTED = 1, GERM_PRIVATE = 2 };

typedef struct GermBlockInfo {
  uint32_t footprint; /* How many blocks the value spans. */
  GermAuthority authority;
  bool occupied;
} GermBlockInfo;

/* The shared, immutable part of a value too large for `as`. */
typedef struct GermCompound GermCompound;

/* All zero is the initial value: undefined, public and unoccupied. The layout is final. */
typedef struct GermValue {
  GermValueKind kind;
  GermPayload payload;
  union {
    int64_t integer; /* A concrete integer with no `compound`, or a boolean as 0 or 1. */
    double real;
    GermLabel label;
    uint64_t term;
  } as;
  GermCompound *compound; /* Counted reference; NULL for scalars. */
  GermEnvironment environment;
  GermBlockInfo info;
} GermValue;

/* The paper's value_dec. */
GERM_API bool germ_value_equal(const GermValue *left, const GermValue *right);

#endif
