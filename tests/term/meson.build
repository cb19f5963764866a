random_terms = declare_dependency(
  link_with: static_library('random-terms', 'random_terms.c', 'reference.c',
    dependencies: [germ, glib, gmp, cmocka]),
  include_directories: include_directories('.'),
  dependencies: [germ, glib, gmp, cmocka])

foreach name : ['properties']
  test('term ' + name, executable(name, name + '.c', dependencies: random_terms),
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'term', timeout: 300)
endforeach
