/* Who gets a turn when. See sample.c for plans and logs; of the two, only "sound" concludes. */
#include "fixture.h"

static const char *play(Fixture *f, const char *names, const char *sound, const char *elder) {
  g_auto(GStrv) list = g_strsplit(names, " ", -1);
  germ_context_set_option(f->context, "sound", sound);
  germ_context_set_option(f->context, "elder", elder);
  germ_host_analyze(f->host, f->result, (const char *const *)list);
  return germ_context_option(f->context, "log");
}

static void analyses_alternate_until_they_finish(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  assert_string_equal(play(&f, "sound elder sound", "..", "..."), "s0 e0 s1 e1 e2 s! ");
  assert_string_equal(germ_context_option(f.context, "shared"), "1");
  assert_string_equal(fixture_text(&f, "reason"), "no analysis decided it");
}

static void a_decision_ends_the_rounds(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  assert_string_equal(play(&f, "elder", "", ".p.."), "e0 e1 ");
  assert_null(germ_context_option(f.context, "shared"));
}

static void one_that_is_not_needed_is_not_loaded(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  assert_string_equal(play(&f, "elder sound future", ".", "p"), "e0 ");
  assert_string_equal(fixture_text(&f, "verdict"), "proved");
}

static void one_that_is_loaded_gets_a_turn(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  germ_host_analysis(f.host, "sound");
  assert_string_equal(play(&f, "elder sound", "..", "p"), "e0 s0 s! ");
}

static void one_named_alone_brings_what_it_needs(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  germ_context_set_timeout(f.context, 1000);
  assert_string_equal(play(&f, "sound", ".", "p"), "s0 e0 s! ");
  assert_in_range(germ_context_seconds_left(f.context), 900, 1000);
}

static void an_interrupt_keeps_the_conclusion(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  assert_string_equal(play(&f, "sound elder", ".i.", "..p"), "s0 e0 s1 s! ");
  assert_string_equal(fixture_text(&f, "checks/0/reason"), "interrupted");
}

static void a_bound_counts_only_once_its_analysis_has_finished(void **state) {
  (void)state;
  g_auto(Fixture) finished = fixture_new("assert true;");
  play(&finished, "sound elder", "k", ".i");
  assert_string_equal(fixture_text(&finished, "verdict"), "bounded");
  g_auto(Fixture) stopped = fixture_new("assert true;");
  play(&stopped, "sound elder", "ki", ".");
  assert_string_equal(fixture_text(&stopped, "verdict"), "unknown");
  assert_string_equal(fixture_text(&stopped, "reason"),
                      "interrupted; no failure within 1 iteration");
}

static void each_analysis_keeps_its_last_reason(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  play(&f, "sound elder", "r1r2", "r3");
  assert_string_equal(fixture_text(&f, "reason"), "r2; r3");
}

static void a_broken_analysis_is_an_error(void **state) {
  (void)state;
  g_auto(Fixture) f = fixture_new("assert true;");
  assert_string_equal(play(&f, "sound elder", "b", "p"), "s0 ");
  assert_string_equal(fixture_text(&f, "verdict"), "error");
  assert_string_equal(fixture_text(&f, "reason"), "sound: the solver is on fire");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(analyses_alternate_until_they_finish),
      cmocka_unit_test(a_decision_ends_the_rounds),
      cmocka_unit_test(one_that_is_not_needed_is_not_loaded),
      cmocka_unit_test(one_that_is_loaded_gets_a_turn),
      cmocka_unit_test(one_named_alone_brings_what_it_needs),
      cmocka_unit_test(an_interrupt_keeps_the_conclusion),
      cmocka_unit_test(a_bound_counts_only_once_its_analysis_has_finished),
      cmocka_unit_test(each_analysis_keeps_its_last_reason),
      cmocka_unit_test(a_broken_analysis_is_an_error),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
