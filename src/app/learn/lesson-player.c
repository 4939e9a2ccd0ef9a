#include "lesson-player.h"

struct _AniLessonPlayer {
  GObject parent_instance;
  AniSession *session;
  GActionGroup *window;
  LessonPlace place;
  GHashTable *views; // from an action's name to its state before the lesson
  bool commanding;   // what the session is asked for now comes from the lesson
  bool opening;      // the scene's first loop is still to come
  bool touched;      // the session holds work of the user's
  guint finisher;
};

G_DEFINE_FINAL_TYPE(AniLessonPlayer, ani_lesson_player, G_TYPE_OBJECT)

const LessonPlace *ani_lesson_player_get_place(AniLessonPlayer *self) {
  return &self->place;
}

static void remember_views(AniLessonPlayer *self, const LessonScene *scene) {
  static const char *const of_the_work[] = {"loop", "time", "cut", NULL};
  for (guint i = 0; i < scene->actions->len; i++) {
    const char *name = ((char **)scene->actions->pdata[i])[0];
    if (g_hash_table_contains(self->views, name) || g_strv_contains(of_the_work, name))
      continue;
    GVariant *state = g_action_group_get_action_state(self->window, name);
    if (state)
      g_hash_table_insert(self->views, g_strdup(name), state);
  }
}

// The number of panes comes first, since it chooses their views.
static void restore_views(AniLessonPlayer *self) {
  GVariant *panes = g_hash_table_lookup(self->views, "panes");
  if (panes)
    g_action_group_change_action_state(self->window, "panes", panes);
  GHashTableIter views;
  void *name, *state;
  for (g_hash_table_iter_init(&views, self->views); g_hash_table_iter_next(&views, &name, &state);)
    g_action_group_change_action_state(self->window, name, state);
  g_hash_table_remove_all(self->views);
}

static void leave(AniLessonPlayer *self) {
  g_clear_handle_id(&self->finisher, g_source_remove);
  lesson_scene_free(self->place.scene);
  self->place = (LessonPlace){.ready = true};
  // Runs side by side have panes of their own, and the views are those of the usual ones.
  if (!self->opening)
    g_action_group_change_action_state(self->window, "side-by-side", g_variant_new_boolean(FALSE));
  self->opening = false;
  restore_views(self);
  g_signal_emit_by_name(self, "changed");
}

static void activate_command(AniLessonPlayer *self, const char *command) {
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;
  g_return_if_fail(g_action_parse_detailed_name(command, &name, &target, NULL));
  g_action_group_activate_action(self->window, name, target);
}

static gboolean finish_scene(void *data) {
  AniLessonPlayer *self = data;
  const LessonScene *scene = self->place.scene;
  self->finisher = 0;
  if (ani_session_is_busy(self->session))
    return G_SOURCE_REMOVE;
  self->touched |= self->opening; // stopped before the first loop
  self->opening = false;
  self->place.ready = true;
  if (!self->touched) {
    lesson_scene_activate(scene, self->window, true);
    for (char **command = scene->commands; command && *command; command++)
      activate_command(self, *command);
    ani_session_set_modified(self->session, false);
  }
  g_signal_emit_by_name(self, "changed");
  return G_SOURCE_REMOVE;
}

// From an idle call, so that every widget has seen the last loop first.
static void finish_when_idle(AniLessonPlayer *self) {
  if (!self->place.ready && !self->finisher && !ani_session_is_busy(self->session))
    self->finisher = g_idle_add_full(G_PRIORITY_HIGH_IDLE, finish_scene, self, NULL);
}

static void on_commanded(AniLessonPlayer *self) {
  self->touched |= !self->commanding;
}

static void on_opened(AniLessonPlayer *self) {
  if (!self->place.lesson)
    return;
  const char *name = ani_session_get_problem(self->session)->name;
  if (self->opening && g_str_equal(name, self->place.scene->problem->name)) {
    self->opening = false;
    lesson_scene_activate(self->place.scene, self->window, false);
    return;
  }
  // The user has turned to another problem.
  leave(self);
  if (ani_session_unpark(self->session))
    g_signal_emit_by_name(self->session, "set-aside");
}

static bool can_go_on(AniLessonPlayer *self, const LessonScene *scene) {
  int n_loops;
  ani_session_get_loops(self->session, &n_loops);
  return !self->touched && !self->opening && n_loops <= scene->n_loops &&
         lesson_scene_same_run(self->place.scene, scene);
}

static void start_scene(AniLessonPlayer *self, bool goes_on) {
  const LessonScene *scene = self->place.scene;
  self->commanding = true;
  if (!self->touched && !self->opening)
    ani_session_set_modified(self->session, false);
  self->touched = false;
  if (goes_on) {
    int n_loops;
    ani_session_get_loops(self->session, &n_loops);
    ani_session_show(self->session, n_loops - 1);
    lesson_scene_activate(scene, self->window, false);
  } else {
    self->opening = true;
    ani_session_open(self->session, scene->problem, &scene->settings);
  }
  ani_session_run_to(self->session, scene->n_loops);
  self->commanding = false;
}

void ani_lesson_player_go(AniLessonPlayer *self, const Lesson *lesson, int step) {
  g_autoptr(GError) error = NULL;
  LessonScene *scene = lesson_scene_new(lesson, step, &error);
  if (!scene) {
    ani_session_report_error(self->session, error);
    return;
  }
  if (!self->place.lesson) {
    ani_session_park(self->session);
    self->touched = true;
  }
  bool goes_on = can_go_on(self, scene);
  remember_views(self, scene);
  lesson_scene_free(self->place.scene);
  self->place = (LessonPlace){lesson, step, scene, false};
  start_scene(self, goes_on);
  finish_when_idle(self);
  g_signal_emit_by_name(self, "changed");
}

void ani_lesson_player_end(AniLessonPlayer *self) {
  if (!self->place.lesson)
    return;
  bool shows_lesson = !self->touched && !self->opening;
  leave(self);
  ani_session_stop(self->session);
  if (shows_lesson)
    ani_session_set_modified(self->session, false);
  if (ani_session_unpark(self->session))
    ani_session_undo(self->session);
}

static void finalize(GObject *object) {
  AniLessonPlayer *self = ANI_LESSON_PLAYER(object);
  g_clear_handle_id(&self->finisher, g_source_remove);
  lesson_scene_free(self->place.scene);
  g_hash_table_unref(self->views);
  g_object_unref(self->session);
  G_OBJECT_CLASS(ani_lesson_player_parent_class)->finalize(object);
}

static void ani_lesson_player_class_init(AniLessonPlayerClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("changed", ANI_TYPE_LESSON_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void ani_lesson_player_init(AniLessonPlayer *self) {
  self->place.ready = true;
  self->views =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_variant_unref);
}

AniLessonPlayer *ani_lesson_player_new(AniSession *session, GActionGroup *window) {
  AniLessonPlayer *self = g_object_new(ANI_TYPE_LESSON_PLAYER, NULL);
  self->session = g_object_ref(session);
  self->window = window;
  GConnectFlags last = G_CONNECT_SWAPPED | G_CONNECT_AFTER;
  g_signal_connect_object(session, "commanded", G_CALLBACK(on_commanded), self, last);
  g_signal_connect_object(session, "opened", G_CALLBACK(on_opened), self, last);
  g_signal_connect_object(session, "activity-changed", G_CALLBACK(finish_when_idle), self, last);
  return self;
}
