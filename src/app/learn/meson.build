app_includes += include_directories('.')
app_sources += files('lesson-bar.c', 'lesson-player.c', 'lesson.c', 'shortcuts-window.c')
