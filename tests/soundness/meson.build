test('soundness imp', python,
  args: [files('compare_imp.py'), germctl, '--count', '60', '--every', '4'],
  depends: shipped_plugins, protocol: 'tap', suite: 'soundness', timeout: 300)
test('soundness serpent', python,
  args: [files('compare_serpent.py'), germctl, '--count', '30', '--every', '4', '--timeout', '1'],
  depends: shipped_plugins, protocol: 'tap', suite: 'soundness', timeout: 300)
test('soundness solidity', python,
  args: [files('compare_solidity_evm.py'), germctl, '--count', '60', '--jobs', '1'],
  depends: shipped_plugins, protocol: 'tap', suite: 'soundness', timeout: 300)
