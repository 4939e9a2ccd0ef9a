app_includes += include_directories('.')
app_sources += files(
  'document.c',
  'export-jobs.c',
  'exports.c',
  'file-dialog.c',
  'picture-dialog.c',
  'problem-files.c',
)
