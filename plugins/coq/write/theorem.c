/* The theorem that no run fails a check, finished or not. */
#include "sections.h"

#include "inspect.h"

#include <string.h>

/* The checks of the kind "ensures" with which every run of main ends, as an array of GermTerm. */
static GArray *find_postcondition(const GermProgram *program, const GPtrArray *checks) {
  GArray *parts = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  const GermProcedure *main = germ_program_procedure(program, 0);
  if (main->may_throw || block_returns(main->body))
    return parts;
  for (const GermStatement *statement = main->body; statement; statement = statement->next) {
    if (statement->kind != GERM_CHECK)
      g_array_set_size(parts, 0);
    else if (g_str_equal(statement->check->kind, "ensures") &&
             g_ptr_array_find((GPtrArray *)checks, statement->check, NULL))
      g_array_append_val(parts, statement->term);
  }
  return parts;
}

static const char *define_postcondition(Vocabulary *words, GString *out, const GPtrArray *checks) {
  g_autoptr(GArray) parts = find_postcondition(words->program, checks);
  if (parts->len == 0)
    return "true";
  const char *name = names_fresh(words->names, "postcondition");
  g_string_append_printf(out, "\nDefinition %s : expr := <{", name);
  for (guint i = 0; i < parts->len; i++) {
    g_string_append_printf(out, "%s\n  (", i > 0 ? " &&" : "");
    spell_term(words, out, g_array_index(parts, GermTerm, i));
    g_string_append_c(out, ')');
  }
  g_string_append(out, "\n}>.\n");
  return name;
}

static void spell_watched(const Vocabulary *words, GString *out, const GPtrArray *checks) {
  if (checks->len == germ_program_check_count(words->program)) {
    g_string_append(out, "every_check");
    return;
  }
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < checks->len; i++)
    g_ptr_array_add(names, (gpointer)check_name(words, checks->pdata[i]));
  g_string_append(out, "(only ");
  spell_list(out, names, "    ");
  g_string_append_c(out, ')');
}

static void write_statement(Vocabulary *words, GString *out, const GPtrArray *checks,
                            const char *comment, const char *theorem) {
  const char *postcondition = define_postcondition(words, out, checks);
  bool intrinsics = words->intrinsics->len > 0;
  g_string_append_printf(out, "\n(* %s *)\nTheorem %s : forall %sinputs choices fuel,\n", comment,
                         theorem, intrinsics ? "intrinsics " : "");
  g_string_append(out, "  let the_setting := proving ");
  spell_watched(words, out, checks);
  g_string_append_printf(out, " %s in\n", intrinsics ? "intrinsics" : "no_intrinsics");
  if (intrinsics)
    g_string_append(out, "  (* Hypothesis: each `suppose` that the run comes to is true. *)\n"
                         "  run the_program the_setting inputs choices fuel <> Unfounded ->\n");
  g_string_append_printf(
      out,
      "  match run the_program the_setting inputs choices fuel with\n"
      "  | Failed _ => False\n"
      "  | Ended _ final _ => satisfies the_program the_setting inputs final %s\n"
      "  | Blocked | Unfounded | OutOfFuel => True\n"
      "  end.\n"
      "Proof.\n  generate_conditions the_plan.\n",
      postcondition);
}

void write_proof(Vocabulary *words, GString *out, const GPtrArray *checks) {
  write_statement(words, out, checks,
                  "No run fails a watched check, and a run that ends meets the postcondition.",
                  "correct");
  g_string_append(out, "  discharge.\nQed.\n\nPrint Assumptions correct.\n");
}

static void write_value_names(const Vocabulary *words, GString *out) {
  g_string_append(out, "\nLtac name_for variable ::=\n  lazymatch variable with\n");
  for (guint i = 0; i < words->variables->len; i++)
    g_string_append_printf(out, "  | Address %u => fresh \"%s_0\"\n",
                           g_array_index(words->addresses, uint32_t, i),
                           (const char *)words->variables->pdata[i]);
  g_string_append(out, "  | _ => fresh \"key\"\n  end.\n");
}

/* Coq shows the goals after all else, each on lines that follow this mark. */
static const char goal_mark[] = "Remaining goal:";

static void write_goals(GString *out, const char *output) {
  const char *goals = strstr(output, goal_mark);
  if (goals == NULL) {
    g_string_append(out, "  (* Coq closed every goal: Qed may take the place of Abort. *)\n");
    return;
  }
  g_auto(GStrv) lines = g_strsplit(goals, "\n", -1);
  g_string_append(out, "  (*\n");
  for (char **line = lines; *line != NULL; line++) {
    g_autofree char *safe = g_strchomp(comment_safe(*line));
    if (safe[0] != '\0')
      g_string_append_printf(out, "  %s%s\n", g_str_equal(safe, goal_mark) ? "" : "  ", safe);
  }
  g_string_append(out, "  *)\n");
}

void write_unfinished(Vocabulary *words, GString *out, const GPtrArray *checks,
                      const char *output) {
  write_value_names(words, out);
  write_statement(words, out, checks,
                  "UNFINISHED: this is not proved, and may be false. Strengthen the plan above,\n"
                  "   or prove the remaining goals by hand; then put Qed in the place of Abort.",
                  "unfinished");
  g_string_append(out, "  discharge_easy.\n"
                       "  all: show_goal.\n");
  if (output != NULL)
    write_goals(out, output);
  g_string_append(out, "Abort.\n");
}
