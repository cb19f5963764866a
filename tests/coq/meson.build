foreach name : ['files', 'claims'] + (coqc.found() ? ['proofs', 'stages'] : [])
  test('coq ' + name, python,
    args: ['-B', files('test_' + name + '.py')],
    env: {
      'GERMCTL': germctl.full_path(),
      'GERM_PLUGIN_PATH': staged_dir,
      'PYTHONPATH': meson.current_source_dir() / '..' / 'cli',
    },
    depends: [germctl, shipped_plugins, coq_libraries, staged], suite: 'coq', timeout: 600)
endforeach

if coqc.found()
  test('coq twins',
    executable('twins', 'twins.c',
      include_directories: ['../core', '../../plugins/coq'],
      link_with: [random_programs, certificate_writer],
      dependencies: term_helpers),
    args: [coqc.full_path(), '-q', '-noglob', coq_flags], depends: coq_libraries, timeout: 300,
    protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, suite: 'coq')
endif
