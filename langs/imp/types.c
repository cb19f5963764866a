#include "types.h"

static char *describe(Type type) {
  static const char *const names[] = {[BASE_BOOL] = "bool", [BASE_INT] = "int", [BASE_NAT] = "nat"};
  if (type.base == BASE_NONE)
    return g_strdup("a call that returns nothing");
  if (is_open(type))
    return g_strdup("a number");
  if (type.length > 0)
    return g_strdup_printf("an array %s[%u]", names[type.base], type.length);
  return g_strdup_printf("%s %s", type.base == BASE_INT ? "an" : "a", names[type.base]);
}

static const char *advice(const Unit *unit, Type wanted, Type found) {
  if (wanted.length > 0 || found.length > 0 || found.base == BASE_NONE)
    return "";
  if (wanted.base == BASE_NAT && found.base == BASE_INT)
    return unit->declares ? "; convert it with nat(...), which stops at 0"
                          : "; a variable is nat unless it is declared, and nat(...) converts";
  return wanted.base == BASE_BOOL ? "; compare it, as in 'x != 0'" : "";
}

static bool fits(Type found, Type wanted) {
  if (found.base == BASE_INVALID || wanted.base == BASE_INVALID)
    return true;
  if (found.length > 0 || wanted.length > 0)
    return found.length == wanted.length && found.base == wanted.base;
  if (found.base == BASE_ANY || found.base == wanted.base)
    return true;
  if (found.base == BASE_BOOL || found.base == BASE_NONE || wanted.base == BASE_BOOL)
    return false;
  return !(found.base == BASE_INT && wanted.base == BASE_NAT);
}

void expect_type(Unit *unit, Expression *expression, Type wanted) {
  if (!fits(expression->type, wanted)) {
    g_autofree char *wanted_text = describe(wanted);
    g_autofree char *found_text = describe(expression->type);
    unit_error(unit, expression->span, "expected %s, found %s%s", wanted_text, found_text,
               advice(unit, wanted, expression->type));
    expression->type = scalar(BASE_INVALID);
  } else if (is_open(expression->type)) {
    expression->type = wanted;
  }
}

Type join_numbers(Unit *unit, Expression *left, Expression *right) {
  expect_type(unit, left, scalar(BASE_NUMBER));
  expect_type(unit, right, scalar(BASE_NUMBER));
  Base one = left->type.base, other = right->type.base;
  if (one == BASE_INVALID || other == BASE_INVALID)
    return scalar(BASE_INVALID);
  Type joined = scalar(one == BASE_INT || other == BASE_NUMBER ? one : other);
  expect_type(unit, left, joined);
  expect_type(unit, right, joined);
  return joined;
}

Type join_scalars(Unit *unit, Expression *left, Expression *right) {
  Base leading = left->type.base != BASE_ANY ? left->type.base : right->type.base;
  if (leading == BASE_ANY || leading == BASE_INVALID)
    return scalar(leading);
  if (leading != BASE_BOOL)
    return join_numbers(unit, left, right);
  expect_type(unit, left, scalar(BASE_BOOL));
  expect_type(unit, right, scalar(BASE_BOOL));
  return scalar(BASE_BOOL);
}
