/* The kinds of value: what they keep, and when two are equal. */
#include "generate.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SAMPLE_CAPACITY = 64 };

static GermValue big(const char *decimal) {
  GermValue value;
  assert_true(germ_value_big_int(decimal, &value));
  return value;
}

/* Values of all kinds. Each differs from some other in one respect only. */
static size_t make_samples(GermValue *out) {
  const GermLabel one = {1}, two = {2};
  const GermValue parts[] = {germ_value_int(1), germ_value_int(2)};
  const GermMember members[] = {{"x", 1}, {"x", 2}, {"y", 1}};
  const GermValue samples[] = {
      {0},
      {.environment.scope = 1},
      {.environment.domain = 1},
      {.environment.type = 1},
      {.environment.context = 1},
      {.environment.inheritance = 1},
      {.environment.super = 1},
      {.info.footprint = 1},
      {.info.authority = GERM_PRIVATE},
      {.info.occupied = true},
      germ_value_absent(GERM_VALUE_INT),
      germ_value_int(0),
      germ_value_int(1),
      germ_value_term(GERM_VALUE_INT, 1),
      big("18446744073709551616"),
      big("-18446744073709551616"),
      big("18446744073709551617"),
      germ_value_bool(true),
      germ_value_bool(false),
      germ_value_float(0.0),
      germ_value_float(-0.0),
      germ_value_float(NAN),
      germ_value_absent(GERM_VALUE_STRING),
      germ_value_string("", 0),
      germ_value_string("a\0b", 3),
      germ_value_string("a\0c", 3),
      germ_value_array(one, 4, 1, &parts[0]),
      germ_value_array(two, 4, 1, &parts[0]),
      germ_value_array(one, 5, 1, &parts[0]),
      germ_value_array(one, 4, 2, &parts[0]),
      germ_value_array(one, 4, 1, &parts[1]),
      germ_value_variable_pointer(one),
      germ_value_variable_pointer(two),
      germ_value_parameter_pointer(one),
      germ_value_function_pointer(NULL, NULL, 0),
      germ_value_function_pointer(NULL, parts, 1),
      germ_value_function_pointer(&one, NULL, 0),
      germ_value_function_pointer(&one, parts, 0),
      germ_value_function_pointer(&one, parts, 1),
      germ_value_statement(1),
      germ_value_struct_type(one, &members[0], 1),
      germ_value_struct_type(one, &members[1], 1),
      germ_value_struct_type(one, &members[2], 1),
      germ_value_struct(one, NULL, 0),
      germ_value_struct(one, &parts[0], 1),
      germ_value_struct(one, &parts[1], 1),
      germ_value_struct(one, parts, 2),
  };
  G_STATIC_ASSERT(G_N_ELEMENTS(samples) <= SAMPLE_CAPACITY);
  memcpy(out, samples, sizeof samples);
  return G_N_ELEMENTS(samples);
}

static void equality_sees_every_difference(G_GNUC_UNUSED void **state) {
  GermValue left[SAMPLE_CAPACITY], right[SAMPLE_CAPACITY];
  size_t count = make_samples(left);
  make_samples(right);
  unsigned kinds = 0;
  for (size_t i = 0; i < count; i++) {
    kinds |= 1U << left[i].kind;
    for (size_t j = 0; j < count; j++)
      assert_int_equal(germ_value_equal(&left[i], &right[j]), i == j);
  }
  assert_int_equal(kinds, (1U << 12) - 1);
  for (size_t i = 0; i < count; i++) {
    germ_value_clear(&left[i]);
    germ_value_clear(&right[i]);
  }
}

static void integers_have_one_form(G_GNUC_UNUSED void **state) {
  static const char *const forms[][2] = {
      {"+007", "7"},
      {"-0", "0"},
      {"-9223372036854775808", "-9223372036854775808"},
      {"009223372036854775808", "9223372036854775808"},
      {"-0099999999999999999999", "-99999999999999999999"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
    GermValue written = big(forms[i][0]), normal = big(forms[i][1]);
    g_autofree char *decimal = germ_value_decimal(&written);
    assert_string_equal(decimal, forms[i][1]);
    assert_true(germ_value_equal(&written, &normal));
    germ_value_clear(&written);
    germ_value_clear(&normal);
  }
  static const char *const malformed[] = {"", "-", "1x", " 1", "--1", "0x10"};
  for (size_t i = 0; i < G_N_ELEMENTS(malformed); i++)
    assert_false(germ_value_big_int(malformed[i], &(GermValue){0}));
}

static void parts_can_be_read_back(G_GNUC_UNUSED void **state) {
  GermValue text = germ_value_string("a\0b", 3);
  GermValue array = germ_value_array((GermLabel){3}, 10, 5, &text);
  GermValue type = germ_value_struct_type((GermLabel){1}, &(GermMember){"next", 9}, 1);
  germ_value_clear(&text);

  uint32_t length = 0, element_type = 0;
  assert_true(germ_value_array_shape(&array, &length, &element_type));
  assert_true(array.as.label.number == 3 && length == 10 && element_type == 5);
  size_t size = 0;
  assert_memory_equal(germ_value_bytes(germ_value_part(&array, 0), &size), "a\0b", 4);
  assert_int_equal(size, 3);
  GermMember member;
  assert_true(germ_value_member(&type, 0, &member));
  assert_string_equal(member.name, "next");
  assert_int_equal(member.type, 9);

  assert_false(germ_value_member(&type, 1, &member));
  assert_false(germ_value_member(&array, 0, &member));
  assert_false(germ_value_array_shape(&type, &length, &element_type));
  assert_null(germ_value_part(&array, 1));
  assert_null(germ_value_bytes(&array, NULL));
  assert_null(germ_value_decimal(&array));
  germ_value_clear(&array);
  germ_value_clear(&type);
}

static GermValue deeply_nested(int64_t core) {
  GermValue value = germ_value_int(core);
  for (int depth = 0; depth < 200000; depth++) {
    GermValue outer = germ_value_struct((GermLabel){0}, &value, 1);
    germ_value_clear(&value);
    value = outer;
  }
  return value;
}

static void nesting_needs_no_stack(G_GNUC_UNUSED void **state) {
  GermValue values[] = {deeply_nested(1), deeply_nested(1), deeply_nested(2)};
  assert_true(germ_value_equal(&values[0], &values[1]));
  assert_false(germ_value_equal(&values[0], &values[2]));
  for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
    germ_value_clear(&values[i]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(equality_sees_every_difference),
      cmocka_unit_test(integers_have_one_form),
      cmocka_unit_test(parts_can_be_read_back),
      cmocka_unit_test(nesting_needs_no_stack),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
