/* Hands files to worker processes, and their results to the journal and the output. */
#ifndef CLI_ANALYZE_BATCH_H
#define CLI_ANALYZE_BATCH_H

#include "journal.h"
#include "settings.h"

/* `journal` may be NULL. Returns the exit status; or, if a signal stopped the batch, that signal's
 * number with a minus sign. No process is left either way. */
int batch_run(const Settings *settings, Journal *journal);

#endif
