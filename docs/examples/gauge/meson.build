project('gauge', 'c', default_options: ['c_std=c11', 'warning_level=2'])

germ = dependency('germ')
plugin = shared_module('germ-lang-gauge', 'gauge.c',
  name_prefix: '', gnu_symbol_visibility: 'hidden', dependencies: [germ, dependency('glib-2.0')])

test('contract', find_program(germ.get_variable('germctl')), args: ['check-plugin', plugin])
