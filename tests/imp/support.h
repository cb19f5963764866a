/* Loads IMP text with the front end linked in. */
#ifndef TESTS_IMP_SUPPORT_H
#define TESTS_IMP_SUPPORT_H

#include <germ/build.h>
#include <germ/plugin.h>
#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>
/* cmocka needs the headers above. */
#include <cmocka.h>

/* A finished program, or NULL with an error among the context's diagnostics. */
GermProgram *try_load(GermContext *context, const char *text);
/* Fails the test unless the text loads. */
GermProgram *load(GermContext *context, const char *text);
/* The last variable of this name. */
GermTerm symbol_named(const GermProgram *program, const char *name);

#endif
