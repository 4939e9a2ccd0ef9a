app_includes += include_directories('.')
app_sources += files(
  'add-form.c',
  'boundary-section.c',
  'edge-conditions.c',
  'equation-section.c',
  'formula-row.c',
  'goal-section.c',
  'group-card.c',
  'group-sections.c',
  'mesh-section.c',
  'parameter-section.c',
  'pending-edits.c',
  'problem-chooser.c',
  'problem-editor.c',
  'section.c',
  'text-section.c',
  'warning-section.c',
)
