#include "inspect.h"

#include <germ/print.h>
#include <germ/terms.h>
#include <germ/walk.h>

bool block_returns(const GermStatement *block) {
  for (; block != NULL; block = block->next)
    if (block->kind == GERM_RETURN || block_returns(block->body) ||
        block_returns(block->otherwise) || block_returns(block->prelude) ||
        block_returns(block->latch))
      return true;
  return false;
}

static GermTerm at_zero(GermContext *context, GermTerm term, GermTerm symbol) {
  GermRewriter *rewriter = germ_rewriter_new(context, GERM_REWRITE_VERBATIM, NULL, NULL);
  germ_rewriter_bind(rewriter, symbol, germ_int(context, 0));
  term = germ_rewrite(rewriter, term);
  germ_rewriter_free(rewriter);
  return term;
}

static bool is_free_in(GermContext *context, GermTerm symbol, GermTerm term) {
  return at_zero(context, term, symbol) != term;
}

/* Whether the key is the symbol plus terms without it. By its form, to trust no simplifier. */
static bool is_shifted(GermContext *context, GermTerm key, GermTerm symbol) {
  while (key != symbol) {
    GermOp op = germ_term_op(context, key);
    size_t holders = 0, holder = 0;
    for (size_t i = 0; i < germ_term_arity(context, key); i++)
      if (is_free_in(context, symbol, germ_term_operand(context, key, i))) {
        holders++;
        holder = i;
      }
    if (holders != 1 || (op != GERM_OP_ADD && (op != GERM_OP_SUB || holder != 0)))
      return false;
    key = germ_term_operand(context, key, holder);
  }
  return true;
}

GermTerm copied_source(GermContext *context, GermTerm tabulation, GermTerm *offset) {
  GermTerm symbol = germ_term_operand(context, tabulation, 0);
  GermTerm body = germ_term_operand(context, tabulation, 3);
  *offset = germ_int(context, 0);
  if (!is_free_in(context, symbol, body))
    return body;
  GermTerm map = germ_term_operand(context, body, 0);
  GermTerm key = germ_term_operand(context, body, 1);
  if (germ_term_op(context, body) != GERM_OP_SELECT || is_free_in(context, symbol, map) ||
      !is_shifted(context, key, symbol))
    return GERM_NO_TERM;
  *offset = at_zero(context, key, symbol);
  return map;
}

/* Whether no binder around the term has its symbol in it. */
static bool is_closed(const GermProgram *program, GermTerm term) {
  GermContext *context = germ_program_context(program);
  GermTerms symbols = {0};
  germ_terms_collect(&symbols, context, GERM_OP_SYMBOL, &term, 1);
  bool closed = true;
  for (size_t i = 0; closed && i < symbols.count; i++)
    closed = germ_program_find(program, symbols.at[i]) != NULL ||
             !is_free_in(context, symbols.at[i], term);
  germ_terms_clear(&symbols);
  return closed;
}

typedef struct CallSearch {
  const GermProgram *program;
  GArray *calls;
} CallSearch;

static void note_call(void *user, GermTerm term) {
  CallSearch *self = user;
  if (germ_term_op(germ_program_context(self->program), term) != GERM_OP_CALL)
    return;
  for (guint i = 0; i < self->calls->len; i++)
    if (g_array_index(self->calls, GermTerm, i) == term)
      return;
  if (is_closed(self->program, term))
    g_array_append_val(self->calls, term);
}

static void add_calls(const GermProgram *program, const GermTerm *terms, size_t count,
                      GArray *calls) {
  germ_walk(germ_program_context(program), terms, count, note_call, &(CallSearch){program, calls});
}

GArray *calls_in(const GermProgram *program, const GermTerm *terms, size_t count) {
  GArray *calls = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  add_calls(program, terms, count, calls);
  return calls;
}

static GermTerm conjoined(GermContext *context, GermTerm so_far, GermTerm more) {
  return so_far == GERM_TRUE ? more : GERM_VERBATIM(context, AND, so_far, more);
}

/* Verbatim, since simplification knows the type and would make this GERM_TRUE. */
static GermTerm within_type(GermContext *context, GermTerm call, GermType type) {
  const GermTypeInfo *info = germ_type_info(context, type);
  GermTerm fact = GERM_TRUE;
  if (info->sort == GERM_SORT_INT && info->low != GERM_NO_TERM)
    fact = GERM_VERBATIM(context, LE, info->low, call);
  if (info->sort == GERM_SORT_INT && info->high != GERM_NO_TERM)
    fact = conjoined(context, fact, GERM_VERBATIM(context, LE, call, info->high));
  return fact;
}

GArray *facts_about(const GermProgram *program, const GermTerm *terms, size_t count) {
  GermContext *context = germ_program_context(program);
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  g_autoptr(GArray) calls = calls_in(program, terms, count);
  for (guint i = 0; i < calls->len; i++) {
    GermTerm call = g_array_index(calls, GermTerm, i);
    const GermIntrinsic *intrinsic = germ_term_intrinsic(context, call);
    GermTerm typed = within_type(context, call, intrinsic->result);
    GermTerm promised =
        intrinsic->facts != NULL ? intrinsic->facts(intrinsic->user, context, call) : GERM_TRUE;
    if (typed != GERM_TRUE)
      g_array_append_val(facts, typed);
    if (promised != GERM_TRUE && promised != GERM_NO_TERM) {
      add_calls(program, &promised, 1, calls);
      promised = germ_term_tidy(context, promised);
      g_array_append_val(facts, promised);
    }
  }
  return facts;
}
