/* Binds the names that the parser could not: procedures, globals that are declared further down,
 * and the variables of a file that declares none. */
#include "syntax.h"

#include <string.h>

static void report_unknown(Unit *unit, const Expression *use, const char *what,
                           const GPtrArray *candidates) {
  const char *near =
      germ_nearest_name(use->name, (const char *const *)candidates->pdata, candidates->len);
  if (near != NULL)
    unit_error(unit, use->span, "unknown %s '%s'; did you mean '%s'?", what, use->name, near);
  else
    unit_error(unit, use->span, "unknown %s '%s'", what, use->name);
}

static void add_names(GPtrArray *candidates, const char *const *names) {
  for (; *names != NULL; names++)
    g_ptr_array_add(candidates, (void *)*names);
}

static void report_unknown_variable(Unit *unit, const Expression *use) {
  if (g_hash_table_contains(unit->procedure_by_name, use->name)) {
    unit_error(unit, use->span, "'%s' is a procedure; a call needs brackets", use->name);
    return;
  }
  if (strcmp(use->name, "result") == 0 && use->setting.specification) {
    unit_error(unit, use->span,
               "'result' can stand only in an ensures of a procedure that returns a value");
    return;
  }
  g_autoptr(GPtrArray) candidates = g_ptr_array_new();
  add_names(candidates, (const char *const[]){"true", "false", "thrown", NULL});
  if (use->setting.procedure != NULL && use->setting.place == PLACE_ENSURES)
    g_ptr_array_add(candidates, "result");
  for (const Variable *seen = use->setting.scope; seen != NULL; seen = seen->previous)
    g_ptr_array_add(candidates, (void *)seen->name);
  for (guint i = 0; i < unit->globals->len; i++)
    g_ptr_array_add(candidates, (void *)((Variable *)unit->globals->pdata[i])->name);
  report_unknown(unit, use, "variable", candidates);
}

static Variable *add_inferred(Unit *unit, const Expression *use) {
  Variable *variable = unit_allocate(unit, sizeof(Variable));
  *variable = (Variable){
      .name = use->name, .span = use->span, .type = {BASE_NAT, 0}, .storage = STORAGE_GLOBAL};
  g_ptr_array_add(unit->globals, variable);
  g_hash_table_insert(unit->variable_by_name, (void *)use->name, variable);
  return variable;
}

static void resolve_variable(Unit *unit, Expression *use) {
  Place place = use->setting.place;
  bool sees_ahead = use->setting.procedure != NULL || !unit->declares ||
                    (place != PLACE_CODE && place != PLACE_ASSERTION);
  use->variable = g_hash_table_lookup(unit->variable_by_name, use->name);
  if (use->variable != NULL && !sees_ahead)
    unit_error(unit, use->span, "'%s' is used before its declaration on line %u", use->name,
               germ_span_position(unit->context, use->variable->span).line);
  else if (use->variable == NULL && !unit->declares)
    use->variable = add_inferred(unit, use);
  else if (use->variable == NULL)
    report_unknown_variable(unit, use);
}

static void resolve_call(Unit *unit, Expression *call) {
  call->callee = g_hash_table_lookup(unit->procedure_by_name, call->name);
  if (call->callee == NULL) {
    g_autoptr(GPtrArray) candidates = g_ptr_array_new();
    add_names(candidates, (const char *const[]){"nondet", "old", NULL});
    add_names(candidates, imp_keywords);
    for (guint i = 0; i < unit->procedures->len; i++)
      g_ptr_array_add(candidates, (void *)((Procedure *)unit->procedures->pdata[i])->name);
    report_unknown(unit, call, "procedure", candidates);
    return;
  }
  guint given = 0, wanted = call->callee->parameters->len;
  for (const Expression *argument = call->items; argument != NULL; argument = argument->next)
    given++;
  if (given != wanted)
    unit_error(unit, call->span, "'%s' takes %u argument%s, not %u", call->name, wanted,
               wanted == 1 ? "" : "s", given);
}

static void note_assignment(Unit *unit, const Expression *assignment) {
  const Expression *target = assignment->left;
  Variable *variable = (target->kind == EXPRESSION_INDEX ? target->left : target)->variable;
  if (variable == NULL)
    return;
  variable->assigned = true;
  if (variable->storage == STORAGE_GLOBAL && assignment->setting.procedure != NULL)
    unit->calls_can_change_globals = true;
}

void imp_resolve(Unit *unit) {
  for (guint i = 0; i < unit->expressions->len && !unit_has_too_many_errors(unit); i++) {
    Expression *expression = unit->expressions->pdata[i];
    if (expression->kind == EXPRESSION_VARIABLE && expression->variable == NULL)
      resolve_variable(unit, expression);
    else if (expression->kind == EXPRESSION_CALL)
      resolve_call(unit, expression);
    else if (expression->kind == EXPRESSION_ASSIGN)
      note_assignment(unit, expression);
  }
}
