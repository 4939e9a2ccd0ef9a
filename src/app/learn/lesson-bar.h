// The card that leads through a lesson. It belongs below the picture, and is hidden while no
// lesson runs.
#pragma once

#include "session.h"

#include <adwaita.h>

#define ANI_TYPE_LESSON_BAR (ani_lesson_bar_get_type())
G_DECLARE_FINAL_TYPE(AniLessonBar, ani_lesson_bar, ANI, LESSON_BAR, AdwBin)

GtkWidget *ani_lesson_bar_new(AniSession *session);

// Adds `lesson` (state s: a lesson's name, or "" for none), `lesson-step` (state i, from 1),
// `lesson-next`, `lesson-previous` and `lesson-ready` (read-only b: the scene is set). The steps
// set their scenes through the other actions of `window`.
void ani_lesson_bar_add_actions(AniLessonBar *self, GtkApplicationWindow *window);

// An item for each lesson.
GMenuModel *ani_lesson_bar_get_menu(AniLessonBar *self);
