#include "review.h"

#include "../identity.h"
#include "../verdict.h"

#include <errno.h>
#include <sys/stat.h>

/* What the results say of one file. */
typedef struct Record {
  bool listed;         /* It is on the roster. */
  bool dropped;        /* Decided once the survey is over. */
  size_t latest;       /* The last line under the present options, plus 1; or 0. */
  GHashTable *batches; /* The set of its results' batches. */
} Record;

struct Review {
  const Settings *settings;
  GHashTable *records;   /* By file. */
  json_t *departures;    /* By batch, how many files leave it; NULL during the survey. */
  bool overlaps;         /* Some result is for a file on the roster. */
  bool changed, adopted; /* Adopted are results that stand and had no batch. */
  guint standing, dropped;
};

static void record_free(void *record) {
  g_hash_table_destroy(((Record *)record)->batches);
  g_free(record);
}

Review *review_new(const Settings *settings) {
  Review *self = g_new0(Review, 1);
  self->settings = settings;
  self->records = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, record_free);
  return self;
}

void review_free(Review *self) {
  g_hash_table_destroy(self->records);
  json_decref(self->departures);
  g_free(self);
}

static Record *record_of(Review *self, const char *file) {
  Record *record = g_hash_table_lookup(self->records, file);
  if (record == NULL) {
    record = g_new0(Record, 1);
    record->listed = roster_has(self->settings->roster, file);
    record->batches = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_insert(self->records, g_strdup(file), record);
  }
  return record;
}

/* Programs from standard input share a name, so none replaces another. */
static bool is_from_standard_input(const json_t *result) {
  return g_str_equal(field_text(result, "file"), "-");
}

void review_survey(Review *self, const json_t *result, size_t line) {
  if (is_from_standard_input(result))
    return;
  g_autofree char *file = identity_of_result(result);
  Record *record = record_of(self, file);
  self->overlaps |= record->listed;
  g_hash_table_add(record->batches, g_strdup(field_text(json_object_get(result, "batch"), "id")));
  if (g_str_equal(field_text(result, "options"), self->settings->signature))
    record->latest = line + 1;
}

/* From another folder every file would seem to be gone, so it takes a sign that this is the folder
 * where the results were made. */
static bool was_deleted(const Review *self, const char *file) {
  struct stat status;
  bool gone = stat(file, &status) != 0 && (errno == ENOENT || errno == ENOTDIR);
  return gone && (self->overlaps || roster_covers(self->settings->roster, file));
}

static void conclude_survey(Review *self) {
  self->departures = json_object();
  GHashTableIter records, batches;
  char *file = NULL, *batch = NULL;
  Record *record = NULL;
  g_hash_table_iter_init(&records, self->records);
  while (g_hash_table_iter_next(&records, (void **)&file, (void **)&record)) {
    record->dropped = !record->listed && was_deleted(self, file);
    self->dropped += record->dropped;
    g_hash_table_iter_init(&batches, record->batches);
    while ((record->listed || record->dropped) &&
           g_hash_table_iter_next(&batches, (void **)&batch, NULL))
      json_object_set_new(self->departures, batch,
                          json_integer(field_number(self->departures, batch) + 1));
  }
}

static bool has_unchanged_sources(const json_t *result) {
  const json_t *sources = json_object_get(result, "sources");
  GermContext *context = germ_context_new();
  bool unchanged = true;
  for (size_t i = 0; unchanged && i < json_array_size(sources); i++) {
    const json_t *entry = json_array_get(sources, i);
    unchanged = json_object_get(entry, "within") != NULL || /* Its container has an entry. */
                source_if_unchanged(context, entry) != NULL;
  }
  germ_context_free(context);
  return unchanged;
}

static void take_over(Review *self, const char *file, json_t *result, bool latest) {
  json_auto_t *batch = json_incref(json_object_get(result, "batch"));
  json_auto_t *shard = json_incref(json_object_get(result, "shard"));
  roster_stamp(self->settings->roster, file, result);
  bool stands = latest && has_unchanged_sources(result);
  if (!stands)
    json_object_set_new(json_object_get(result, "batch"), "outdated", json_true());
  self->standing += stands;
  if (stands && batch == NULL)
    self->adopted = true;
  else
    self->changed |= !field_equals(result, "batch", batch);
  self->changed |= !field_equals(result, "shard", shard);
}

static void shrink_batch(Review *self, json_t *batch) {
  json_int_t departures = field_number(self->departures, field_text(batch, "id"));
  if (departures == 0 || field_number(batch, "files") <= departures)
    return;
  json_object_set_new(batch, "files", json_integer(field_number(batch, "files") - departures));
  self->changed = true;
}

bool review_amend(Review *self, json_t *result, size_t line) {
  if (self->departures == NULL)
    conclude_survey(self);
  g_autofree char *file = identity_of_result(result);
  const Record *record = g_hash_table_lookup(self->records, file);
  if (record != NULL && record->listed)
    take_over(self, file, result, record->latest == line + 1);
  else if (record != NULL && record->dropped)
    return false;
  else if (!roster_has(self->settings->roster, file))
    shrink_batch(self, json_object_get(result, "batch"));
  return true;
}

/* A finished file of release 1.0, whose results name no batch, can stay as it is. */
bool review_needs_saving(const Review *self) {
  return self->changed || self->dropped > 0 ||
         (self->adopted && self->standing < self->settings->paths->len);
}

guint review_dropped_files(const Review *self) {
  return self->dropped;
}
