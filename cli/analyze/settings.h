/* What the command line of `analyze` asks for. */
#ifndef CLI_ANALYZE_SETTINGS_H
#define CLI_ANALYZE_SETTINGS_H

#include "../plugin_options.h"
#include "roster.h"

#include <germ/tool.h>

typedef enum Format { FORMAT_TEXT, FORMAT_JSON, FORMAT_SARIF } Format;

typedef struct Settings {
  GermHost *host;
  const GermPlugin *language; /* NULL: by each file's extension. */
  char **analyses;
  GPtrArray *options; /* For each file's context: a name, its value, a name, and so on. */
  PluginOptions *plugin_options;
  double timeout;
  uint64_t memory; /* In bytes. */
  char *signature; /* All that bears on a verdict, as one string. */

  Roster *roster;
  GPtrArray *paths;            /* Of this shard. */
  bool batch;                  /* Whether the arguments were other than one file. */
  uint64_t shard, shard_count; /* 0 without --shard. */
  uint64_t jobs;
  Format format;
  gboolean strict;
  char *resume;
  GermToolbox *toolbox; /* Through which one worker leaves its compiler to the next. */
} Settings;

/* Reads and checks the arguments. Returns false, having said why. Clear it either way. */
bool settings_read(Settings *self, GermHost *host, int count, char **arguments);
void settings_clear(Settings *self);

/* A new context with the options and the limits, which count from now. */
GermContext *settings_context(const Settings *self);

#endif
