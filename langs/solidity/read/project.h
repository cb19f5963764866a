/* A file with its imports, or a build: the trees, and an index of what they declare. */
#ifndef SOLIDITY_PROJECT_H
#define SOLIDITY_PROJECT_H

#include "../compile/build.h"
#include "node.h"

/* What the model of the chain knows as the contract. */
typedef struct Contract Project;
struct Contract {
  GermContext *context;
  Build *build;
  GPtrArray *contracts; /* All definitions, those of the named files first. */
  guint named_count;
  GPtrArray *errors;
  const char *chosen; /* The only one to analyse, or NULL. */
  GHashTable *declarations, *references, *old_coders;
  GHashTable *types, *entries; /* Kept by types.c and members.c. */
  GPtrArray *blocks;
  bool has_failed;
};

/* NULL after a diagnostic. */
Project *project_read(GermContext *context, const GermSource *source);
void project_free(Project *self);
/* Both last as long as the project. The first is zeroed. */
void *project_allocate(const Project *self, size_t size);
const char *project_format(const Project *self, const char *format, ...) GERM_PRINTF(2, 3);

GermSpan span_of(const Project *self, const Node *node);
/* Its source on one line, cut short if it is long. */
const char *source_of(const Project *self, const Node *node);
const Node *declaration_by_id(const Project *self, int64_t id);
/* The declaration whose id the field holds. */
const Node *linked_by(const Project *self, const Node *node, const char *field);
/* What a name in Solidity or in assembly refers to; NULL for built-ins and Yul's own names. */
const Node *declaration_of(const Project *self, const Node *name);
/* Of such a name in assembly: "slot", "offset", "length", "selector", "address" or "". */
const char *suffix_of(const Project *self, const Node *name);
/* Whether the node's file asks for ABI coder v1, which cleans values instead of refusing them. */
bool uses_old_coder(const Project *self, const Node *node);

#endif
