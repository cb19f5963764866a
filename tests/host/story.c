/* Which steps a story has, and how it words them. */
#include "fixture.h"

static const json_t *story_of(Fixture *f, const char *inputs, const char *choices) {
  assert_int_not_equal(fixture_violate(f, inputs, choices), GERM_NO_FAILURE);
  g_autofree char *path = g_strdup_printf("checks/%u/story", f->check->index);
  return fixture_part(f, path);
}

static const char *field(const json_t *object, const char *name) {
  return json_string_value(json_object_get(object, name));
}

static void assert_story(const char *source, const char *inputs, const char *choices,
                         const char *expected) {
  g_auto(Fixture) f = fixture_new(source);
  const json_t *story = story_of(&f, inputs, choices);
  g_autoptr(GString) text = g_string_new(NULL);
  for (size_t i = 0; i < json_array_size(story); i++)
    g_string_append_printf(text, "%s%s", i > 0 ? "; " : "",
                           field(json_array_get(story, i), "text"));
  assert_string_equal(text->str, expected);
}

static void what_had_no_bearing_is_left_out(void **state) {
  (void)state;
  assert_story("int n, x, y; x = 1; y = n; if (y > 0) { y = 2; } assume y >= 0; x = n + 1;"
               "assume x > 0; while (y < 3) { y++; } assert x != 4;",
               "n=3", "", "starts with n = 3; x = 4; holds with x = 4; fails with x = 4");
}

static void an_omission_matters(void **state) {
  (void)state;
  assert_story("int n, x; x = 1; if (n != 2) { x = 0; } assert x == 0;", "n=2", "",
               "starts with n = 2; x = 1; false with n = 2; fails with x = 1");
  assert_story("int n; if (n != 2) { throw; } assert false;", "n=2", "",
               "starts with n = 2; false with n = 2; fails");
}

static void only_the_call_that_mattered_is_shown(void **state) {
  (void)state;
  assert_story("int a, b; proc f(int k): int { return k + 1; } a = f(1); b = f(2); assert b != 3;",
               "", "", "starts; calls f(k = 2); f returns 3; b = 3; fails with b = 3");
}

static void a_recursion_keeps_its_locals_apart(void **state) {
  (void)state;
  assert_story("proc f(int k) { int own = k + 5; if (k > 0) { f(k - 1); } assert own != 6; } f(1);",
               "", "", "starts; calls f(k = 1); own = 6; fails with own = 6");
}

static void an_old_value_comes_from_the_start(void **state) {
  (void)state;
  assert_story("int x; ensures old(x) != 2; x = 7;", "x=2", "",
               "starts with x = 2; fails with old(x) = 2");
}

static void a_long_loop_is_folded_but_keeps_its_choices(void **state) {
  (void)state;
  assert_story("int i = 0; while (i < 7) { int c = nondet(); if (c != i + 1) { throw; } i = c; }"
               "assert i != 7;",
               "", "1 2 3 4 5 6 7",
               "starts; true with i = 0; chooses c = 1; false with c = 1, i = 0; i = 1; "
               "true with i = 1; chooses c = 2; false with c = 2, i = 1; i = 2; "
               "4 more iterations, choosing 3, 4, 5, 6; "
               "true with i = 6; chooses c = 7; false with c = 7, i = 6; i = 7; "
               "false with i = 7; fails with i = 7");
}

/* Whatever is left out, the changes must add up to the memory at the failure. */
static void assert_short_and_whole(const char *source, const char *name, const char *value) {
  g_auto(Fixture) f = fixture_new(source);
  const json_t *story = story_of(&f, "", "");
  assert_in_range(json_array_size(story), 3, 102);
  assert_string_equal(field(json_array_get(story, json_array_size(story) - 1), "kind"), "fail");
  const char *last = "";
  for (size_t i = 0; i < json_array_size(story); i++) {
    const json_t *changes = json_object_get(json_array_get(story, i), "changes");
    for (size_t c = 0; c < json_array_size(changes); c++)
      if (g_str_equal(field(json_array_get(changes, c), "name"), name))
        last = field(json_array_get(changes, c), "value");
  }
  assert_string_equal(last, value);
}

static void long_runs_give_short_stories(void **state) {
  (void)state;
  assert_short_and_whole("int i = 0, a[3]; while (i < 20000) { i++; a[1] += 2; } assert i == 0;",
                         "a[1]", "40000");
  assert_short_and_whole("int s = 0; for (int i = 0; i < 5; i++) for (int j = 0; j < 5; j++)"
                         "for (int k = 0; k < 9; k++) s++; assert s == 0;",
                         "s", "225");
  assert_short_and_whole("int r; proc f(int k): int { return k == 0 ? 0 : f(k - 1) + 1; }"
                         "r = f(300); assert r == 0;",
                         "r", "300");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(what_had_no_bearing_is_left_out),
      cmocka_unit_test(an_omission_matters),
      cmocka_unit_test(only_the_call_that_mattered_is_shown),
      cmocka_unit_test(a_recursion_keeps_its_locals_apart),
      cmocka_unit_test(an_old_value_comes_from_the_start),
      cmocka_unit_test(a_long_loop_is_folded_but_keeps_its_choices),
      cmocka_unit_test(long_runs_give_short_stories),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
