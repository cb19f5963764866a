term_helpers = declare_dependency(
  link_with: static_library('term-helpers', 'fixture.c', 'random_terms.c', 'reference.c',
    dependencies: [germ, glib, gmp, cmocka]),
  include_directories: include_directories('.'),
  dependencies: [germ, glib, gmp, cmocka])

foreach name : ['derived', 'examples', 'forms', 'properties', 'tabulations']
  test('term ' + name, executable(name, name + '.c', dependencies: term_helpers),
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'term', timeout: 300)
endforeach
