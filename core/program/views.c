/* The source's names for parts of the state. */
#include "program.h"

#include <germ/derived.h>
#include <germ/walk.h>

void germ_declare_view(GermProgram *self, const char *name, GermTerm value, GermTerm key,
                       GermTerm from, GermTerm until) {
  if (!program_require_term(self, NULL, value, GERM_SORT_NONE, key))
    return;
  if (key != GERM_NO_TERM && !(program_require_term(self, NULL, from, GERM_SORT_INT, 0) &&
                               program_require_term(self, NULL, until, GERM_SORT_INT, 0)))
    return;
  GermView *view = g_new(GermView, 1);
  *view = (GermView){program_text(self, name), value, key, from, until};
  g_ptr_array_add(self->views, view);
}

void germ_declare_joined_view(GermProgram *program, const char *name, GermTerm value,
                              const GermTerm *keys, size_t count) {
  GermContext *context = program->context;
  GermTerm joined = SMALL(0);
  GermTerm until = SMALL(1);
  for (size_t i = 0; i < count; i++) {
    GermType type = germ_symbol_type(context, keys[i]);
    joined = germ_key_join(context, joined, keys[i], type);
    until = germ_row_from(context, until, type);
  }
  if (!program_require(program, count > 0 && joined != GERM_NO_TERM,
                       "a view's keys must be symbols whose types have both bounds"))
    return;
  GermTerm key =
      germ_symbol(context, "key",
                  germ_type_range(context, SMALL(0), GERM_APPLY(context, SUB, until, SMALL(1))));
  GermRewriter *rewriter = germ_rewriter_new(context, GERM_REWRITE_SIMPLIFY, NULL, NULL);
  germ_rewriter_bind(rewriter, joined, key); /* The simplifier would not put the parts together. */
  GermTerm rest = key;
  for (size_t i = count; i-- > 0;) {
    GermType type = germ_symbol_type(context, keys[i]);
    germ_rewriter_bind(rewriter, keys[i], germ_key_inner(context, rest, type));
    rest = germ_key_outer(context, rest, type);
  }
  value = germ_rewrite(rewriter, germ_simplify(context, value));
  germ_rewriter_free(rewriter);
  germ_declare_view(program, name, value, key, SMALL(0), until);
}
