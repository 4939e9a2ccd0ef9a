cli = executable(
  'anisoscope-cli',
  'console.c',
  'interrupt.c',
  'main.c',
  'outputs.c',
  'picture-words.c',
  'progress.c',
  'request.c',
  'run.c',
  'table.c',
  dependencies: render_dep,
  install: true,
)
