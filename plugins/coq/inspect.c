#include "inspect.h"

#include <germ/print.h>
#include <germ/walk.h>

bool block_returns(const GermStatement *block) {
  for (; block != NULL; block = block->next)
    if (block->kind == GERM_RETURN || block_returns(block->body) ||
        block_returns(block->otherwise) || block_returns(block->prelude) ||
        block_returns(block->latch))
      return true;
  return false;
}

typedef struct CallSearch {
  const GermProgram *program;
  GermContext *context;
  GHashTable *bound; /* The subterms in which a quantifier's variable stands. */
  GArray *calls;
} CallSearch;

static void note_call(void *user, GermTerm term) {
  CallSearch *self = user;
  GermOp op = germ_term_op(self->context, term);
  bool bound = op == GERM_OP_SYMBOL && germ_program_find(self->program, term) == NULL;
  for (size_t i = 0; i < germ_term_arity(self->context, term); i++) {
    GermTerm operand = germ_term_operand(self->context, term, i);
    bound |= g_hash_table_contains(self->bound, &operand);
  }
  if (bound) {
    g_hash_table_add(self->bound, g_memdup2(&term, sizeof term));
  } else if (op == GERM_OP_CALL) {
    for (guint i = 0; i < self->calls->len; i++)
      if (g_array_index(self->calls, GermTerm, i) == term)
        return;
    g_array_append_val(self->calls, term);
  }
}

static void add_calls(const GermProgram *program, const GermTerm *terms, size_t count,
                      GArray *calls) {
  g_autoptr(GHashTable) bound = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  CallSearch search = {program, germ_program_context(program), bound, calls};
  germ_walk(search.context, terms, count, note_call, &search);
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
