/* Declarations. After a misuse they still return an object, so a language need not test them. */
#include "program.h"

#include <string.h>

Cut *program_add_cut(GermProgram *self, GermCutKind kind, const GermProcedure *procedure,
                     GermSpan span) {
  Cut *cut = g_new0(Cut, 1);
  cut->base =
      (GermCut){.index = self->cuts->len, .kind = kind, .span = span, .procedure = procedure};
  g_ptr_array_add(self->cuts, cut);
  return cut;
}

GermBuilder *germ_declare_procedure(GermProgram *self, const char *name, GermSpan span) {
  GermBuilder *builder = g_new0(GermBuilder, 1);
  GermProcedure *procedure = &builder->procedure;
  procedure->index = self->builders->len;
  procedure->name = program_text(self, name);
  procedure->span = span;
  procedure->entry = &program_add_cut(self, GERM_CUT_ENTRY, procedure, span)->base;
  procedure->exit = &program_add_cut(self, GERM_CUT_EXIT, procedure, span)->base;
  builder->program = self;
  builder->locals = g_ptr_array_new();
  builder->call_sites = g_array_new(FALSE, FALSE, sizeof(CallSite));
  builder->further_results = g_array_new(FALSE, FALSE, sizeof(FurtherResult));
  builder->open_blocks = g_array_new(FALSE, FALSE, sizeof(OpenBlock));
  OpenBlock body = {NULL, &procedure->body, &procedure->body};
  g_array_append_val(builder->open_blocks, body);
  g_ptr_array_add(self->builders, builder);
  return builder;
}

static Variable *add_variable(GermProgram *self, const char *name, GermType type, uint32_t flags,
                              GermSpan span) {
  GermContext *context = self->context;
  if (!program_require(self, germ_type_info(context, type) != NULL, "a variable has no type"))
    type = GERM_TYPE_INT;
  Variable *variable = g_new0(Variable, 1);
  GermVariable *base = &variable->base;
  *base = (GermVariable){.index = self->variables->len, .flags = flags, .type = type, .span = span};
  base->name = program_text(self, name);
  base->symbol = germ_symbol(context, base->name, type);
  base->initial = flags & GERM_VARIABLE_INPUT ? germ_symbol(context, base->name, type)
                                              : germ_type_zero(context, type);
  variable->scope_begin = self->cuts->len;
  variable->scope_end = UINT32_MAX;
  g_ptr_array_add(self->variables, variable);
  table_set(&self->variable_by_symbol, base->symbol, self->variables->len);
  return variable;
}

const GermVariable *germ_declare_global(GermProgram *self, const char *name, GermType type,
                                        uint32_t flags, GermSpan span) {
  program_require(self, !(flags & GERM_VARIABLE_PARAMETER), "a global cannot be a parameter");
  Variable *variable = add_variable(self, name, type, flags, span);
  variable->slot = flags & GERM_VARIABLE_SPECIAL ? self->special_count++ : self->global_count++;
  variable->input_number = self->inputs->len;
  if (flags & GERM_VARIABLE_INPUT)
    g_ptr_array_add(self->inputs, variable);
  if (flags & GERM_VARIABLE_LASTING)
    g_ptr_array_add(self->lasting, variable);
  return &variable->base;
}

const GermVariable *germ_declare_local(GermBuilder *self, const char *name, GermType type,
                                       uint32_t flags, GermSpan span) {
  GermProcedure *procedure = &self->procedure;
  uint32_t global_flags = GERM_VARIABLE_INPUT | GERM_VARIABLE_SPECIAL | GERM_VARIABLE_LASTING;
  program_require(self->program, !(flags & global_flags),
                  "only a global can be an input, special or lasting");
  if (flags & GERM_VARIABLE_PARAMETER) {
    bool in_place = procedure->index != 0 && procedure->parameter_count == procedure->local_count;
    if (program_require(self->program, in_place, "parameters come first, and main has none"))
      procedure->parameter_count++;
  }
  Variable *variable = add_variable(self->program, name, type, flags, span);
  variable->base.owner = procedure;
  variable->slot = procedure->local_count++;
  g_ptr_array_add(self->locals, variable);
  procedure->locals = (const GermVariable *const *)self->locals->pdata;
  return &variable->base;
}

