generators = static_library('memory-generators', 'generate.c', dependencies: [germ, glib])

foreach name : ['laws', 'model', 'states', 'values']
  test('memory ' + name,
    executable(name, name + '.c', link_with: generators, dependencies: [germ, glib, cmocka]),
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'memory')
endforeach

if coqc.found()
  test('memory twins',
    executable('twins', 'twins.c', 'coq_text.c',
      link_with: generators, dependencies: [germ, glib, cmocka]),
    args: [coqc.full_path(), coq_flags], depends: coq_libraries, timeout: 180,
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: ['memory', 'plain'])
endif
