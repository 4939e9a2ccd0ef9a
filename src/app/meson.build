app_needs = [
  model_dep,
  export_dep,
  render_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
app_sources = files(
  'application.c',
  'column.c',
  'commands.c',
  'messages.c',
  'preferences.c',
  'session-actions.c',
  'shortcuts.c',
  'stage-strip.c',
  'status.c',
  'window.c',
)
app_includes = [include_directories('.')]

subdir('files')
subdir('sidebar')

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
app_program = executable(
  'anisoscope',
  'main.c',
  ui_resources,
  link_with: app_library,
  include_directories: app_includes,
  dependencies: app_needs,
  install: true,
)
