#include "compiler.h"

#include "build.h"
#include "paths.h"
#include "solc_driver.h"

#include <dlfcn.h>
#include <germ/tool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 60 };

static bool serves(const char *folder, const char *path) {
  const char *mark = strstr(folder, "/node_modules/.bin");
  if (mark == NULL)
    return false;
  g_autofree char *owner = g_strndup(folder, (size_t)(mark - folder));
  g_autofree char *real_owner = path_real(owner[0] != '\0' ? owner : "/");
  g_autofree char *real_path = path_real(path);
  return path_within(path, owner) != NULL || path_within(real_path, real_owner) != NULL;
}

/* `npm run` and its like put the project's own programs on the PATH. */
static bool is_of_project(const char *folder, const char *path) {
  g_autofree char *real = path_real(folder);
  return serves(folder, path) || serves(real, path);
}

static char *on_path(const char *program, const char *path) {
  const char *list = g_getenv("PATH");
  g_auto(GStrv) folders = g_strsplit(list != NULL ? list : "/usr/local/bin:/usr/bin:/bin", ":", -1);
  for (char **folder = folders; *folder != NULL; folder++) {
    g_autofree char *found = g_path_is_absolute(*folder) ? path_of_file(*folder, program) : NULL;
    if (found != NULL && access(found, X_OK) == 0 && !is_of_project(*folder, path))
      return g_steal_pointer(&found);
  }
  return NULL;
}

/* In a build tree, a note says where ./dev puts the compiler. */
static char *installed_by_dev(void) {
  Dl_info library;
  if (dladdr(germ_version(), &library) == 0)
    return NULL;
  g_autofree char *real = path_real(library.dli_fname);
  g_autofree char *note = g_canonicalize_filename("../../langs/solidity/compile/npm-solc", real);
  g_autofree char *place = NULL;
  return g_file_get_contents(note, &place, NULL, NULL) ? path_of_file("/", g_strchomp(place))
                                                       : NULL;
}

static char **default_words(GermContext *context, const char *path) {
  char *program = on_path("solc", path);
  program = program != NULL ? program : on_path("solcjs", path);
  program = program != NULL ? program : installed_by_dev();
  if (program != NULL)
    return g_memdup2((char *[]){program, NULL}, 2 * sizeof(char *));
  germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN,
                "there is no Solidity compiler: put solc 0.8 on the PATH, as 'npm install --global "
                "solc@0.8.28' does, or name one with --option solc=COMMAND or GERM_SOLC");
  return NULL;
}

/* The first word is made an absolute path. */
static char **words_of(GermContext *context, const char *command, const char *path) {
  g_auto(GStrv) words = NULL;
  bool is_one_path = strchr(command, '/') != NULL && g_file_test(command, G_FILE_TEST_IS_REGULAR);
  if (is_one_path || !g_shell_parse_argv(command, NULL, &words, NULL))
    words = g_strdupv((char *[]){(char *)command, NULL});
  bool is_path = strchr(words[0], '/') != NULL || g_str_has_suffix(words[0], ".js");
  g_autofree char *found = is_path ? g_strdup(words[0]) : on_path(words[0], path);
  if (found == NULL || !g_file_test(found, G_FILE_TEST_IS_REGULAR)) {
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "cannot find the compiler '%s'", command);
    return NULL;
  }
  g_free(words[0]);
  words[0] = path_absolute(found);
  return g_steal_pointer(&words);
}

/* The heart of solc-js, if the program is that or npm's `solcjs`, which is slow and cannot stay. */
static char *soljson_of(const char *program) {
  g_autofree char *real = path_real(program);
  g_autofree char *folder = g_path_get_dirname(real);
  g_autofree char *name = g_path_get_basename(real);
  if (g_str_has_prefix(name, "soljson") && g_str_has_suffix(name, ".js"))
    return g_steal_pointer(&real);
  bool is_solcjs = g_str_equal(name, "solc.js") || g_str_equal(name, "solcjs");
  return is_solcjs ? path_of_file(folder, "soljson.js") : NULL;
}

