# The Coq libraries share the logical name Germ. Each list names its files in the order of their
# dependencies; `coq_libraries` collects the compiled ones, and `coq_flags` finds them.
# Each depends on the one before alone, since meson takes exponential time over all pairs.
coqc = find_program('coqc', required: get_option('coq'))
coq_dir = plugin_dir / 'coq'
coq_libraries = []
coq_flags = ['-Q', meson.current_build_dir(), 'Germ']

if coqc.found()
  foreach name : ['Value', 'Trie', 'Memory', 'MemoryLaws']
    coq_libraries += custom_target(name + '.vo',
      input: name + '.v',
      output: name + '.vo',
      command: [coqc, '-q', '-noglob', '-Q', meson.current_source_dir(), 'Germ', coq_flags,
                '-o', '@OUTPUT@', '@INPUT@'],
      depends: coq_libraries.length() > 0 ? coq_libraries[-1] : [],
      build_by_default: true,
      install: true,
      install_dir: coq_dir)
    install_data(name + '.v', install_dir: coq_dir)
  endforeach
endif
