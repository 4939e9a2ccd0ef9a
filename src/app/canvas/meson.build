app_includes += include_directories('.')
app_sources += files(
  'canvas-actions.c',
  'canvas-layout.c',
  'canvas-toolbar.c',
  'canvas.c',
  'cut-flash.c',
  'field-area.c',
  'latest-task.c',
  'pane-head.c',
  'pane-keys.c',
  'pane-pointer.c',
  'pane.c',
  'readout.c',
  'scales.c',
  'shader-warm-up.c',
  'viewing.c',
)
