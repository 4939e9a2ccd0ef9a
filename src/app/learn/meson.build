app_includes += include_directories('.')
app_needs += dependency('md4c', include_type: 'system')
app_sources += files(
  'help-window.c',
  'lesson-bar.c',
  'lesson-player.c',
  'lesson.c',
  'manual-view.c',
  'manual.c',
  'shortcuts-window.c',
)
app_sources += gnome.compile_resources(
  'learn-resources',
  'learn.gresource.xml',
  source_dir: meson.project_source_root(),
  c_name: 'learn',
)
