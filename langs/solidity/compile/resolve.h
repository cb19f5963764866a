/* Finds the file that an import means, where Foundry or Hardhat would. */
#ifndef SOLIDITY_RESOLVE_H
#define SOLIDITY_RESOLVE_H

#include "workspace.h"

typedef struct Resolver Resolver;

/* Borrows all three. Paths in messages are spelt like `model`. */
Resolver *resolver_new(GermContext *context, const Workspace *project, const char *model);
void resolver_free(Resolver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Resolver, resolver_free)

/* The absolute path of what the file at the absolute `importer` means by `path`, for g_free().
 * NULL after a diagnostic at `span`. */
char *resolver_find(Resolver *self, const char *importer, const char *path, GermSpan span);

bool import_is_relative(const char *path);

#endif
