cmocka = dependency('cmocka')
python = find_program('python3')

foreach area : ['memory', 'core', 'host', 'imp', 'serpent', 'invariants', 'coq', 'cli', 'kit', 'e2e']
  subdir(area)
endforeach
