/* A project's folder and what its remappings.txt and foundry.toml say. The files that are read
 * become sources of the context, so that a result depends on them. */
#ifndef SOLIDITY_PROJECT_H
#define SOLIDITY_PROJECT_H

#include "remappings.h"

#include <germ/source.h>

typedef struct Project {
  char *root; /* Absolute. */
  Remappings *remappings;
  GPtrArray *library_folders; /* Absolute. */
  bool detects_remappings, uses_ir;
} Project;

/* The root of the project around an absolute folder, or else that folder. For g_free(). */
char *project_root(const char *folder);

/* Paths in messages are spelt like `model`. A malformed file gets a diagnostic of this severity,
 * and after an error the result is NULL. */
Project *project_read(GermContext *context, const char *root, const char *model,
                      GermSeverity severity);
void project_free(Project *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Project, project_free)

#endif
