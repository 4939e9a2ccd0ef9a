// Sets the scenes of lessons. When a lesson ends, the user's views and unsaved work come back.
//
// The signal `changed` tells of another step, or that its scene is ready.
#pragma once

#include "lesson.h"
#include "session.h"

#define ANI_TYPE_LESSON_PLAYER (ani_lesson_player_get_type())
G_DECLARE_FINAL_TYPE(AniLessonPlayer, ani_lesson_player, ANI, LESSON_PLAYER, GObject)

typedef struct {
  const Lesson *lesson; // NULL while none runs
  int step;             // from 1
  LessonScene *scene;
  bool ready; // the scene's loops are no longer being computed
} LessonPlace;

// `window` must outlive the player's use.
AniLessonPlayer *ani_lesson_player_new(AniSession *session, GActionGroup *window);
const LessonPlace *ani_lesson_player_get_place(AniLessonPlayer *self);
void ani_lesson_player_go(AniLessonPlayer *self, const Lesson *lesson, int step);
void ani_lesson_player_end(AniLessonPlayer *self);
