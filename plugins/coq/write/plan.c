/* The plan of a proof: invariants and contracts, or how far to unroll. Coq checks it all. */
#include "sections.h"

#include <germ/print.h>
#include <inttypes.h>

/* Lists the parts of a conjunction, which are mostly written one a line. */
static void add_conjuncts(GermContext *context, GArray *parts, GermTerm term) {
  g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  g_array_append_val(waiting, term);
  while (waiting->len > 0) {
    term = g_array_index(waiting, GermTerm, waiting->len - 1);
    g_array_set_size(waiting, waiting->len - 1);
    if (germ_term_op(context, term) == GERM_OP_AND) {
      GermTerm sides[] = {germ_term_operand(context, term, 1), germ_term_operand(context, term, 0)};
      g_array_append_vals(waiting, sides, 2);
    } else if (term != GERM_TRUE) {
      g_array_append_val(parts, term);
    }
  }
}

static const char *define_assertion(Vocabulary *words, GString *out, const GermCut *cut,
                                    const char *role, GermTerm assertion) {
  const char *name = names_fresh(words->names, "%s_%s", cut_name(words, cut), role);
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  add_conjuncts(words->context, parts, assertion);
  g_string_append_printf(out, "\nDefinition %s : expr := <{", name);
  for (guint i = 0; i < parts->len; i++) {
    GermTerm part = g_array_index(parts, GermTerm, i);
    GermOp op = germ_term_op(words->context, part);
    bool loose = parts->len > 1 && (op == GERM_OP_OR || op == GERM_OP_IMPLIES || op == GERM_OP_ITE);
    g_string_append_printf(out, "%s\n  %s", i > 0 ? " &&" : "", loose ? "(" : "");
    spell_term(words, out, part);
    g_string_append(out, loose ? ")" : "");
  }
  g_string_append(out, parts->len > 0 ? "\n}>.\n" : " true }>.\n");
  return name;
}

static char *loop_plan(Vocabulary *words, GString *out, const Evidence *evidence,
                       const GermCut *cut) {
  /* The last round only finds the loop's condition false. */
  if (evidence->unrolled)
    return g_strdup_printf("(%s, Unroll %" PRIu64 ")", cut_name(words, cut), evidence->bound + 1);
  return g_strdup_printf(
      "(%s, Invariant %s)", cut_name(words, cut),
      define_assertion(words, out, cut, "invariant", evidence_at(evidence, cut)));
}

static char *contract(Vocabulary *words, GString *out, const Evidence *evidence,
                      const GermProcedure *procedure) {
  const char *required = define_assertion(words, out, procedure->entry, "requires",
                                          evidence_at(evidence, procedure->entry));
  const char *ensured = define_assertion(words, out, procedure->exit, "ensures",
                                         evidence_at(evidence, procedure->exit));
  return g_strdup_printf("(%s, Contract %s %s %s)", procedure_name(words, procedure), required,
                         ensured, procedure->may_throw ? "true" : "false");
}

void write_plan(Vocabulary *words, GString *out, const Evidence *evidence) {
  g_autoptr(GPtrArray) loops = g_ptr_array_new_with_free_func(g_free);
  const GermCut *cut = NULL;
  for (uint32_t i = 0; (cut = germ_program_cut(words->program, i)) != NULL; i++)
    if (cut->kind == GERM_CUT_LOOP)
      g_ptr_array_add(loops, loop_plan(words, out, evidence, cut));

  g_autoptr(GPtrArray) contracts = g_ptr_array_new_with_free_func(g_free);
  uint64_t call_depth = 0;
  const GermProcedure *procedure = NULL;
  for (uint32_t i = 1; (procedure = germ_program_procedure(words->program, i)) != NULL; i++) {
    if (!procedure->recursive)
      call_depth++;
    else if (evidence->unrolled)
      call_depth += evidence->bound + 1;
    else
      g_ptr_array_add(contracts, contract(words, out, evidence, procedure));
  }

  g_string_append(out, "\n(* How to treat each loop, the recursive procedures, and how deep to "
                       "follow other calls. *)\nDefinition the_plan := Plan ");
  spell_list(out, loops, "  ");
  g_string_append(out, contracts->len > 0 ? "\n  " : " ");
  spell_list(out, contracts, "  ");
  g_string_append_printf(out, " %" PRIu64 ".\n", call_depth);
}
