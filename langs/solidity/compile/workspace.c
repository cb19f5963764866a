#include "workspace.h"

#include "paths.h"
#include "toml.h"

#include <string.h>

/* From the surest signs of a root to the weakest. */
static const char *const signs[][9] = {
    {"foundry.toml", "remappings.txt", "hardhat.config.js", "hardhat.config.ts",
     "hardhat.config.cjs", "hardhat.config.cts", "hardhat.config.mjs", "hardhat.config.mts"},
    {"package.json", ".git"},
    {"lib"},
};

static char *nearest_with(const char *start, const char *const *entries) {
  for (char *folder = g_strdup(start); folder != NULL; path_ascend(&folder)) {
    bool is_system = g_str_equal(folder, "/") || g_str_equal(folder, "/usr") ||
                     g_str_equal(folder, "/var") || g_str_equal(folder, "/usr/local");
    for (const char *const *entry = entries; *entry != NULL; entry++)
      if (path_has(folder, *entry) && !(is_system && g_str_equal(*entry, "lib")))
        return folder;
  }
  return NULL;
}

char *workspace_root(const char *folder) {
  g_autofree char *real = path_real(folder);
  char *root = NULL;
  for (size_t i = 0; root == NULL && i < G_N_ELEMENTS(signs); i++) {
    root = nearest_with(folder, signs[i]);
    if (root == NULL && !g_str_equal(real, folder))
      root = nearest_with(real, signs[i]);
  }
  return root != NULL ? root : g_strdup(folder);
}

/* Settings are read as data and decoded aside, since reports show texts and these may hold keys. */
typedef struct Reading {
  GermContext *context, *aside;
  Workspace *project;
  const char *model;
  GermSeverity severity;
  bool failed;
} Reading;

static const GermSource *open_file(Reading *self, const char *name) {
  g_autofree char *path = path_of_file(self->project->root, name);
  if (path == NULL)
    return NULL;
  g_autofree char *shown = path_to_show(path, self->model);
  const GermSource *source = germ_source_read(self->aside, shown);
  if (source == NULL)
    germ_diagnose(self->context, self->severity, GERM_NO_SPAN, "%s",
                  germ_context_error(self->aside));
  self->failed |= source == NULL || germ_source_read_data(self->context, shown) == NULL;
  return source;
}

static void complain(Reading *self, const GermSource *source, size_t offset, const char *message) {
  const char *text = germ_source_text(source);
  const GermSource *shown =
      germ_source_from_bytes(self->context, germ_source_name(source), text, strlen(text));
  GermSpan span =
      germ_span_new(self->context, shown, offset, offset + strcspn(text + offset, "\n"));
  self->failed |= germ_diagnose(self->context, self->severity, span, "%s", message) != GERM_OK;
}

static const char not_a_rule[] = "a remapping has the form PREFIX=TARGET";

static const json_t *setting(const json_t *entries, const char *name) {
  const char *chosen = g_getenv("FOUNDRY_PROFILE");
  const char *profiles[] = {chosen != NULL ? chosen : "default", "default"};
  for (size_t i = 0; i < G_N_ELEMENTS(profiles); i++) {
    g_autofree char *key = g_strjoin(".", "profile", profiles[i], name, NULL);
    const json_t *value = json_object_get(entries, key);
    if (value == NULL) /* Early releases had no "profile." */
      value = json_object_get(entries, key + strlen("profile."));
    if (value != NULL)
      return value;
  }
  return NULL;
}

static void adopt_remappings(Reading *self, const GermSource *source, const json_t *rules) {
  for (size_t i = 0; i < json_array_size(rules); i++) {
    const char *rule = json_string_value(json_array_get(rules, i));
    if (rule != NULL && remappings_add(self->project->remappings, rule))
      continue;
    const char *text = germ_source_text(source);
    const char *place = strstr(text, rule != NULL ? rule : "remappings");
    complain(self, source, place != NULL ? (size_t)(place - text) : 0, not_a_rule);
    return;
  }
}

static void read_foundry_file(Reading *self) {
  Workspace *project = self->project;
  const GermSource *source = open_file(self, "foundry.toml");
  size_t fault = 0;
  json_auto_t *entries = source != NULL ? toml_read(germ_source_text(source), &fault) : NULL;
  if (source != NULL && entries == NULL)
    complain(self, source, fault, "this is not valid TOML");
  adopt_remappings(self, source, setting(entries, "remappings"));
  project->detects_remappings = !json_is_false(setting(entries, "auto_detect_remappings"));
  for (const char *const *name = (const char *[]){"via_ir", "via-ir", "viaIR", NULL}; *name != NULL;
       name++)
    project->uses_ir |= json_is_true(setting(entries, *name));
  const json_t *folders = setting(entries, "libs");
  if (folders == NULL)
    g_ptr_array_add(project->library_folders, g_build_filename(project->root, "lib", NULL));
  for (size_t i = 0; i < json_array_size(folders); i++) {
    const char *folder = json_string_value(json_array_get(folders, i));
    if (folder != NULL)
      g_ptr_array_add(project->library_folders, g_canonicalize_filename(folder, project->root));
  }
}

Workspace *workspace_read(GermContext *context, const char *root, const char *model,
                          GermSeverity severity) {
  g_autoptr(Workspace) project = g_new(Workspace, 1);
  *project = (Workspace){.root = g_strdup(root),
                         .remappings = remappings_new(),
                         .library_folders = g_ptr_array_new_with_free_func(g_free)};
  Reading self = {context, germ_context_new(), project, model, severity, false};
  const GermSource *rules = open_file(&self, "remappings.txt");
  size_t fault = 0;
  if (rules != NULL && !remappings_read(project->remappings, germ_source_text(rules), &fault))
    complain(&self, rules, fault, not_a_rule);
  read_foundry_file(&self);
  germ_context_free(self.aside);
  return self.failed ? NULL : g_steal_pointer(&project);
}

void workspace_free(Workspace *self) {
  if (self == NULL)
    return;
  g_free(self->root);
  g_ptr_array_unref(self->remappings);
  g_ptr_array_unref(self->library_folders);
  g_free(self);
}
