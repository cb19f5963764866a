test('solidity openzeppelin', python, args: [files('compare.py'), germctl],
  depends: shipped_plugins, protocol: 'tap', suite: 'solidity', timeout: 600)