static void add_stamp(GString *identity, const char *word) {
  g_string_append_printf(identity, "%zu:%s", strlen(word), word);
  struct stat file;
  if (stat(word, &file) == 0 && S_ISREG(file.st_mode))
    g_string_append_printf(identity, " %ju %jd %jd.%ld %jd.%ld", (uintmax_t)file.st_ino,
                           (intmax_t)file.st_size, (intmax_t)file.st_mtim.tv_sec,
                           file.st_mtim.tv_nsec, (intmax_t)file.st_ctim.tv_sec,
                           file.st_ctim.tv_nsec);
  g_string_append_c(identity, '\n');
}

/* The `solc` of solc-select or svm stays the same while the compiler behind it changes. */
static void add_selection(GString *identity) {
  const char *version = g_getenv("SOLC_VERSION");
  add_stamp(identity, version != NULL ? version : "");
  static const char *const notes[][2] = {{"HOME", ".solc-select/global-version"},
                                         {"VIRTUAL_ENV", ".solc-select/global-version"},
                                         {"HOME", ".svm/.global-version"},
                                         {"HOME", ".local/share/svm/.global-version"},
                                         {"XDG_DATA_HOME", "svm/.global-version"}};
  for (size_t i = 0; i < G_N_ELEMENTS(notes); i++) {
    const char *folder = g_getenv(notes[i][0]);
    g_autofree char *note = folder != NULL ? path_of_file(folder, notes[i][1]) : NULL;
    if (note != NULL)
      add_stamp(identity, note);
  }
}

Compiler *compiler_find(GermContext *context, const char *path) {
  const char *chosen = germ_option_text(context, &(GermOption)SOLC_OPTION);
  chosen = chosen != NULL && chosen[0] != '\0' ? chosen : g_getenv("GERM_SOLC");
  chosen = chosen != NULL && chosen[0] != '\0' ? chosen : NULL;
  g_auto(GStrv) words =
      chosen != NULL ? words_of(context, chosen, path) : default_words(context, path);
  if (words == NULL)
    return NULL;
  g_autofree char *soljson = words[1] == NULL ? soljson_of(words[0]) : NULL;
  g_autoptr(GStrvBuilder) command = g_strv_builder_new();
  GString *identity = g_string_new(NULL);
  if (soljson != NULL) {
    g_autofree char *node = on_path("node", path);
    g_strv_builder_add_many(command, node != NULL ? node : "", "--input-type=commonjs", "--eval",
                            embedded_driver_cjs, soljson, NULL);
    add_stamp(identity, soljson);
  } else {
    g_strv_builder_addv(command, (const char **)words);
    g_strv_builder_add(command, "--standard-json");
    for (char **word = words; *word != NULL; word++)
      add_stamp(identity, *word);
    add_selection(identity);
  }
  Compiler *self = g_new(Compiler, 1);
  *self = (Compiler){g_strdup_printf("the compiler '%s'", chosen != NULL ? chosen : words[0]),
                     g_string_free(identity, false), g_strv_builder_end(command), soljson != NULL};
  return self;
}

void compiler_free(Compiler *self) {
  if (self == NULL)
    return;
  g_free(self->name);
  g_free(self->identity);
  g_strfreev(self->command);
  g_free(self);
}

GBytes *compiler_run(const Compiler *self, GermContext *context, const char *request) {
  if (self->command[0][0] == '\0') {
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN,
                  "%s needs Node.js, but there is no 'node' on the PATH", self->name);
    return NULL;
  }
  GermTool tool = {.size = sizeof tool,
                   .name = self->name,
                   .command = (const char *const *)self->command,
                   .is_resident = self->is_resident,
                   .patience = PATIENCE_SECONDS};
  char *output = NULL;
  size_t length = 0;
  if (germ_tool_run(context, &tool, request, strlen(request), &output, &length) == GERM_OK)
    return g_bytes_new_with_free_func(output, length, germ_free, output);
  germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "%s", germ_context_error(context));
  return NULL;
}
