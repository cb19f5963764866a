/* A project's folder and what its remappings.txt and foundry.toml say. The files that are read
 * become sources of the context, so that a result depends on them. */
#ifndef SOLIDITY_WORKSPACE_H
#define SOLIDITY_WORKSPACE_H

#include "remappings.h"

#include <germ/source.h>

typedef struct Workspace {
  char *root; /* Absolute. */
  Remappings *remappings;
  GPtrArray *library_folders; /* Absolute. */
  bool detects_remappings, uses_ir;
} Workspace;

/* The root of the project around an absolute folder, or else that folder. For g_free(). */
char *workspace_root(const char *folder);

/* Paths in messages are spelt like `model`. A malformed file gets a diagnostic of this severity,
 * and after an error the result is NULL. */
Workspace *workspace_read(GermContext *context, const char *root, const char *model,
                          GermSeverity severity);
void workspace_free(Workspace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Workspace, workspace_free)

#endif
