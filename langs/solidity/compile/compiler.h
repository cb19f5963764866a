/* Finds the Solidity compiler and runs it. */
#ifndef SOLIDITY_COMPILER_H
#define SOLIDITY_COMPILER_H

#include <germ/context.h>
#include <glib.h>

typedef struct Compiler {
  char *name;     /* For messages: "the compiler 'solc'". */
  char *identity; /* Changes when the compiler does. To learn it, nothing is run. */
  char **command;
  bool is_resident;
} Compiler;

/* Passes over the programs that came with the project around the absolute `path`. NULL after a
 * diagnostic. */
Compiler *compiler_find(GermContext *context, const char *path);
void compiler_free(Compiler *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Compiler, compiler_free)

/* Its output for one line of standard JSON; NULL after a diagnostic. */
GBytes *compiler_run(const Compiler *self, GermContext *context, const char *request);

#endif
