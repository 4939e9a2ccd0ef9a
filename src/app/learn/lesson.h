// The lessons, which are data files: see docs/guide.md for their format. Needs no GTK.
#pragma once

#include "problem.h"

#include <gio/gio.h>

typedef struct {
  char *name, *title;
  int n_steps;
  GKeyFile *file;
} Lesson;

// All that a step shows. It does not depend on the steps before it.
typedef struct {
  Problem *problem;
  Settings settings;
  int n_loops;
  GPtrArray *actions; // of GStrv: the name of a window action, and its parameter as text
  GStrv commands;     // detailed action names, for when the loops are there; or NULL
} LessonScene;

// Of Lesson, in the order of the course.
GPtrArray *lesson_load_all(void);

// Steps count from 1. `key` is "title" or "text"; the result is translated Pango markup.
char *lesson_get_words(const Lesson *lesson, int step, const char *key);

LessonScene *lesson_scene_new(const Lesson *lesson, int step, GError **error);
void lesson_scene_free(LessonScene *scene);
// Whether both come from the same run, however far it goes.
bool lesson_scene_same_run(const LessonScene *a, const LessonScene *b);
// The action `loop` waits until the loops are `complete`.
void lesson_scene_activate(const LessonScene *scene, GActionGroup *window, bool complete);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LessonScene, lesson_scene_free)
