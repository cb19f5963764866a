/* Values as terms: in variables, in words and in maps. */
#ifndef SOLIDITY_VALUES_H
#define SOLIDITY_VALUES_H

#include "lowering.h"

enum { MAX_TERMS = 2 };

Value value_of(const Type *type, GermTerm term);
Value no_value(Lowering *self);
/* A tuple that keeps a copy of the parts. */
Value tuple_value(Lowering *self, const Value *parts, size_t count);
/* Part `index` of a tuple. Any other value counts as its own only part. */
Value part_at(Lowering *self, Value value, size_t index);
/* The only part of a tuple that has one, as a call gives it. */
Value unpacked(Value tuple);
Value pin_value(Lowering *self, Value value);

/* A variable holds a value that is no tuple in this many terms, of these types. */
size_t term_types(Lowering *self, const Type *type, GermType out[MAX_TERMS]);
size_t value_terms(Lowering *self, Value value, GermTerm out[MAX_TERMS]);
/* With NULL, all terms are zero; a tuple then works too. */
Value value_of_terms(Lowering *self, const Type *type, const GermTerm *terms);
/* What a variable starts with. This may allocate. */
Value default_value(Lowering *self, const Type *type);

/* All below are for value types, and emit nothing. */
GermType range_of(Lowering *self, const Type *type);
/* As an entry of a map of range_of(). */
GermTerm number_of(Lowering *self, Value value);
Value value_of_number(Lowering *self, const Type *type, GermTerm number);
/* As in the ABI, in memory and on the stack. Reading drops the bits outside the type. */
GermTerm word_of(Lowering *self, Value value);
Value value_of_word(Lowering *self, const Type *type, GermTerm word);
GermTerm is_clean_word(Lowering *self, const Type *type, GermTerm word);
/* As an unsigned number of the type's bits, as storage packs it. Reading drops higher ones. */
GermTerm bits_of(Lowering *self, Value value);
Value value_of_bits(Lowering *self, const Type *type, GermTerm bits);
GermTerm fits_type(Lowering *self, const Type *type, GermTerm integer);

#endif
