subdir('model')

app_needs = [
  model_dep,
  export_dep,
  get_variable('render_dep', []),
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
app_sources = [ui_resources]
app_includes = [include_directories('.')]

subdir('canvas')

subdir('panel')

subdir('editor')
subdir('learn')

app_library = static_library(
  'app',
  app_sources,
  include_directories: app_includes,
  dependencies: app_needs,
)
