/* Idle resident tools, by their commands. Both calls accept a NULL toolbox, which holds nothing. */
#ifndef CORE_HOST_TOOLBOX_H
#define CORE_HOST_TOOLBOX_H

#include "solver/process.h"

#include <germ/tool.h>

/* The process is the caller's alone until it is put back. It may have died meanwhile. */
bool toolbox_take(GermToolbox *self, const char *const *command, Process *out);
/* Takes the process over, or stops it. */
void toolbox_put(GermToolbox *self, const char *const *command, Process *process);

#endif
