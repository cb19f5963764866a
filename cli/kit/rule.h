/* The plugin contract, as rules that `germctl check-plugin` tries one by one. */
#ifndef CLI_KIT_RULE_H
#define CLI_KIT_RULE_H

#include "../plugin_options.h"

#include <germ/tool.h>

/* What a rule works with. Each rule has a process of its own, which the plugin may crash. */
typedef struct Trial {
  GermHost *host;
  const char *path;
  const GermPlugin *plugin;
  const PluginOptions *options;
  GermToolbox *toolbox; /* A rule loads many texts, and a compiler may be slow to start. */
  const char *scratch;  /* A folder for what the plugin writes. */
  int notes;            /* The descriptor that trial_note() writes to. */
} Trial;

typedef enum Outcome { RULE_KEPT, RULE_BROKEN, RULE_SKIPPED } Outcome;

typedef struct Rule {
  const char *title;
  Outcome (*attempt)(const Trial *trial);
} Rule;

/* Each ends with a NULL title. */
extern const Rule language_rules[], analysis_rules[];

/* Says what is about to be tried, in case the plugin never returns from it. */
void trial_note(const Trial *self, const char *format, ...) GERM_PRINTF(2, 3);
/* Explains an outcome, and returns it. */
Outcome trial_end(const Trial *self, Outcome outcome, const char *format, ...) GERM_PRINTF(3, 4);

/* Tries a rule in a child process, and prints how that went. A crash, a hang, an exit, or text on
 * standard output breaks any rule. A rule that fails to load the plugin is broken too. */
Outcome rule_try(const Rule *rule, Trial trial, unsigned seconds);

/* The message of the context's first error, or NULL. */
const char *first_error(const GermContext *context);

#endif
