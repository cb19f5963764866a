cli_sources = files(
  'check.c',
  'command.c',
  'files.c',
  'input.c',
  'main.c',
  'paint.c',
  'plugins.c',
  'quote.c',
  'text.c',
  'text_story.c',
  'verdict.c',
)
subdir('analyze')
subdir('run')
subdir('report')
subdir('kit')
subdir('cluster')
subdir('manual')

germctl = executable('germctl', cli_sources,
  dependencies: [germ, glib, jansson, libm, threads],
  install_rpath: '$ORIGIN/..' / get_option('libdir'),
  install: true)
