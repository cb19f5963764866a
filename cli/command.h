/* What germctl's subcommands share: their signature, exit statuses and reading of options. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <germ/host.h>
#include <glib.h>

enum { STATUS_OK = 0, STATUS_VIOLATED = 1, STATUS_ERROR = 2, STATUS_UNDECIDED = 3 };

/* `arguments[0]` is the command's name. Returns the exit status. */
typedef int Command(GermHost *host, int count, char **arguments);
Command command_analyze, command_run, command_check, command_plugins;

/* Prints "germctl: error: ..." to standard error, and returns STATUS_ERROR. */
int command_fail(const char *format, ...) GERM_PRINTF(1, 2);
void command_warn(const char *format, ...) GERM_PRINTF(1, 2);

/* Entries for command_parse(): `target` points to a char *, a char ** and a gboolean. */
#define OPTION_TEXT(name, letter, target, value, help)                                             \
  { name, letter, 0, G_OPTION_ARG_FILENAME, target, help, value }
#define OPTION_LIST(name, target, value, help)                                                     \
  { name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, target, help, value }
#define OPTION_FLAG(name, target, help)                                                            \
  { name, 0, 0, G_OPTION_ARG_NONE, target, help, NULL }

/* Reads `entries` (or none, if NULL), --plugin-dir and --help, for which `usage` is such as
 * "FILE..." and `summary` says what the command does. Take text as G_OPTION_ARG_FILENAME, which no
 * locale converts. Returns the other arguments, for g_strfreev(); or NULL, having said why. */
char **command_parse(GermHost *host, int count, char **arguments, const char *usage,
                     const char *summary, const GOptionEntry *entries);

/* For --plugin-dir. Returns false, having said why. */
bool command_add_folder(GermHost *host, const char *path);

/* These read an option's text, if it is not NULL. They return false, having said why. */
bool command_number(const char *option, const char *text, uint64_t low, uint64_t high,
                    uint64_t *out);
bool command_seconds(const char *option, const char *text, double *out);
/* `choices` ends with NULL; `out` gets an index. */
bool command_choice(const char *option, const char *text, const char *const *choices,
                    unsigned *out);

/* "; did you mean 'x'?" if one of the candidates is near, else "". For g_free(). */
char *command_suggestion(const char *name, const char *const *candidates, size_t count);

#endif
