#include "rewrite.h"

#include "fold.h"
#include "simplify.h"

#include <string.h>

struct GermRewriter {
  Fold fold;
  GermRewriteMode mode;
  GermReplacer replace;
  void *user;
  TermTable bindings;
  /* Inside a binder: the rewriter around it, and the symbol that must not be replaced. */
  GermRewriter *outer;
  GermTerm bound_symbol;
  bool captures; /* A replacement has brought that symbol in from outside. */
};

static GermTerm replacement(GermRewriter *self, GermTerm term) {
  const GermRewriter *root = self;
  for (; root->outer != NULL; root = root->outer)
    if (term == root->bound_symbol)
      return term;
  GermTerm replaced = table_get(&root->bindings, term);
  if (replaced == GERM_NO_TERM && root->replace != NULL)
    replaced = root->replace(root->user, term);
  GermContext *context = self->fold.context;
  for (; self->outer != NULL && is_term(context, replaced); self = self->outer)
    self->captures |= term_mentions(context, replaced, self->bound_symbol) &&
                      !term_mentions(context, term, self->bound_symbol);
  return replaced;
}

static uint64_t rebuild(void *user, GermTerm term, const uint64_t *operands) {
  const GermRewriter *self = user;
  GermContext *context = self->fold.context;
  const Node *node = node_of(context, term);
  for (size_t i = 0; i < node->arity; i++)
    if (germ_term_sort(context, operands[i]) != sort_of(context, node->operands[i])) {
      germ_context_fail(context, GERM_ERR_ARGUMENT, "a replacement has the wrong sort");
      return GERM_NO_TERM;
    }
  if (self->mode == GERM_REWRITE_VERBATIM)
    return term_intern(context, node->op, node->detail, operands, node->arity);
  if (self->mode == GERM_REWRITE_SIMPLIFY)
    return make_application(context, node->op, node->detail, operands, node->arity);
  return make_evaluation(context, node->op, node->detail, operands, node->arity);
}

static uint64_t shortcut(void *user, GermTerm term);

static void start(GermRewriter *self, GermContext *context, GermRewriteMode mode) {
  *self = (GermRewriter){.fold = {context, shortcut, rebuild, self, .results = {0}}, .mode = mode};
}

static void finish(GermRewriter *self) {
  table_clear(&self->fold.results);
  table_clear(&self->bindings);
}

/* The same binder over a new symbol. */
static GermTerm renamed(GermContext *context, const Node *binder) {
  GermTerm operands[MAX_BINDER_ARITY];
  memcpy(operands, binder->operands, binder->arity * sizeof(GermTerm));
  GermTerm old = binder->operands[0];
  operands[0] =
      germ_symbol(context, germ_symbol_name(context, old), germ_symbol_type(context, old));
  GermRewriter renaming;
  start(&renaming, context, GERM_REWRITE_VERBATIM);
  germ_rewriter_bind(&renaming, old, operands[0]);
  operands[BINDER_BODY] = germ_rewrite(&renaming, binder->operands[BINDER_BODY]);
  finish(&renaming);
  return term_intern(context, binder->op, 0, operands, binder->arity);
}

static GermTerm rewrite_binder(GermRewriter *self, GermTerm term) {
  const Node *old = node_of(self->fold.context, term);
  GermRewriter inner;
  start(&inner, self->fold.context, self->mode);
  inner.outer = self;
  inner.bound_symbol = old->operands[0];
  GermTerm operands[MAX_BINDER_ARITY] = {inner.bound_symbol};
  for (size_t i = 1; i < old->arity; i++)
    operands[i] = fold_run(i == BINDER_BODY ? &inner.fold : &self->fold, old->operands[i]);
  finish(&inner);
  if (inner.captures)
    return rewrite_binder(self, renamed(self->fold.context, old));
  return rebuild(self, term, operands);
}

/* What lacks the bound symbol is the same outside, where the work on it is remembered. */
static GermTerm rewrite_outside(GermRewriter *self, GermTerm term) {
  GermContext *context = self->fold.context;
  GermTerm result = fold_run(&self->outer->fold, term);
  self->captures |= is_term(context, result) && term_mentions(context, result, self->bound_symbol);
  return result;
}

