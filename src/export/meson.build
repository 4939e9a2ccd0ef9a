export_sources = files(
  'columns.c',
  'compression.c',
  'csv.c',
  'exploration-comparison.c',
  'exploration-read.c',
  'exploration-write.c',
  'options.c',
  'patch-code.c',
  'png-chunk.c',
  'vtk.c',
  'vtu-array.c',
  'vtu.c',
)
export_dep = declare_dependency(
  link_with: static_library('export', export_sources, dependencies: dwr_dep),
  include_directories: '.',
  dependencies: dwr_dep,
)
