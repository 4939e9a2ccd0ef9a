subdir('plot')

render_needs = [plot_dep, dependency('epoxy', include_type: 'system')]
render_sources = files(
  'camera.c',
  'views.c',
)
render_dep = declare_dependency(
  link_with: static_library('render', render_sources, dependencies: render_needs),
  include_directories: '.',
  dependencies: render_needs,
)
