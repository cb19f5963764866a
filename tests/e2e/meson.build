case_folders = [
  'bmc',
  'imp',
  'serpent',
  'solidity',
]

foreach folder : case_folders
  test('e2e ' + folder, python,
    args: [files('run.py'), germctl, meson.current_source_dir() / folder],
    depends: shipped_plugins, protocol: 'tap', suite: 'e2e', timeout: 300)
endforeach
