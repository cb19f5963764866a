/* Walks over terms. None recurses in C, and each treats a shared subterm once. Visitors and
 * rewriters may build terms and start other walks. */
#ifndef GERM_WALK_H
#define GERM_WALK_H

#include <germ/term.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Visits the subterms of all roots, operands before the terms that use them. */
typedef void (*GermTermVisitor)(void *user, GermTerm term);
GERM_API void germ_walk(GermContext *context, const GermTerm *roots, size_t count,
                        GermTermVisitor visit, void *user);

/* Since 1.1. Computes a word for each subterm from those of its operands, and returns the root's.
 * A folder that returns 0 ends the fold, whose result is then 0. */
typedef uint64_t (*GermFolder)(void *user, GermTerm term, const uint64_t *operands);
GERM_API uint64_t germ_fold(GermContext *context, GermTerm root, GermFolder folder, void *user);
/* Since 1.1. For a folder that makes terms: the term's operator or intrinsic, applied to as many
 * other operands, and simplified. If they are its own, the term itself. */
GERM_API GermTerm germ_reapply(GermContext *context, GermTerm term, const GermTerm *operands);

/* Rebuilds terms under a set of replacements, and remembers its work from term to term. */
typedef struct GermRewriter GermRewriter;

typedef uint32_t GermRewriteMode;
enum {
  GERM_REWRITE_SIMPLIFY = 0,
  GERM_REWRITE_VERBATIM = 1,
  /* To a constant: symbols with no replacement are their type's zero, and intrinsics run. Gives
   * GERM_NO_TERM for a GERM_OP_FORALL or GERM_OP_TABULATE too wide to go through key by key. */
  GERM_REWRITE_EVALUATE = 2,
};

/* Asked about each subterm before its operands: the replacement, or GERM_NO_TERM to go inside. */
typedef GermTerm (*GermReplacer)(void *user, GermTerm term);

GERM_API GermRewriter *germ_rewriter_new(GermContext *context, GermRewriteMode mode,
                                         GermReplacer replace /* or NULL */, void *user);
GERM_API void germ_rewriter_free(GermRewriter *self);
/* Bind before rewriting. A replacement is taken as it is, and must stay within the type of what
 * it replaces, since simplification has relied on that type. */
GERM_API void germ_rewriter_bind(GermRewriter *self, GermTerm from, GermTerm to);
GERM_API GermTerm germ_rewrite(GermRewriter *self, GermTerm term);

/* One-off rewrites. */
GERM_API GermTerm germ_substitute(GermContext *context, GermTerm term, const GermTerm *from,
                                  const GermTerm *to, size_t count);
GERM_API GermTerm germ_simplify(GermContext *context, GermTerm term);
GERM_API GermTerm germ_evaluate(GermContext *context, GermTerm term);
/* `term` with every symbol that it does not bind put under GERM_OP_OLD. */
GERM_API GermTerm germ_old(GermContext *context, GermTerm term);

#ifdef __cplusplus
}
#endif

#endif
