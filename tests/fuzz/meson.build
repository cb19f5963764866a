seeds = meson.current_source_dir() / 'seeds'
cases = meson.project_source_root() / 'tests/e2e'
core_objects = libgerm.extract_all_objects(recursive: false) # For what libgerm does not export.

# `runs` makes each short run take a few seconds.
fuzz_targets = {
  'imp': {'sources': ['language.c'], 'language': 'imp', 'seeds': cases / 'imp', 'runs': 5000},
  'reply': {'sources': ['reply.c'], 'objects': core_objects, 'runs': 10000},
  'results': {'sources': ['results.c', '../../cli/report/read.c', '../../cli/verdict.c'],
              'runs': 20000},
  'scenario': {'sources': ['scenario.c'], 'language': 'serpent', 'runs': 500},
  'scenario-solidity': {'sources': ['scenario.c'], 'language': 'solidity', 'runs': 500},
  'serpent': {'sources': ['language.c'], 'language': 'serpent', 'seeds': cases / 'serpent',
              'runs': 2000},
  'solidity-info': {'sources': ['solidity_info.c', solidity_compile_sources],
                    'dependencies': solidity_compile_dependencies, 'runs': 20000},
  'solidity-project': {'sources': ['solidity_project.c', solidity_compile_sources],
                       'dependencies': solidity_compile_dependencies, 'runs': 50000},
  'solidity-tree': {'sources': ['solidity_tree.c', solidity_compile_sources], 'language': 'solidity',
                    'dependencies': solidity_compile_dependencies, 'runs': 150},
  'text': {'sources': ['text.c'], 'runs': 50000},
  'value': {'sources': ['value.c'], 'runs': 10000},
}

foreach name, target : fuzz_targets
  # Every build compiles the targets, so that they do not fall behind.
  program = build_target('fuzz-' + name, target['sources'],
    target_type: get_option('fuzz') ? 'executable' : 'static_library',
    objects: get_option('fuzz') ? target.get('objects', []) : [],
    c_args: ['-DLANGUAGE="@0@"'.format(target.get('language', '')),
             '-DSAMPLE="@0@"'.format(meson.current_source_dir() / 'solidity_tree.sol')],
    link_args: '-fsanitize=fuzzer',
    include_directories: [core_private_include, include_directories('../../cli')],
    dependencies: [germ, glib, gmp, jansson, libm, dependency('libpcre2-8'), dependency('nettle'),
                   target.get('dependencies', [])])
  if get_option('fuzz')
    test('fuzz-' + name, files('run.sh'),
      args: [program, target.get('seeds', seeds / name), '-runs=@0@'.format(target['runs'])],
      depends: [imp_plugin, serpent_plugin, solidity_plugin], suite: 'fuzz', timeout: 0)
  endif
endforeach
