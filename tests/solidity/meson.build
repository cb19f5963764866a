subdir('compile')
subdir('openzeppelin')

test('solidity corners', python, args: [files('corners/compare.py'), germctl],
  depends: shipped_plugins, protocol: 'tap', suite: 'solidity', timeout: 300)
