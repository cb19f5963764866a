core_sources += files(
  'draw.c',
  'repair.c',
  'sample.c',
  'shrink.c',
  'witness.c',
)
