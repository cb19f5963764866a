# One source, built as a sound plugin and with each fault that the loader must name.
samples = []
foreach name, flags : {
  'sound': [],
  'elder': ['-DSHORT_DESCRIPTOR'],
  'future': ['-DABI=99'],
  'misnamed': ['-DOTHER_NAME'],
  'muddled': ['-DBAD_OPTION'],
  'mute': ['-DNO_ENTRY_POINT'],
}
  samples += shared_module('germ-analysis-' + name, 'sample.c',
    name_prefix: '', c_args: flags + ['-DNAME="' + name + '"'], dependencies: germ)
endforeach
foreach name : ['first', 'second']
  samples += shared_module('germ-analysis-' + name, 'puppet.c',
    name_prefix: '', c_args: '-DNAME="' + name + '"', dependencies: germ)
endforeach

foreach name : ['gate', 'loader', 'result', 'schedule', 'story']
  test('host/' + name,
    executable(name, name + '.c', 'fixture.c',
      c_args: '-DSAMPLES="' + meson.current_build_dir() + '"',
      dependencies: [germ, cmocka, glib, jansson]),
    depends: [samples, shipped_plugins],
    protocol: 'tap',
    env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'})
endforeach

test('host tool', executable('tool', 'tool.c', dependencies: [germ, glib, cmocka]),
  protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'host')
