app_includes += include_directories('.')
app_sources += files(
  'findings.c',
  'setup-page.c',
  'sketch-changes.c',
  'sketch-view.c',
  'sketch.c',
  'stroke.c',
  'templates.c',
)
