install_data('germ-parallel.sh', 'germ-slurm.sh',
  install_dir: get_option('datadir') / 'germ' / 'cluster',
  install_mode: 'rwxr-xr-x')
