foreach name : ['errors', 'printing', 'sizes']
  test('imp ' + name,
    executable(name, name + '.c', 'support.c',
      objects: imp_plugin.extract_all_objects(recursive: false),
      dependencies: [germ, glib, cmocka]),
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'imp', timeout: 120)
endforeach

test('imp saved forms', python, args: [files('saved_forms.py'), germctl],
  depends: shipped_plugins, protocol: 'tap', suite: 'imp', timeout: 120)
