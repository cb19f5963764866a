memory_include = include_directories('include')
memory_sources = files('base.c', 'compound.c', 'equal.c', 'memory.c', 'trie.c', 'value.c')
install_subdir('include/germ', install_dir: get_option('includedir'))
