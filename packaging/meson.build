# germ.pc finds the prefix from its own place, so an installation can be moved.
import('pkgconfig').generate(
  name: 'germ',
  description: 'The GERM memory model, and the interface for language and analysis plugins',
  libraries: ['-L${libdir}', '-lgerm'],
  variables: ['plugindir=${libdir}/germ', 'germctl=${bindir}/germctl'])
