app_includes += include_directories('.')
app_sources += files(
  'compare-controls.c',
  'comparison.c',
  'headline.c',
  'loop-table.c',
  'panel-widgets.c',
  'panel.c',
  'plot-actions.c',
  'plot-board.c',
  'plot-card.c',
  'plot-exports.c',
  'plot-kinds.c',
  'plot-view.c',
  'slab-track.c',
  'time-bar.c',
  'trials.c',
)
