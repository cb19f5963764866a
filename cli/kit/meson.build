cli_sources += files(
  'analysis_rules.c',
  'check_plugin.c',
  'language_rules.c',
  'new_plugin.c',
  'rule.c',
)
cli_sources += custom_target(
  input: ['templates/analysis.c', 'templates/example.in', 'templates/lang.c',
          'templates/meson.build.in'],
  output: 'kit_templates.h',
  command: embed)
