memory_include = include_directories('include')
memory_sources = files()
