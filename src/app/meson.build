# Newer releases must neither offer their additions nor warn of what they have deprecated since.
gtk_dep = declare_dependency(
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
)
app_needs = [model_dep, export_dep, render_dep, gtk_dep]
app_sources = files(
  'application.c',
  'column.c',
  'commands.c',
  'messages.c',
  'outdated.c',
  'preferences.c',
  'rail.c',
  'session-actions.c',
  'shortcuts.c',
  'shrinker.c',
  'stage-strip.c',
  'status.c',
  'theme.c',
  'window-layout.c',
  'window.c',
)
app_includes = [include_directories('.')]

subdir('files')
subdir('sidebar')

subdir('canvas')

subdir('panel')

subdir('editor')
subdir('setup')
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
