#include "batch.h"

#include "../strict.h"
#include "output.h"
#include "progress.h"
#include "signals.h"
#include "worker.h"

typedef struct Batch {
  const Settings *settings;
  Journal *journal;
  Output *output;
  Progress progress;
  Worker *workers;
  struct pollfd *channels; /* One for each worker. */
  size_t running;
  guint next; /* The first file that no one has taken up. */
  Tally done;
  size_t earlier;   /* How many of those came from the journal. */
  bool broken;      /* Results can no longer be made or kept. */
  bool falls_short; /* Of what --strict asks. */
  bool stopping;
} Batch;

static void add_result(Batch *self, guint file, json_t *result, bool earlier) {
  self->done.of[verdict_of(result)]++;
  self->earlier += earlier;
  if (!earlier || self->settings->strict)
    progress_hide(&self->progress);
  self->falls_short |= self->settings->strict && !strict_accepts(result);
  output_add(self->output, file, result, earlier);
  self->broken |= ferror(stdout) != 0;
}

/* What an interrupt cut short is no result to keep. It is shown only for a single file. */
static void finish_worker(Batch *self, Worker *worker) {
  guint file = worker->file;
  json_t *result = worker_finish(worker, self->settings);
  self->running--;
  if (self->broken || (self->stopping && self->settings->batch)) {
    json_decref(result);
    return;
  }
  bool keep = self->journal != NULL && !self->stopping;
  bool repeats = keep && journal_repeats(self->journal, result);
  if (keep && !repeats) {
    progress_hide(&self->progress);
    self->broken = !journal_append(self->journal, result);
  }
  add_result(self, file, result, repeats && verdict_of(result) == VERDICT_ERROR);
}

/* Returns false if the file must wait. */
static bool start_worker(Batch *self) {
  size_t slot = 0;
  while (self->workers[slot].process != 0)
    slot++;
  int error = worker_start(self->workers, slot, self->settings, self->next);
  if (error != 0 && self->running == 0) {
    command_fail("cannot start a worker: %s", g_strerror(error));
    self->broken = true;
  }
  self->running += error == 0;
  return error == 0;
}

/* Returns whether to call again at once. */
static bool take_up_file(Batch *self) {
  const GPtrArray *paths = self->settings->paths;
  if (self->stopping || self->next == paths->len || self->running == self->settings->jobs)
    return false;
  json_t *result =
      self->journal != NULL ? journal_recall(self->journal, paths->pdata[self->next]) : NULL;
  if (result != NULL)
    add_result(self, self->next, result, true);
  else if (!start_worker(self))
    return false;
  self->next++;
  return true;
}

static void await_workers(Batch *self, bool at_once) {
  int64_t now = g_get_monotonic_time();
  int64_t wait = (int64_t)PROGRESS_INTERVAL_MS * 1000;
  for (size_t i = 0; i < self->settings->jobs; i++) {
    const Worker *worker = &self->workers[i];
    self->channels[i] = (struct pollfd){worker->process != 0 ? worker->channel : -1, POLLIN, 0};
    if (worker->process != 0)
      wait = MIN(wait, worker->deadline - now);
  }
  signals_poll(self->channels, self->settings->jobs,
               at_once || self->running == 0 ? 0 : MAX(wait, 0));
}

/* A worker with something to read is never overdue: the parent may be the one that is late. */
static void attend_workers(Batch *self) {
  bool stop = !self->stopping && (signals_caught() != 0 || self->broken);
  self->stopping |= stop;
  for (size_t i = 0; i < self->settings->jobs; i++) {
    Worker *worker = &self->workers[i];
    if (worker->process == 0)
      continue;
    if (stop)
      worker_interrupt(worker);
    while (worker_receive(worker))
      continue;
    bool overdue = self->channels[i].revents == 0 && g_get_monotonic_time() >= worker->deadline;
    if (worker->ended || overdue)
      finish_worker(self, worker);
  }
  worker_reap_strays(self->workers, self->settings->jobs);
}

int batch_run(const Settings *settings, Journal *journal) {
  g_autofree Worker *workers = g_new0(Worker, settings->jobs);
  g_autofree struct pollfd *channels = g_new0(struct pollfd, settings->jobs);
  Batch batch = {.settings = settings,
                 .journal = journal,
                 .output = output_new(settings),
                 .progress = progress_begin(settings->paths->len),
                 .workers = workers,
                 .channels = channels};
  while (batch.running > 0 || (!batch.stopping && batch.next < settings->paths->len)) {
    await_workers(&batch, !batch.broken && take_up_file(&batch));
    attend_workers(&batch);
    progress_show(&batch.progress, &batch.done, batch.earlier);
  }
  progress_hide(&batch.progress);
  output_finish(batch.output, &batch.done, batch.earlier);
  return batch.broken ? STATUS_ERROR : tally_status(&batch.done, batch.falls_short);
}
