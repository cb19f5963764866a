core_sources += files(
  'code.c',
  'cut.c',
  'evaluate.c',
  'execute.c',
  'expression.c',
  'facts.c',
  'guard.c',
  'paths.c',
  'run.c',
  'scopes.c',
  'state.c',
  'unknowns.c',
)
