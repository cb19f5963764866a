install_man(configure_file(
  input: 'germctl.1.in',
  output: 'germctl.1',
  configuration: {'VERSION': meson.project_version()}))
install_data('germctl.bash',
  rename: 'germctl',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions')
