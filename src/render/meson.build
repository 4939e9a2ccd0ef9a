subdir('plot')

render_needs = [plot_dep, dependency('epoxy', include_type: 'system')]
render_sources = files(
  'axes.c',
  'camera.c',
  'captions.c',
  'colour-bar.c',
  'colour-map.c',
  'colour-scale.c',
  'degree-labels.c',
  'error-chart.c',
  'figure.c',
  'held-scale.c',
  'indicator-sizes.c',
  'legend.c',
  'locate-pass.c',
  'offscreen.c',
  'outlines.c',
  'overlay.c',
  'picture-layout.c',
  'picture.c',
  'programs.c',
  'regions.c',
  'relief.c',
  'render-target.c',
  'renderer.c',
  'scene-scale.c',
  'scene.c',
  'series.c',
  'sheet.c',
  'tessellation.c',
  'views.c',
)
render_dep = declare_dependency(
  link_with: static_library('render', render_sources, shader_resources, dependencies: render_needs),
  include_directories: '.',
  dependencies: render_needs,
)
