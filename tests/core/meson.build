random_programs = static_library('random-programs', 'random_program.c', dependencies: [germ, glib])

# For the tests of germctl and of certificates.
staged = shared_module('germ-lang-staged', 'staged.c', name_prefix: '', dependencies: [germ, glib])
staged_dir = meson.current_build_dir()

foreach name : ['access', 'build', 'offers', 'results', 'run', 'throws', 'uses']
  test('core ' + name,
    executable(name, name + '.c', link_with: random_programs, dependencies: term_helpers),
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'core', timeout: 120)
endforeach
