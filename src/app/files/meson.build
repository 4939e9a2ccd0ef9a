app_includes += include_directories('.')
app_needs += film_dep
app_sources += files(
  'export-jobs.c',
  'export-panes.c',
  'exports.c',
  'file-commands.c',
  'file-dialog.c',
  'picture-choices.c',
  'picture-dialog.c',
  'problem-files.c',
  'recent-files.c',
)
