export_sources = files(
  'columns.c',
  'csv.c',
)
export_dep = declare_dependency(
  link_with: static_library('export', export_sources, dependencies: dwr_dep),
  include_directories: '.',
  dependencies: dwr_dep,
)
