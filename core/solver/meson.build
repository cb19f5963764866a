# Z3 is loaded when a query needs it, so the build takes only its headers.
cc.has_header('z3.h', required: true)

core_sources += files(
  'backend.c',
  'conjunctions.c',
  'encoder.c',
  'expand.c',
  'instances.c',
  'model.c',
  'process.c',
  'query.c',
  'reply.c',
  'session.c',
  'smtlib.c',
  'solver.c',
  'sums.c',
  'triggers.c',
  'z3.c',
  'z3_library.c',
  'z3_worker.c',
)
subdir('prover')
