plot_needs = [
  export_dep,
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
]
plot_sources = files(
  'curve.c',
  'cut.c',
  'edge-roles.c',
  'formula-markup.c',
  'history-plots.c',
  'mesh-strip.c',
  'page-file.c',
  'palette.c',
  'phrases.c',
  'plot-draw.c',
  'plot-file.c',
  'plot-layout.c',
  'plot-series.c',
  'plot.c',
  'run-plots.c',
  'slab-strip.c',
  'statement.c',
  'ticks.c',
  'typeset.c',
)
plot_dep = declare_dependency(
  link_with: static_library('plot', plot_sources, dependencies: plot_needs),
  include_directories: '.',
  dependencies: plot_needs,
)
