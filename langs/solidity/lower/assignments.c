#include "assignments.h"

#include "conversions.h"
#include "expressions.h"
#include "lvalues.h"
#include "memory.h"
#include "operators.h"
#include "storage.h"

#include <string.h>

/* The right side comes first, and is converted before the left one is looked at. */
static Value lower_plain(Lowering *self, const Node *node, bool is_used) {
  const Node *left = child_of(node, "leftHandSide");
  Value value = lower_as(self, child_of(node, "rightHandSide"), TYPE_OF(left));
  if (is_used && is_reference_in(TYPE_OF(left), IN_MEMORY))
    value = value_of(value.type, pointer_of(self, value));
  value = is_used || value.parts != NULL ? pin_value(self, value) : kept_across(self, value, left);
  Lvalue target = lower_lvalue(self, left);
  bool gives_place = is_used && target.kind == LVALUE_STORAGE && is_reference_type(target.type);
  target = gives_place ? pin_lvalue(self, target) : target;
  lvalue_write(self, target, value);
  return gives_place                   ? lvalue_read(self, target)
         : target.kind == LVALUE_TUPLE ? no_value(self)
                                       : value;
}

Value lower_assignment(Lowering *self, const Node *node) {
  bool is_used = node != self->front->discarded;
  const char *sign = text_of(node, "operator");
  const Node *left = child_of(node, "leftHandSide");
  if (strlen(sign) < 2)
    return lower_plain(self, node, is_used);
  Value operand = kept_across(self, lower_expression(self, child_of(node, "rightHandSide")), left);
  Lvalue target = lower_lvalue(self, left);
  Value value = operate(self, FORMAT("%.*s", (int)strlen(sign) - 1, sign),
                        lvalue_read(self, target), operand);
  value = is_used ? pin_value(self, value) : value;
  lvalue_write(self, target, value);
  return value;
}

/* A compiler later than 0.8.28 may have mended this, so a proof allows for both. */
static void delete_byte(Lowering *self, Lvalue target) {
  warn(self,
       "solc 0.8.28 clears 32 bytes here, unless it compiles through the IR; assign 0 instead");
  GermTerm is_whole = unknown(self, "how many bytes `delete` clears", GERM_TYPE_BOOL, GERM_TRUE);
  memory_patch(self, target.whole.term, target.index,
               (Bytes){self->words->zeros, NUMBER(0),
                       TERM(ITE, is_whole, NUMBER(WORD_BYTES), NUMBER(1)), true});
}

Value lower_change(Lowering *self, const Node *node) {
  bool is_used = node != self->front->discarded;
  Lvalue target = lower_lvalue(self, child_of(node, "subExpression"));
  if (text_is(node, "operator", "delete")) {
    if (target.kind == LVALUE_STORAGE)
      storage_clear(self, target.place);
    else if (target.kind == LVALUE_BYTE && deletes_whole_word(PROJECT, node))
      delete_byte(self, target);
    else
      lvalue_write(self, target, default_value(self, target.type));
    return no_value(self);
  }
  Value before = lvalue_read(self, target);
  Value after = operate(self, text_is(node, "operator", "++") ? "+" : "-", before,
                        value_of(before.type, NUMBER(1)));
  Value value = flag_of(node, "prefix") ? after : before;
  value = is_used ? pin_value(self, value) : value;
  lvalue_write(self, target, after);
  return value;
}
