/* Finds plugin files without loading them. */
#ifndef CORE_HOST_SEARCH_H
#define CORE_HOST_SEARCH_H

#include <germ/host.h>
#include <glib.h>

typedef struct PluginFile {
  char *name, *path;
} PluginFile;

/* The PluginFiles of one kind, by name, from `folders` and then the standard places. Of two with
 * one name, the first found counts. */
GPtrArray *search_plugins(const GPtrArray *folders, GermPluginKind kind);
const PluginFile *search_find(const GPtrArray *files, const char *name);

#endif
