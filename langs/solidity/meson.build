subdir('compile')

solidity_plugin = shared_module('germ-lang-solidity', 'plugin.c', solidity_compile_sources,
  name_prefix: '',
  dependencies: [germ, glib, jansson, solidity_compile_dependencies],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir)
shipped_plugins += solidity_plugin
