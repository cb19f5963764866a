/* One shared object, loaded and checked against the ABI. */
#ifndef CORE_HOST_PLUGIN_H
#define CORE_HOST_PLUGIN_H

#include <germ/host.h>

/* The descriptors are copies of full size, so no reader needs to test for a field. */
typedef struct Plugin {
  char *path;
  void *library;
  GermPlugin descriptor;
  GermLanguage language;
  GermAnalysis analysis;
} Plugin;

/* NULL on failure, with the reason in `*error` for g_free(). */
Plugin *plugin_open(const char *path, char **error);
void plugin_free(void *plugin);

#endif
