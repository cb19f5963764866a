#include "host.h"

#include "plugin.h"
#include "search.h"

#include <string.h>

enum { KIND_COUNT = 2 };

static const char *const kind_nouns[KIND_COUNT] = {"language", "plugin"};

struct GermHost {
  GPtrArray *folders;
  GPtrArray *files[KIND_COUNT]; /* NULL until someone asks. */
  GPtrArray *plugins;
  char *error;
};

GermHost *germ_host_new(void) {
  GermHost *self = g_new0(GermHost, 1);
  self->folders = g_ptr_array_new_with_free_func(g_free);
  self->plugins = g_ptr_array_new_with_free_func(plugin_free);
  return self;
}

static void forget_files(GermHost *self) {
  for (GermPluginKind kind = 0; kind < KIND_COUNT; kind++)
    g_clear_pointer(&self->files[kind], g_ptr_array_unref);
}

void germ_host_free(GermHost *self) {
  if (self == NULL)
    return;
  forget_files(self);
  g_ptr_array_unref(self->folders);
  g_ptr_array_unref(self->plugins);
  g_free(self->error);
  g_free(self);
}

void germ_host_add_folder(GermHost *self, const char *path) {
  g_ptr_array_add(self->folders, g_strdup(path));
  forget_files(self);
}

const char *germ_host_error(const GermHost *self) {
  return self->error != NULL ? self->error : "";
}

/* Takes the message. */
static const GermPlugin *fail(GermHost *self, char *message) {
  g_free(self->error);
  self->error = message;
  return NULL;
}

static const GPtrArray *files_of(GermHost *self, GermPluginKind kind) {
  if (self->files[kind] == NULL)
    self->files[kind] = search_plugins(self->folders, kind);
  return self->files[kind];
}

const char *germ_host_file(GermHost *self, GermPluginKind kind, uint32_t index) {
  if (kind >= KIND_COUNT || index >= files_of(self, kind)->len)
    return NULL;
  const PluginFile *file = files_of(self, kind)->pdata[index];
  return file->path;
}

const GermPlugin *germ_host_open(GermHost *self, const char *path) {
  for (guint i = 0; i < self->plugins->len; i++) {
    const Plugin *plugin = self->plugins->pdata[i];
    if (g_str_equal(plugin->path, path))
      return &plugin->descriptor;
  }
  char *error = NULL;
  Plugin *plugin = plugin_open(path, &error);
  if (plugin == NULL)
    return fail(self, error);
  g_ptr_array_add(self->plugins, plugin);
  return &plugin->descriptor;
}

static bool is_named(const GermPlugin *plugin, GermPluginKind kind, const char *name) {
  return (plugin->language != NULL) == (kind == GERM_PLUGIN_LANGUAGE) &&
         g_str_equal(plugin->name, name);
}

const GermPlugin *host_loaded(const GermHost *self, GermPluginKind kind, const char *name) {
  for (guint i = 0; i < self->plugins->len; i++) {
    const Plugin *plugin = self->plugins->pdata[i];
    if (is_named(&plugin->descriptor, kind, name))
      return &plugin->descriptor;
  }
  return NULL;
}

static const GermPlugin *fail_unknown(GermHost *self, GermPluginKind kind, const char *name) {
  const GPtrArray *files = files_of(self, kind);
  g_autofree const char **names = g_new0(const char *, files->len + 1);
  for (guint i = 0; i < files->len; i++)
    names[i] = ((const PluginFile *)files->pdata[i])->name;
  const char *near = germ_nearest_name(name, names, files->len);
  g_autofree char *list = g_strjoinv(", ", (char **)names);
  if (near != NULL)
    return fail(
        self, g_strdup_printf("unknown %s '%s'; did you mean '%s'?", kind_nouns[kind], name, near));
  return fail(self, g_strdup_printf("unknown %s '%s'; installed: %s", kind_nouns[kind], name,
                                    files->len > 0 ? list : "none"));
}

static const GermPlugin *open_named(GermHost *self, GermPluginKind kind, const char *name) {
  const GermPlugin *plugin = host_loaded(self, kind, name);
  if (plugin != NULL)
    return plugin;
  const PluginFile *file = search_find(files_of(self, kind), name);
  if (file == NULL)
    return fail_unknown(self, kind, name);
  plugin = germ_host_open(self, file->path);
  if (plugin == NULL || is_named(plugin, kind, name))
    return plugin;
  return fail(self,
              g_strdup_printf("the plugin '%s' is misnamed: it holds the %s '%s'", file->path,
                              plugin->language != NULL ? "language" : "analysis", plugin->name));
}

const GermPlugin *germ_host_language(GermHost *self, const char *name) {
  return open_named(self, GERM_PLUGIN_LANGUAGE, name);
}

const GermPlugin *germ_host_analysis(GermHost *self, const char *name) {
  return open_named(self, GERM_PLUGIN_ANALYSIS, name);
}

static bool claims(const GermPlugin *plugin, const char *path) {
  size_t length = strlen(path);
  for (const char *const *suffix = plugin->language->suffixes; *suffix != NULL; suffix++)
    if (strlen(*suffix) <= length &&
        g_ascii_strcasecmp(path + length - strlen(*suffix), *suffix) == 0)
      return true;
  return false;
}

/* Only a loaded language can tell its suffixes. So that one load usually does, those whose name
 * starts like the suffix are asked first. */
const GermPlugin *germ_host_language_for(GermHost *self, const char *source_path) {
  const GPtrArray *files = files_of(self, GERM_PLUGIN_LANGUAGE);
  const char *dot = strrchr(source_path, '.');
  g_autofree char *trouble = NULL;
  for (int likely = 1; likely >= 0; likely--) {
    for (guint i = 0; i < files->len; i++) {
      const PluginFile *file = files->pdata[i];
      if ((dot != NULL && g_str_has_prefix(file->name, dot + 1)) != likely)
        continue;
      const GermPlugin *plugin = germ_host_language(self, file->name);
      if (plugin != NULL && claims(plugin, source_path))
        return plugin;
      if (plugin == NULL && trouble == NULL)
        trouble = g_strdup_printf(" (%s)", self->error);
    }
  }
  return fail(self, g_strdup_printf("cannot tell the language of '%s' from its extension%s",
                                    source_path, trouble != NULL ? trouble : ""));
}
