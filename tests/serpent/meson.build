foreach name : ['scenarios', 'refusals', 'reachable']
  test('serpent ' + name, python, args: [files(name + '.py'), germctl],
    depends: shipped_plugins, protocol: 'tap', timeout: 300)
endforeach
