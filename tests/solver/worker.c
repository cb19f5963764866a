/* The watch on Z3's thread, with a job that ignores interrupts as Z3 sometimes does. */
#include "fixture.h"
#include "solver/z3_worker.h"

#include <stdatomic.h>

typedef struct Stubborn {
  atomic_bool released, freed;
} Stubborn;

static void ignore_interrupts(void *data) {
  Stubborn *self = data;
  while (!atomic_load(&self->released))
    g_usleep(1000);
}

static void note_freed(void *data) {
  atomic_store(&((Stubborn *)data)->freed, true);
}

TEST(a_job_that_will_not_stop_is_left_behind) {
  Stubborn stubborn = {false, false};
  char *error = NULL;
  Z3Worker *lost = z3_worker_acquire(f->context, &error);
  assert_non_null(lost);
  germ_context_set_timeout(f->context, 0.05);
  assert_int_equal(z3_worker_run(lost, f->context, ignore_interrupts, &stubborn, 0), JOB_ABANDONED);
  lost->free_data = note_freed;
  germ_context_set_timeout(f->context, 0);

  Z3Worker *next = z3_worker_acquire(f->context, &error);
  assert_ptr_not_equal(next, lost);
  Stubborn willing = {true, false};
  assert_int_equal(z3_worker_run(next, f->context, ignore_interrupts, &willing, 0), JOB_FINISHED);
  z3_worker_release(next);
  z3_worker_release(lost);

  assert_false(atomic_load(&stubborn.freed));
  atomic_store(&stubborn.released, true);
  while (!atomic_load(&stubborn.freed))
    g_usleep(1000);
}

int main(void) {
  const struct CMUnitTest tests[] = {CASE(a_job_that_will_not_stop_is_left_behind)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
