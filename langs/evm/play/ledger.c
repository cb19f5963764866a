#include "ledger.h"

#include "../numbers.h"
#include "notes.h"

#include <germ/print.h>

struct Ledger {
  GermContext *context;
  const Chain *chain;
  const Model *model;
  const Globals *globals;
  json_t *results, *doubts, *logs;
  GHashTable *doubted; /* Statements. */
  GermTerm storage_before;
  GArray *touched; /* Slots, read as unsigned; perhaps repeated, or written by an undone call. */
  bool succeeded;
  Doubt first_doubt;
  GArray *guesses;
};

static void touch(void *user, GermTerm slot, GermTerm value G_GNUC_UNUSED) {
  Ledger *self = user;
  slot = word_unsigned(&self->chain->words, slot);
  g_array_append_val(self->touched, slot);
}

static int by_value(gconstpointer left, gconstpointer right, gpointer context) {
  return germ_int_compare(context, *(const GermTerm *)left, *(const GermTerm *)right);
}

static json_t *take_writes(Ledger *self, GermTerm storage) {
  const Words *words = &self->chain->words;
  if (storage == words->zeros)
    germ_map_entries(self->context, self->storage_before, touch, self);
  g_array_sort_with_data(self->touched, by_value, self->context);
  json_t *writes = json_object();
  for (guint i = 0; i < self->touched->len; i++) {
    GermTerm slot = word_wrap(words, g_array_index(self->touched, GermTerm, i));
    GermTerm value = TERM(SELECT, storage, slot);
    if (value == TERM(SELECT, self->storage_before, slot))
      continue;
    g_autofree char *key = word_hex(self->context, slot, 0);
    g_autofree char *text = word_hex(self->context, value, 0);
    json_object_set_new(writes, key, json_string(text));
  }
  g_array_set_size(self->touched, 0);
  self->storage_before = storage;
  return writes;
}

/* A throw takes back the count of logs, and with it those past the count. */
static void keep_logs(Ledger *self, GermTerm count) {
  int64_t kept = 0;
  germ_int_get(self->context, count, &kept);
  while (json_array_size(self->logs) > (size_t)kept)
    json_array_remove(self->logs, json_array_size(self->logs) - 1);
}

static void add_log(Ledger *self, const GermEvent *event) {
  keep_logs(self, note_argument(event, 0));
  json_t *topics = json_array();
  for (uint32_t i = LOG_TOPICS_AT; i < event->statement->argument_count; i++) {
    g_autofree char *topic = word_hex(self->context, note_argument(event, i), WORD_BYTES);
    json_array_append_new(topics, json_string(topic));
  }
  json_t *data = packet_to_json(self->chain, note_argument(event, 2), note_argument(event, 3));
  json_t *log = json_pack("{soso}", "topics", topics, "data", data);
  if (self->chain->dialect->is_modern)
    json_object_set_new(log, "address", address_to_json(self->chain, note_argument(event, 1)));
  json_array_append_new(self->logs, log);
}

static void add_result(Ledger *self, const GermState *state) {
  const Globals *globals = self->globals;
  bool is_modern = self->chain->dialect->is_modern;
  bool has_output = self->succeeded ? json_array_size(self->results) > 0 : is_modern;
  json_t *output =
      packet_to_json(self->chain, germ_state_value(state, globals->output),
                     has_output ? germ_state_value(state, globals->output_size) : NUMBER(0));
  g_autofree char *balance =
      germ_value_print(self->context, germ_state_value(state, globals->balance), GERM_TYPE_INT);
  keep_logs(self, germ_state_value(state, globals->logs));
  json_t *writes = is_modern ? NULL : take_writes(self, germ_state_value(state, globals->storage));
  json_array_append_new(self->results,
                        json_pack("{s:s,s:o,s:o*,s:o,s:s}", "outcome",
                                  self->succeeded ? "ok" : "throw", "output", output, "writes",
                                  writes, "logs", self->logs, "balance", balance));
  self->logs = json_array();
}

static void add_guess(Ledger *self, const GermEvent *event) {
  Doubt guess = note_doubt(self->chain, self->model, event);
  guint at = 0;
  while (at < self->guesses->len &&
         !g_str_equal(g_array_index(self->guesses, Doubt, at).cause, guess.cause))
    at++;
  g_array_set_size(self->guesses, MAX(at + 1, self->guesses->len));
  g_array_index(self->guesses, Doubt, at) = guess;
}

static void add_doubt(Ledger *self, const GermEvent *event) {
  if (!g_hash_table_add(self->doubted, (gpointer)event->statement))
    return;
  Doubt doubt = note_doubt(self->chain, self->model, event);
  if (self->first_doubt.cause == NULL)
    self->first_doubt = doubt;
  if (self->chain->dialect->refuses_doubt)
    return;
  size_t transaction = json_array_size(self->results);
  germ_diagnose(self->context, GERM_WARNING, doubt.span,
                "from transactions[%zu] on, the EVM may act otherwise: %s", transaction,
                doubt.cause);
  json_array_append_new(self->doubts,
                        json_pack("{sIsiss}", "transaction", (json_int_t)transaction, "line",
                                  (int)germ_span_position(self->context, doubt.span).line,
                                  "message", doubt.cause));
}

static bool follow(void *user, const GermEvent *event) {
  Ledger *self = user;
  if (note_is(event, NOTE_STORE) && !self->chain->dialect->is_modern)
    touch(self, note_argument(event, 0), GERM_NO_TERM);
  else if (note_is(event, NOTE_LOG))
    add_log(self, event);
  else if (note_is(event, NOTE_DOUBT))
    add_doubt(self, event);
  else if (note_is(event, NOTE_GUESS))
    add_guess(self, event);
  else if (note_is(event, NOTE_END))
    self->succeeded = note_argument(event, 0) == GERM_TRUE;
  else if (note_is(event, NOTE_RESULT))
    add_result(self, event->state);
  return true;
}

Ledger *ledger_new(const Chain *chain, const Model *model, GermRun *run) {
  Ledger *self = g_new(Ledger, 1);
  *self = (Ledger){chain->context,
                   chain,
                   model,
                   &model->globals,
                   json_array(),
                   json_array(),
                   json_array(),
                   g_hash_table_new(NULL, NULL),
                   chain->words.zeros,
                   .touched = g_array_new(FALSE, FALSE, sizeof(GermTerm)),
                   .guesses = g_array_new(FALSE, TRUE, sizeof(Doubt))};
  germ_run_listen(run, GERM_EVENT_NOTE, follow, self);
  return self;
}

void ledger_free(Ledger *self) {
  json_decref(self->results);
  json_decref(self->doubts);
  json_decref(self->logs);
  g_hash_table_unref(self->doubted);
  g_array_unref(self->touched);
  g_array_unref(self->guesses);
  g_free(self);
}

json_t *ledger_results(const Ledger *self) {
  return self->results;
}

json_t *ledger_doubts(const Ledger *self) {
  return self->doubts;
}

Doubt ledger_first_doubt(const Ledger *self) {
  return self->first_doubt;
}

const GArray *ledger_guesses(const Ledger *self) {
  return self->guesses;
}