const GermVariable *germ_declare_result(GermBuilder *self, const char *name, GermType type) {
  program_require(self->program, self->procedure.result == NULL, "a procedure has one result");
  program_require(self->program, self->further_results->len == 0 || !self->results_fixed,
                  "a result is declared after a return or a call");
  self->procedure.result = germ_declare_local(self, name, type, 0, self->procedure.span);
  return self->procedure.result;
}

static Variable *own_variable(GermProgram *self, const GermVariable *variable) {
  if (!program_require(self, program_owns(self, variable), "a variable is not this program's"))
    return NULL;
  return g_ptr_array_index(self->variables, variable->index);
}

void germ_declare_initial(GermProgram *self, const GermVariable *global, GermTerm constant) {
  Variable *own = own_variable(self, global);
  if (own == NULL)
    return;
  bool settable = global->owner == NULL && !(global->flags & GERM_VARIABLE_INPUT);
  bool fits = germ_term_is_constant(self->context, constant) &&
              germ_type_admits(self->context, global->type, constant);
  if (program_require(self, settable && fits, "a starting value does not suit its variable"))
    own->base.initial = constant;
}

void germ_declare_out_of_scope(GermProgram *self, const GermVariable *variable) {
  Variable *own = own_variable(self, variable);
  if (own != NULL)
    own->scope_end = self->cuts->len;
}

void germ_declare_policy(GermProgram *self, const GermVariable *variable, GermTerm allowed) {
  Variable *own = own_variable(self, variable);
  if (own == NULL ||
      !program_require_term(self, variable->owner, allowed, GERM_SORT_BOOL, GERM_NO_TERM))
    return;
  bool first = own->policy == GERM_NO_TERM;
  own->policy = first ? allowed : GERM_VERBATIM(self->context, AND, own->policy, allowed);
}

bool germ_program_wants(const GermProgram *self, const char *kind) {
  const char *option = germ_context_option(self->context, "check");
  if (option == NULL)
    return true;
  g_auto(GStrv) kinds = g_strsplit(option, ",", -1);
  for (size_t i = 0; kinds[i] != NULL; i++)
    if (strcmp(g_strstrip(kinds[i]), kind) == 0)
      return true;
  return false;
}

const GermCheck *germ_declare_check(GermProgram *self, const char *kind, const char *message,
                                    uint32_t flags, GermSpan span) {
  GermCheck *check = g_new0(GermCheck, 1);
  *check = (GermCheck){.index = self->checks->len, .flags = flags, .span = span};
  check->kind = program_text(self, kind);
  check->message = program_text(self, message);
  check->enabled = germ_program_wants(self, check->kind);
  g_ptr_array_add(self->checks, check);
  return check;
}

void germ_declare_clause(GermProgram *self, const GermCut *cut, const GermCheck *check,
                         GermTerm condition) {
  bool owned =
      cut != NULL && germ_program_cut(self, cut->index) == cut && program_owns_check(self, check);
  if (!program_require(self, owned, "a clause needs a cut and a check of this program") ||
      !program_require_term(self, cut->procedure, condition, GERM_SORT_BOOL, GERM_NO_TERM))
    return;
  Cut *own = g_ptr_array_index(self->cuts, cut->index);
  if (cut->kind == GERM_CUT_EXIT)
    condition = builder_carried_condition(self->builders->pdata[cut->procedure->index], condition);
  GermClause *clause = program_allocate(self, sizeof *clause);
  *clause = (GermClause){check, condition, NULL};
  *(own->last_clause != NULL ? &own->last_clause->next : &own->base.clauses) = clause;
  own->last_clause = clause;
}

void germ_declare_assumption(GermProgram *self, const char *text) {
  const char *kept = program_text(self, text); /* Equal texts are kept at one address. */
  if (!g_ptr_array_find(self->assumptions, kept, NULL))
    g_ptr_array_add(self->assumptions, (gpointer)kept);
}