static uint64_t shortcut(void *user, GermTerm term) {
  GermRewriter *self = user;
  GermContext *context = self->fold.context;
  if (self->outer != NULL && !term_mentions(context, term, self->bound_symbol))
    return rewrite_outside(self, term);
  GermTerm replaced = replacement(self, term);
  if (replaced != GERM_NO_TERM || is_constant(context, term))
    return replaced != GERM_NO_TERM ? replaced : term;
  GermOp op = op_of(context, term);
  if (is_binder(op))
    return rewrite_binder(self, term);
  if (op != GERM_OP_SYMBOL && op != GERM_OP_OLD)
    return GERM_NO_TERM;
  if (self->mode != GERM_REWRITE_EVALUATE)
    return term;
  GermTerm symbol = op == GERM_OP_OLD ? operand_of(context, term, 0) : term;
  return germ_type_zero(context, germ_symbol_type(context, symbol));
}

GermRewriter *germ_rewriter_new(GermContext *context, GermRewriteMode mode, GermReplacer replace,
                                void *user) {
  GermRewriter *self = g_new(GermRewriter, 1);
  start(self, context, mode);
  self->replace = replace;
  self->user = user;
  return self;
}

void germ_rewriter_free(GermRewriter *self) {
  if (self != NULL)
    finish(self);
  g_free(self);
}

void germ_rewriter_bind(GermRewriter *self, GermTerm from, GermTerm to) {
  if (is_term(self->fold.context, from))
    table_set(&self->bindings, from, to);
}

GermTerm germ_rewrite(GermRewriter *self, GermTerm term) {
  const GermContext *context = self->fold.context;
  GermTerm result = is_term(context, term) ? fold_run(&self->fold, term) : GERM_NO_TERM;
  if (self->mode == GERM_REWRITE_EVALUATE && !germ_term_is_constant(context, result))
    return GERM_NO_TERM;
  return result;
}

GermTerm rewrite_once(GermContext *context, GermRewriteMode mode, GermReplacer replace, void *user,
                      GermTerm term) {
  GermRewriter *rewriter = germ_rewriter_new(context, mode, replace, user);
  GermTerm result = germ_rewrite(rewriter, term);
  germ_rewriter_free(rewriter);
  return result;
}

GermTerm germ_substitute(GermContext *context, GermTerm term, const GermTerm *from,
                         const GermTerm *to, size_t count) {
  GermRewriter rewriter;
  start(&rewriter, context, GERM_REWRITE_SIMPLIFY);
  for (size_t i = 0; i < count; i++)
    germ_rewriter_bind(&rewriter, from[i], to[i]);
  GermTerm result = germ_rewrite(&rewriter, term);
  finish(&rewriter);
  return result;
}

GermTerm germ_simplify(GermContext *context, GermTerm term) {
  return rewrite_once(context, GERM_REWRITE_SIMPLIFY, NULL, NULL, term);
}

GermTerm germ_evaluate(GermContext *context, GermTerm term) {
  return rewrite_once(context, GERM_REWRITE_EVALUATE, NULL, NULL, term);
}

static GermTerm aged(void *user, GermTerm term) {
  GermContext *context = user;
  return op_of(context, term) == GERM_OP_SYMBOL ? TERM_INTERN(context, OLD, term) : GERM_NO_TERM;
}

GermTerm germ_old(GermContext *context, GermTerm term) {
  return rewrite_once(context, GERM_REWRITE_VERBATIM, aged, context, term);
}

typedef struct Walk {
  GermTermVisitor visit;
  void *user;
} Walk;

static uint64_t visit_term(void *user, GermTerm term, const uint64_t *operands) {
  (void)operands;
  const Walk *walk = user;
  walk->visit(walk->user, term);
  return true;
}

void germ_walk(GermContext *context, const GermTerm *roots, size_t count, GermTermVisitor visit,
               void *user) {
  Walk walk = {visit, user};
  Fold fold = {.context = context, .leave = visit_term, .user = &walk};
  for (size_t i = 0; i < count; i++)
    if (is_term(context, roots[i]))
      fold_run(&fold, roots[i]);
  table_clear(&fold.results);
}

uint64_t germ_fold(GermContext *context, GermTerm root, GermFolder folder, void *user) {
  Fold fold = {.context = context, .leave = folder, .user = user};
  uint64_t result = is_term(context, root) ? fold_run(&fold, root) : 0;
  table_clear(&fold.results);
  return result;
}

GermTerm germ_reapply(GermContext *context, GermTerm term, const GermTerm *operands) {
  size_t arity = germ_term_arity(context, term);
  bool same = true;
  for (size_t i = 0; i < arity; i++)
    same &= operands[i] == operand_of(context, term, i);
  if (same)
    return term;
  if (op_of(context, term) == GERM_OP_CALL)
    return germ_call(context, germ_term_intrinsic(context, term), operands, arity);
  return germ_apply(context, op_of(context, term), operands, arity);
}
