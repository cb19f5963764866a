/* `germctl new-plugin`: writes a small working project from the files in templates/. */
#include "kit.h"
#include "kit_templates.h"

#include <errno.h>
#include <glib/gstdio.h>

typedef struct Project {
  const char *kind;
  const char *folder;
  const char *name;
} Project;

static char *fill_in(const Project *project, const char *template) {
  GString *text = g_string_new(template);
  g_string_replace(text, "@KIND@", project->kind, 0);
  g_string_replace(text, "@NAME@", project->name, 0);
  return g_string_free(text, FALSE);
}

static bool write_file(const Project *project, const char *name, const char *template) {
  g_autofree char *filled_name = fill_in(project, name);
  g_autofree char *path = g_build_filename(project->folder, filled_name, NULL);
  g_autofree char *text = fill_in(project, template);
  g_autoptr(GError) error = NULL;
  if (!g_file_set_contents(path, text, -1, &error))
    command_fail("%s", error->message);
  return error == NULL;
}

static bool make_empty_folder(const char *path) {
  g_autoptr(GDir) existing = g_dir_open(path, 0, NULL);
  if (existing != NULL && g_dir_read_name(existing) != NULL) {
    command_fail("'%s' exists and is not empty", path);
    return false;
  }
  if (g_mkdir_with_parents(path, 0777) != 0) {
    command_fail("cannot create the folder '%s': %s", path, g_strerror(errno));
    return false;
  }
  return true;
}

static void print_next_steps(const Project *project, bool language) {
  g_autofree char *folder = g_shell_quote(project->folder);
  printf("Wrote the %s '%s'. To build, test and try it:\n\n", language ? "language" : "analysis",
         project->name);
  printf("  cd %s\n  meson setup build\n  meson test -C build\n", folder);
  printf("  germctl analyze --plugin-dir build ");
  printf(language ? "example.%s\n" : "--plugin %s FILE\n", project->name);
}

int command_new_plugin(GermHost *host, int count, char **arguments) {
  static const char *const kinds[] = {"lang", "analysis", NULL};
  g_auto(GStrv) words = command_parse(host, count, arguments, "lang|analysis NAME",
                                      "Write a working plugin into the folder NAME.", NULL);
  if (words == NULL)
    return STATUS_ERROR;
  if (g_strv_length(words) != 2 || !g_strv_contains(kinds, words[0]))
    return command_fail("new-plugin takes 'lang' or 'analysis', and then a name");
  g_autofree char *name = g_path_get_basename(words[1]);
  if (!g_regex_match_simple("^[A-Za-z][A-Za-z0-9_-]{0,63}\\z", name, G_REGEX_RAW, 0))
    return command_fail("'%s' cannot name a plugin: use a letter, and then up to 63 letters, "
                        "digits, '_' or '-'",
                        name);

  const Project project = {words[0], words[1], name};
  bool language = g_str_equal(project.kind, "lang");
  if (!make_empty_folder(project.folder) ||
      !write_file(&project, "meson.build", embedded_meson_build_in) ||
      !write_file(&project, "plugin.c", language ? embedded_lang_c : embedded_analysis_c) ||
      (language && !write_file(&project, "example.@NAME@", embedded_example_in)))
    return STATUS_ERROR;
  print_next_steps(&project, language);
  return STATUS_OK;
}
