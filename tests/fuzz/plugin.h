/* For the targets that fuzz the language named LANGUAGE. */
#ifndef TESTS_FUZZ_PLUGIN_H
#define TESTS_FUZZ_PLUGIN_H

#include "fuzz.h"

#include <germ/host.h>

static const GermLanguage *language;

/* libFuzzer sees the coverage only of libraries that are loaded by now. */
__attribute__((constructor)) static void load_language(void) {
  static GermHost *volatile host;
  host = germ_host_new();
  const GermPlugin *plugin = germ_host_language(host, LANGUAGE);
  if (plugin == NULL)
    g_error("%s", germ_host_error(host));
  language = plugin->language;
}

#endif
