/* The parts of a certificate. Each function appends one to `out`. */
#ifndef PLUGINS_COQ_WRITE_SECTIONS_H
#define PLUGINS_COQ_WRITE_SECTIONS_H

#include "evidence.h"
#include "vocabulary.h"

#include <germ/witness.h>

/* Defines `the_program`. */
void write_program(Vocabulary *words, GString *out);

/* A theorem that the witness fails the check, proved by running it. */
void write_witness(Vocabulary *words, GString *out, const GermCheck *check,
                   const GermWitness *witness);

/* Defines `the_plan`, with its invariants and contracts. */
void write_plan(Vocabulary *words, GString *out, const Evidence *evidence);

/* The theorem `correct`, that no run fails one of the checks, proved by `the_plan`. */
void write_proof(Vocabulary *words, GString *out, const GPtrArray *checks);

/* The same statement as `unfinished`, which is given up after the goals that Coq can close. Coq
 * shows the rest; `output`, if not NULL, is what it printed for this file before. */
void write_unfinished(Vocabulary *words, GString *out, const GPtrArray *checks, const char *output);

#endif
