cli = executable(
  'anisoscope-cli',
  'console.c',
  'interrupt.c',
  'main.c',
  'outputs.c',
  'progress.c',
  'request.c',
  'run.c',
  'table.c',
  dependencies: export_dep,
  build_by_default: false,
)
