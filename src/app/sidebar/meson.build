app_includes += include_directories('.')
app_sources += files(
  'goal-box.c',
  'method-page.c',
  'number-entry.c',
  'setting-row.c',
  'slider.c',
  'statement-card.c',
)
