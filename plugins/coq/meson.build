subdir('theories')

memspec_texts = custom_target(
  input: [files('../../memory/coq/Value.v'), 'memspec_laws.v'],
  output: 'memspec_parts.h',
  command: embed)

coq_plugin = shared_module('germ-analysis-coq',
  'checker.c', 'destination.c', 'evidence.c', 'export.c', 'inspect.c', 'memspec.c',
  'memspec_text.c', 'plugin.c', 'write/certificate.c', 'write/names.c', 'write/plan.c',
  'write/program.c', 'write/spell.c', 'write/theorem.c', 'write/vocabulary.c', 'write/witness.c',
  memspec_texts,
  name_prefix: '',
  dependencies: [germ, glib, jansson, dependency('dl')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir)
shipped_plugins += coq_plugin
