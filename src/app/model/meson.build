model_dep = declare_dependency(
  link_with: static_library(
    'model',
    'file-queue.c',
    'history.c',
    'session.c',
    'session-commands.c',
    'session-work.c',
    'worker.c',
    dependencies: dwr_dep,
  ),
  include_directories: '.',
  dependencies: dwr_dep,
)
