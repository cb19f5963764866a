/* What the scheduler needs of a host beyond <germ/host.h>. */
#ifndef CORE_HOST_HOST_H
#define CORE_HOST_HOST_H

#include <germ/host.h>

/* The plugin of that name if it is loaded already, else NULL. */
const GermPlugin *host_loaded(const GermHost *self, GermPluginKind kind, const char *name);

#endif
