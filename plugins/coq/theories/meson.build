coq_flags += ['-Q', meson.current_build_dir(), 'Germ']

if coqc.found()
  foreach name : [
    'Program', 'Interpreter', 'Syntax', 'Witness', 'Hoare', 'Tables', 'Typing', 'Symbolic',
    'Formula', 'Frame', 'Generator', 'Soundness', 'Facts', 'Laws', 'Normal', 'Terms', 'Polynomial',
    'Simplex', 'Oracle', 'Split', 'SplitSoundness', 'Numerals', 'Nonlinear', 'Search', 'Direct',
    'Tactics', 'Certificate',
  ]
    coq_libraries += custom_target(name + '.vo',
      input: name + '.v',
      output: name + '.vo',
      command: [coqc, '-q', '-noglob', '-Q', meson.current_source_dir(), 'Germ', coq_flags,
                '-o', '@OUTPUT@', '@INPUT@'],
      depends: coq_libraries[-1],
      build_by_default: true,
      install: true,
      install_dir: coq_dir)
    install_data(name + '.v', install_dir: coq_dir)
  endforeach
endif
