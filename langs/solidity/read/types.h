/* Solidity's types, read from the identifiers that solc gives every node. Equal types are the same
 * object, and last as long as the project. No call here returns NULL for a type. */
#ifndef SOLIDITY_TYPES_H
#define SOLIDITY_TYPES_H

#include "project.h"

#include <germ/term.h>

typedef enum TypeKind {
  TYPE_OTHER, /* Has no value that is modelled: a module, `msg`, a fixed-point number. */
  /* The value types. A user-defined one is its underlying type with a declaration. */
  TYPE_BOOL,
  TYPE_INTEGER,
  TYPE_ADDRESS, /* Or a contract. */
  TYPE_FIXED_BYTES,
  TYPE_ENUM,
  TYPE_FUNCTION,
  /* The reference types. */
  TYPE_BYTES, /* Or a string. */
  TYPE_ARRAY,
  TYPE_STRUCT,
  TYPE_MAPPING,
  /* Only expressions have these. */
  TYPE_TUPLE,
  TYPE_NUMBER_LITERAL,
  TYPE_STRING_LITERAL,
  TYPE_TYPE, /* The name of a type, or `type(...)` of it. */
} TypeKind;

typedef enum Location { IN_STORAGE, IN_MEMORY, IN_CALLDATA, LOCATIONS } Location;

typedef struct Type Type;
struct Type {
  const Project *project;
  const char *name; /* As the source writes it, without a location. */
  TypeKind kind;
  Location location;
  uint32_t bits; /* In storage, of a value type or a fixed-point number; else 0. */
  bool is_signed, is_string, is_super;
  GermTerm number;         /* A fixed array's length, or a literal's value if that is whole. */
  const Node *declaration; /* Of a struct, an enum, a contract or a user-defined type. */
  const Type *element;     /* Of an array; a mapping's value; what a TYPE_TYPE names. */
  const Type *key;         /* Of a mapping. */
  const Type **parts;      /* Of a tuple. */
  uint32_t count;          /* Of those, of a struct's members or of an enum's. */
  /* Of a function: solc's word for its kind, such as "internal" or "keccak256", and two tuples. */
  const char *flavour, *mutability;
  const Type *parameters, *results;
  const Type *located[LOCATIONS]; /* Caches, as is the next. */
  const struct Measures *measures;
};

const Type *type_of(const Project *project, const Node *node);
const Type *type_named(const Project *project, const char *identifier); /* Such as "t_uint256". */
const Type *tuple_of(const Project *project, const Type *const *parts, size_t count);
/* The tuple of the declarations in a list of parameters. */
const Type *types_of(const Project *project, const Node *list);
/* Changes nothing in a type without a location. */
const Type *type_in(const Type *type, Location location);
/* A struct's member, located as the struct is, or a tuple's part. */
const Type *part_of(const Type *type, size_t index);

bool is_value_type(const Type *type);
bool is_reference_type(const Type *type);
bool is_reference_in(const Type *type, Location location);
bool has_length(const Type *type); /* One that varies: bytes, or a dynamic array. */
bool has_flavour(const Type *type, const char *flavour);
/* It fills its word from the left. */
bool is_left_aligned(const Type *type);

/* For the reader of identifiers: the one object that equals the draft. */
const Type *type_intern(const Project *project, Type draft);

#endif
