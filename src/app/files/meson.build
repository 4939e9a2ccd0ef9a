app_includes += include_directories('.')
app_sources += files(
  'export-jobs.c',
  'exports.c',
  'file-commands.c',
  'file-dialog.c',
  'picture-dialog.c',
  'problem-files.c',
  'recent-files.c',
)
