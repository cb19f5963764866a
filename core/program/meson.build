core_sources += files('calls.c', 'cut.c', 'declare.c', 'emit.c', 'misuse.c', 'program.c')
