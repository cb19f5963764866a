solidity_compile_sources = files(
  'answer.c',
  'build.c',
  'cache.c',
  'compiler.c',
  'gather.c',
  'imports.c',
  'info.c',
  'ownership.c',
  'paths.c',
  'workspace.c',
  'remappings.c',
  'resolve.c',
  'skim.c',
  'standard_json.c',
  'toml.c',
  'units.c',
)
solidity_compile_sources += custom_target(input: 'driver.cjs', output: 'solc_driver.h', command: embed)
# Beside germ, glib and jansson.
solidity_compile_dependencies = declare_dependency(
  include_directories: include_directories('.'),
  dependencies: [dependency('nettle'), dependency('dl')])

# Tells a germctl in this build tree where ./dev installs the compiler. It is not installed.
configure_file(input: 'npm/place.in', output: 'npm-solc',
  configuration: {'FOLDER': meson.current_source_dir() / 'npm'})
