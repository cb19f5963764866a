#include "survey.h"

enum { MAX_SOURCES = 100 };

typedef struct Sources {
  GPtrArray *list;
  GHashTable *set;
} Sources;

static void sources_free(gpointer data) {
  Sources *sources = data;
  g_ptr_array_unref(sources->list);
  g_hash_table_unref(sources->set);
  g_free(sources);
}

void survey_init(Survey *self) {
  *self = (Survey){.holders = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, sources_free),
                   .spent = g_hash_table_new(NULL, NULL)};
  for (size_t i = 0; i < FACT_COUNT; i++)
    self->facts[i] = g_hash_table_new(g_str_hash, g_str_equal);
}

void survey_clear(Survey *self) {
  for (size_t i = 0; i < FACT_COUNT; i++)
    g_hash_table_unref(self->facts[i]);
  g_hash_table_unref(self->holders);
  g_hash_table_unref(self->spent);
}

void survey_begin_draft(Survey *self) {
  self->has_grown = false;
  if (self->is_crowded && !self->lumps) {
    self->lumps = true;
    g_hash_table_remove_all(self->holders);
    g_hash_table_remove_all(self->spent);
  }
}

void survey_note(Survey *self, Fact fact, const char *subject) {
  self->has_grown |= g_hash_table_add(self->facts[fact], (gpointer)subject);
}

bool survey_has(const Survey *self, Fact fact, const char *subject) {
  return g_hash_table_contains(self->facts[fact], subject);
}

static Sources *sources_of(Survey *self, const char *holder) {
  Sources *sources = g_hash_table_lookup(self->holders, holder);
  if (sources == NULL) {
    sources = g_new(Sources, 1);
    *sources = (Sources){g_ptr_array_new(), g_hash_table_new(NULL, NULL)};
    g_hash_table_insert(self->holders, (gpointer)holder, sources);
  }
  return sources;
}

const GPtrArray *survey_sources(Survey *self, const char *holder) {
  return sources_of(self, holder)->list;
}

void survey_add_source(Survey *self, const char *holder, const Node *operation) {
  Sources *sources = sources_of(self, holder);
  if (sources->list->len > MAX_SOURCES) {
    self->is_crowded = true;
    self->has_grown = true;
  } else if (g_hash_table_add(sources->set, (gpointer)operation)) {
    g_ptr_array_add(sources->list, (gpointer)operation);
    self->has_grown = true;
  }
}
