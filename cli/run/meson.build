cli_sources += files('blocks.c', 'command.c', 'condition.c', 'ending.c', 'lines.c', 'script.c', 'watch.c')
