/* The life of a worker process: one file, one result. */
#ifndef CLI_ANALYZE_JOB_H
#define CLI_ANALYZE_JOB_H

#include "settings.h"

/* Analyses the file, sends the result to `channel` and ends the process. */
_Noreturn void job_run(const Settings *settings, const char *path, int channel);

#endif
