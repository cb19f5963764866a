/* Questions about paths. Results are for g_free(). */
#ifndef SOLIDITY_PATHS_H
#define SOLIDITY_PATHS_H

#include <glib.h>
#include <stdbool.h>

/* Absolute and without links; as it is spelt, if it does not exist. */
char *path_real(const char *path);
/* Absolute and without "..". It keeps the links that do not change where it leads. */
char *path_absolute(const char *path);
/* What follows `folder` and a slash in `path`, or NULL. Both are absolute. */
const char *path_within(const char *path, const char *folder);
/* Replaces an absolute folder by its parent, and the root by NULL. */
void path_ascend(char **folder);
/* `rest` seen from the absolute `folder`; NULL unless it is a regular file. */
char *path_of_file(const char *folder, const char *rest);
bool path_has(const char *folder, const char *entry);
/* How to spell an absolute path for a user who spelt another as `model`. */
char *path_to_show(const char *path, const char *model);

#endif
