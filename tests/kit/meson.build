# These work on an installation of the finished build, and compile plugins against it with no
# sanitizer.
foreach name : ['contract', 'includes', 'installation', 'manual', 'memspec', 'writing']
  test(name, python, args: ['-B', files(name + '.py')],
    env: {'GERM_BUILD': meson.project_build_root()},
    depends: [germctl, shipped_plugins, coq_libraries],
    protocol: 'tap', suite: ['kit', 'plain'], timeout: 300)
endforeach
