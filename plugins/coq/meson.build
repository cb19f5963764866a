subdir('theories')

memspec_texts = custom_target(
  input: [files('../../memory/coq/Value.v'), 'memspec_laws.v'],
  output: 'memspec_parts.h',
  command: embed)

certificate_writer = static_library('certificate-writer',
  'evidence.c', 'inspect.c', 'write/certificate.c', 'write/names.c', 'write/plan.c',
  'write/program.c', 'write/spell.c', 'write/theorem.c', 'write/vocabulary.c', 'write/witness.c',
  dependencies: [germ, glib],
  gnu_symbol_visibility: 'hidden')

coq_plugin = shared_module('germ-analysis-coq',
  'checker.c', 'destination.c', 'export.c', 'memspec.c', 'memspec_text.c', 'plugin.c',
  memspec_texts,
  link_with: certificate_writer,
  name_prefix: '',
  dependencies: [germ, glib, jansson, dependency('dl')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir)
shipped_plugins += coq_plugin
