project('germ', 'c',
  version: '1.1.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'werror=true', 'buildtype=release',
                    'pkgconfig.relocatable=true'])

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGERM_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla', '-Wformat=2',
    '-fno-semantic-interposition'),
  language: 'c')

glib = dependency('glib-2.0', include_type: 'system')
gmp = dependency('gmp')
jansson = dependency('jansson')
libm = cc.find_library('m')
threads = dependency('threads')

# Relative to the prefix. The library finds this folder beside itself, so any prefix works.
plugin_dir = get_option('libdir') / 'germ'
# Every shipped plugin adds itself, so that tests can depend on them all.
shipped_plugins = []

# The command of a custom target that makes a header of text files.
embed = [find_program('python3'), files('packaging/embed.py'), '@OUTPUT@', '@INPUT@']

subdir('memory')
subdir('memory/coq')
subdir('core')
subdir('langs/imp')
subdir('langs/evm')
subdir('langs/serpent')
subdir('langs/solidity')
subdir('plugins/bmc')
subdir('plugins/invariants')
subdir('plugins/coq')
subdir('cli')
subdir('packaging')

alias_target('library', libgerm)
# What `./dev build` builds: all but the tests.
alias_target('product', libgerm, germctl, shipped_plugins, coq_libraries)

if get_option('tests')
  subdir('tests')
endif
