foreach name : ['scenarios', 'refusals', 'reachable']
  test('serpent ' + name, python, args: [files(name + '.py'), germctl],
    depends: shipped_plugins, protocol: 'tap', timeout: 300)
endforeach

test('serpent compiles with Nettle 4', find_program(meson.get_compiler('c').cmd_array()[-1]),
  args: ['-std=c11', '-Werror', '-fsyntax-only', '-isystem', meson.current_source_dir() / 'nettle4',
    files('../../langs/evm/crypto.c')])

test('serpent straddle',
  executable('straddle', 'straddle.c', dependencies: [evm, cmocka]),
  protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'})
