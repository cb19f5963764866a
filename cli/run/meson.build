cli_sources += files('blocks.c', 'command.c', 'ending.c', 'script.c', 'watch.c')
