cmocka = dependency('cmocka')
# The system's Python comes first, since only it sees the modules that Debian installs.
python = find_program('/usr/bin/python3', 'python3')

# No test may use the user's cache.
add_test_setup('default', is_default: true, env: {'GERM_CACHE': meson.project_build_root() / 'cache'})

foreach area : ['memory', 'term', 'text', 'solver', 'core', 'host', 'imp', 'serpent', 'solidity', 'invariants', 'coq', 'cli', 'kit', 'compat', 'reports', 'e2e', 'soundness', 'fuzz']
  subdir(area)
endforeach
