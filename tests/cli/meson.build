unruly = shared_module('germ-analysis-unruly', 'unruly.c', name_prefix: '', dependencies: germ)
tunable = shared_module('germ-lang-tunable', 'tunable.c', name_prefix: '', dependencies: germ)

foreach name : ['analyze', 'run', 'staged', 'limits', 'batches', 'resume', 'terminal', 'options', 'z3']
  test('cli/' + name, python,
    args: files('test_' + name + '.py'),
    env: {
      'GERMCTL': germctl.full_path(),
      'GERM_PLUGIN_PATH': name == 'staged' ? staged_dir : meson.current_build_dir(),
      'PYTHONDONTWRITEBYTECODE': '1',
    },
    depends: [germctl, shipped_plugins, unruly, tunable, staged],
    timeout: 300)
endforeach
