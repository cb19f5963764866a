cli_sources += files(
  'batch.c',
  'command.c',
  'job.c',
  'journal.c',
  'output.c',
  'progress.c',
  'resident.c',
  'settings.c',
  'signals.c',
  'watchdog.c',
  'worker.c',
)
