/* The library's values as terms of memory/coq. Each result is for g_free(). */
#ifndef TESTS_MEMORY_COQ_TEXT_H
#define TESTS_MEMORY_COQ_TEXT_H

#include <germ/memory.h>

char *coq_value(const GermValue *value);
char *coq_accessor(const GermAccessor *who);
/* These give None for NULL. */
char *coq_optional_value(const GermValue *value);
char *coq_optional_label(const GermLabel *label);

#endif
