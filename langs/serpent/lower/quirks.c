#include "quirks.h"

#include "buffers.h"
#include "checks.h"
#include "expression.h"
#include "locals.h"
#include "place.h"

#include <string.h>

#define UNCOUNTED "#uncounted" /* Holds the names that may take a slot more or less. */

static const char *capture_message(Lowering *self, const Node *name, const Scope *scope) {
  return FORMAT("`%s` here is the compiler's own variable in %s, and not a local of this contract",
                TEXT(name), scope->owner);
}

void quirks_on_captured_read(Lowering *self, const Node *name, const Scope *scope) {
  warn(self, name, FORMAT("%s; rename it", capture_message(self, name, scope)));
  if (g_str_equal(scope->name, FUNCTION_ID))
    routine_note(self, FACT_READS_CALLDATA);
  else
    buffers_observe(self); /* It may hold the address of one. */
}

void quirks_on_captured_write(Lowering *self, const Node *name, const Scope *scope) {
  const char *message = capture_message(self, name, scope);
  warn(self, name, FORMAT("%s; rename it", message));
  GermSpan outer = enter_node(self, name);
  lose_track_if(self, GERM_TRUE, message);
  self->span = outer;
}

void quirks_on_lost_assignment(Lowering *self, const Node *name, const Scope *scope) {
  warn(self, name,
       scope->owner != NULL
           ? FORMAT("%s; rename it", capture_message(self, name, scope))
           : FORMAT(
                 "Serpent loses this assignment: `with` binds `%s` to a constant, and the compiler "
                 "overlooks a change within another assignment, a `return` or a hash",
                 TEXT(name)));
}

static bool has_effects(const Node *node) {
  if (node->is_token || node->only_reads)
    return false;
  g_autofree char *head = g_ascii_strdown(node->name + (node->name[0] == '~'), -1);
  bool is_keyword = node_keyword(node, "items") != NULL || node_keyword(node, "chars") != NULL;
  bool has = (node_is_assignment(node) && !is_keyword) || g_str_has_prefix(head, "log") ||
             NAME_IS(head, HEAD_APPLY, "send", "call", "create", "save", "sstore", "shrink",
                     "setch", "mcopy", "mstore", "mstore8", "calldatacopy");
  for (uint32_t i = 0; i < node->count && !has; i++) {
    const Node *part = node->args[i];
    bool is_binding = i == 0 && node_has_head(node, "with") && node_is(part, "=", 2);
    has = has_effects(is_binding ? part->args[1] : part);
  }
  return has;
}

void quirks_on_repetition(Lowering *self, const Node *operand, const char *how_often) {
  if (has_effects(operand))
    warn(self, operand,
         FORMAT("Serpent evaluates `%s` %s, effects and all; put it in a local first",
                TEXT(operand), how_often));
}

/* The compiler's made-up names are "_temp" and the like, a number and perhaps more. So are those
 * that it gives a macro's `$name`, where a name that starts with a digit runs into the number. */
static bool may_be_made_up(const char *name) {
  if (name[0] == '$')
    return g_ascii_isdigit(name[1]) && name[2] != '#';
  const char *rest = name + strspn(name, "_");
  return rest != name && g_str_has_prefix(rest, "temp") &&
         g_ascii_isdigit(rest[4 + (rest[4] == '_')]);
}

static void doubt_frame(Lowering *self, const Node *name, const char *cause) {
  warn(self, name, cause);
  survey_add_source(self->survey, UNCOUNTED, name);
}

GermTerm quirks_on_name(Lowering *self, const Node *name) {
  const char *text = name->name;
  if (self->mode != MODE_CODE)
    return GERM_NO_TERM;
  if (text[0] == '$' && strchr(text, '#') == NULL) {
    const char *cause =
        FORMAT("outside a macro, `%s` is no variable, and has a value of the compiler's", text);
    doubt_frame(self, name, cause);
    doubt_if(self, GERM_TRUE, cause);
    return unknown(self, FORMAT("`%s`", text), self->words->type, NUMBER(0));
  }
  if (text[0] != '\'' && !may_be_made_up(text))
    return GERM_NO_TERM;
  const char *cause =
      text[0] == '\''
          ? "the compiler turns a literal this long into an opcode"
          : FORMAT("`%s` may be the same variable as one that the compiler makes up", TEXT(name));
  doubt_frame(self, name, cause);
  lose_control_if(self, GERM_TRUE, name, cause);
  return GERM_NO_TERM;
}

void quirks_on_read(Lowering *self, const Node *name) {
  if (self->mode != MODE_CODE ||
      !NAME_IS(name->name, "comment", "macro", "outer", "log", "array_lit"))
    return;
  const char *cause =
      FORMAT("the compiler takes the variable `%s` for a keyword, and miscompiles it", name->name);
  doubt_frame(self, name, cause);
  lose_control_if(self, GERM_TRUE, name, cause);
}

void quirks_on_entry(Lowering *self) {
  if (self->routine->is_deployment && self->front->forest->doubt != NULL) {
    GermSpan outer = self->span;
    self->span = self->front->forest->doubted;
    lose_track_if(self, GERM_TRUE, self->front->forest->doubt);
    self->span = outer;
  }
  const GPtrArray *names = survey_sources(self->survey, UNCOUNTED);
  if (names->len == 0 || !routine_has(self, FACT_USES_MEMORY))
    return;
  GermSpan outer = enter_node(self, names->pdata[0]);
  lose_track_if(self, GERM_TRUE,
                FORMAT("with `%s` among the variables, addresses in memory are not modelled",
                       TEXT(names->pdata[0])));
  self->span = outer;
}

bool quirks_lower_lone_assignment(Lowering *self, const Node *node) {
  if (!node_is_assignment(node) || node_has_head(node, "set"))
    return false;
  const Node *target = node->args[0];
  bool is_item = node_is(target, HEAD_INDEX, 2) && !is_storage(self, target);
  if (!is_item && !is_local_name(self, target))
    return false;
  warn(self, node,
       FORMAT("Serpent does not set `%s` by an assignment that stands alone like this",
              TEXT(target)));
  GermSpan outer = enter_node(self, node);
  const Node *stray = node_token(self->front->forest, is_item ? "#item " : "#local ", target->span);
  local_assign(self, stray, node);
  self->span = outer;
  return true;
}
