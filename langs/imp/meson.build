imp_sources = files(
  'check.c',
  'infer.c',
  'lower_expression.c',
  'lower_statement.c',
  'parse_expression.c',
  'parse_file.c',
  'parse_simple.c',
  'parse_statement.c',
  'plugin.c',
  'print.c',
  'print_name.c',
  'resolve.c',
  'scope.c',
  'temporaries.c',
  'tokens.c',
  'types.c',
  'unit.c',
)

imp_plugin = shared_module('germ-lang-imp', imp_sources,
  name_prefix: '',
  dependencies: [germ, glib],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir)
shipped_plugins += imp_plugin
