foreach name : ['cache', 'compiler', 'imports', 'info']
  test('solidity ' + name, python,
    args: files('test_' + name + '.py'),
    env: {'GERMCTL': germctl.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'},
    depends: [germctl, shipped_plugins],
    suite: 'solidity',
    timeout: 300)
endforeach

test('solidity build',
  executable('build', 'build.c', solidity_compile_sources,
    c_args: '-DINFO_FOLDER="@0@"'.format(meson.current_source_dir() / 'info'),
    dependencies: [germ, glib, jansson, cmocka, solidity_compile_dependencies]),
  protocol: 'tap',
  env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP', 'GERM_CACHE': 'off'},
  suite: 'solidity',
  timeout: 300)
