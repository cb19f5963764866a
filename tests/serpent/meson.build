foreach name : ['scenarios', 'refusals']
  test('serpent ' + name, python, args: [files(name + '.py'), germctl],
    depends: shipped_plugins, protocol: 'tap', timeout: 300)
endforeach
