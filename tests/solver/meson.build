foreach name : ['agreement', 'misbehaviour', 'queries']
  test('solver ' + name, executable(name, name + '.c', dependencies: term_helpers),
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'solver', timeout: 300)
endforeach

benchmark('solver encodings', executable('encodings', 'encodings.c', dependencies: [germ, glib]),
  timeout: 300)
