core_sources += files(
  'calls.c',
  'cut.c',
  'declare.c',
  'emit.c',
  'misuse.c',
  'owners.c',
  'program.c',
  'results.c',
  'views.c',
)
