#include "parser.h"

Variable *parser_new_variable(Parser *self, const GermToken *name, Type type, Storage storage) {
  Variable *variable = unit_allocate(self->unit, sizeof(Variable));
  variable->name = name->text;
  variable->span = germ_lexer_span(self->lexer, name);
  variable->type = type;
  variable->storage = storage;
  return variable;
}

void parser_introduce(Parser *self, Variable *variable) {
  Unit *unit = self->unit;
  Variable *shadowed = g_hash_table_lookup(unit->variable_by_name, variable->name);
  if (shadowed != NULL && shadowed->scope_depth == self->scope_depth)
    germ_lexer_fail(self->lexer, variable->span, "'%s' is already declared on line %u",
                    variable->name, germ_span_position(unit->context, shadowed->span).line);
  variable->shadowed = shadowed;
  variable->scope_depth = self->scope_depth;
  variable->previous = self->setting.scope;
  self->setting.scope = variable;
  g_hash_table_insert(unit->variable_by_name, (void *)variable->name, variable);
  if (variable->storage == STORAGE_GLOBAL)
    g_ptr_array_add(unit->globals, variable);
}

void parser_open_scope(Parser *self) {
  self->scope_depth++;
}

void parser_close_scope(Parser *self) {
  GHashTable *visible = self->unit->variable_by_name;
  Variable *variable = self->setting.scope;
  for (; variable != NULL && variable->scope_depth == self->scope_depth;
       variable = variable->previous) {
    if (variable->shadowed != NULL)
      g_hash_table_insert(visible, (void *)variable->name, variable->shadowed);
    else
      g_hash_table_remove(visible, variable->name);
  }
  self->setting.scope = variable;
  self->scope_depth--;
}
