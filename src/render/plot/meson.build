plot_needs = [
  export_dep,
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
]
plot_sources = files(
  'palette.c',
  'ticks.c',
  'typeset.c',
)
plot_dep = declare_dependency(
  link_with: static_library('plot', plot_sources, dependencies: plot_needs),
  include_directories: '.',
  dependencies: plot_needs,
)
