core_include = include_directories('include')
core_private_include = include_directories('.')
core_sources = files('context.c')

subdir('term')
subdir('text')
subdir('program')
subdir('run')
subdir('witness')
subdir('solver')
subdir('proof')
subdir('host')

core_dependencies = [glib, gmp, jansson, libm, threads, dependency('libpcre2-8'),
                     dependency('nettle'), dependency('dl')]
version_script = meson.current_source_dir() / 'libgerm.map'
libgerm = shared_library('germ', memory_sources, core_sources,
  include_directories: [memory_include, core_include, core_private_include],
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'hidden',
  link_args: ['-Wl,--version-script=' + version_script, '-Wl,-Bsymbolic-functions'],
  link_depends: version_script,
  # Lets the interpreter inline its reads and writes of the memory.
  override_options: ['b_lto=@0@'.format(get_option('optimization') == '3')],
  version: meson.project_version(),
  soversion: 1,
  install: true)

# All that a plugin or a program may use.
germ = declare_dependency(link_with: libgerm, include_directories: [memory_include, core_include])
install_subdir('include/germ', install_dir: get_option('includedir'))
