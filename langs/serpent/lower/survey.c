#include "survey.h"

#include <string.h>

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
                   .uses = g_hash_table_new(NULL, NULL),
                   .slots = slots_new(),
                   .deployment_slots = slots_new()};
  for (size_t i = 0; i < FACT_COUNT; i++)
    self->facts[i] = g_hash_table_new(g_str_hash, g_str_equal);
}

void survey_clear(Survey *self) {
  for (size_t i = 0; i < FACT_COUNT; i++)
    g_hash_table_unref(self->facts[i]);
  g_hash_table_unref(self->holders);
  g_hash_table_unref(self->uses);
  slots_free(self->slots);
  slots_free(self->deployment_slots);
}

void survey_begin_draft(Survey *self) {
  self->has_grown = false;
  self->earlier_needs = self->needs;
  if (self->is_crowded && !self->lumps) {
    self->lumps = true;
    g_hash_table_remove_all(self->holders);
    g_hash_table_remove_all(self->uses);
  }
}

void survey_end_draft(Survey *self) {
  self->has_grown |= memcmp(&self->needs, &self->earlier_needs, sizeof(Needs)) != 0;
  self->has_grown |= slots_settle(self->slots);
  self->has_grown |= slots_settle(self->deployment_slots);
}

void survey_note(Survey *self, Fact fact, const char *subject) {
  self->has_grown |= g_hash_table_add(self->facts[fact], (gpointer)subject);
}

bool survey_has(const Survey *self, Fact fact, const char *subject) {
  return g_hash_table_contains(self->facts[fact], subject);
}

void survey_add_use(Survey *self, const Node *operation, Use use) {
  uint32_t known = survey_uses(self, operation);
  self->has_grown |= (known & use) == 0;
  g_hash_table_insert(self->uses, (gpointer)operation, GUINT_TO_POINTER(known | use));
}

uint32_t survey_uses(const Survey *self, const Node *operation) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(self->uses, operation));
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
