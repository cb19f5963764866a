/* What the core adds to <germ/walk.h>. */
#ifndef CORE_TERM_REWRITE_H
#define CORE_TERM_REWRITE_H

#include <germ/walk.h>

/* A further mode: intrinsics run as in an evaluation, but symbols with no replacement stay. */
enum { REWRITE_EXECUTE = 100 };

/* One rewrite with a replacer. */
GermTerm rewrite_once(GermContext *context, GermRewriteMode mode, GermReplacer replace, void *user,
                      GermTerm term);

#endif
