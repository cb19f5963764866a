foreach name : ['lexer', 'sources']
  test('text ' + name, executable(name, name + '.c', dependencies: [germ, glib, cmocka]),
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'text')
endforeach
