// The session as its observers see it.
#include "session-private.h"

#include <math.h>

G_DEFINE_FINAL_TYPE(AniSession, ani_session, G_TYPE_OBJECT)

// In the order in which they are emitted.
typedef enum {
  COMMANDED,
  OPENED,
  PROBLEM_CHANGED,
  SETTINGS_CHANGED,
  LOOPS_CHANGED,
  SHOWN_CHANGED,
  REFINED,
  SET_ASIDE,
  PREVIEW_CHANGED,
  MARKS_CHANGED,
  TIME_CHANGED,
  STAGE_CHANGED,
  CUT_CHANGED,
  ACTIVITY_CHANGED,
  N_SIGNALS,
} Signal;

static const char *const signal_names[N_SIGNALS] = {
    "commanded",     "opened",        "problem-changed", "settings-changed", "loops-changed",
    "shown-changed", "refined",       "set-aside",       "preview-changed",  "marks-changed",
    "time-changed",  "stage-changed", "cut-changed",     "activity-changed",
};
static guint signals[N_SIGNALS];

static void cut_free(NamedSpan *cut) {
  g_free(cut->name);
  g_free(cut);
}

static void emit(AniSession *self, Signal signal) {
  g_signal_emit(self, signals[signal], 0);
}

static void note_if(AniSession *self, bool changed, Signal signal) {
  if (changed)
    self->due_signals |= 1U << signal;
}

static bool same_method(const Settings *a, const Settings *b) {
  return !settings_differ(a, b, SETTING_AFFECTS_START) &&
         !settings_differ(a, b, SETTING_AFFECTS_SOLUTION) &&
         !settings_differ(a, b, SETTING_AFFECTS_MARKS);
}

static void compare_present(AniSession *self) {
  const Plan *present = session_present(self);
  Announced *announced = &self->announced;
  Problem *problem = present ? present->problem : NULL;
  if (problem != announced->problem) {
    problem_unref(announced->problem);
    announced->problem = problem ? problem_ref(problem) : NULL;
    note_if(self, true, PROBLEM_CHANGED);
    note_if(self, true, SETTINGS_CHANGED); // its presets may be others
  }
  if (!present)
    return;
  note_if(self,
          !same_method(&present->settings, &announced->settings) ||
              settings_differ(&present->settings, &announced->settings, SETTING_AFFECTS_STOP),
          SETTINGS_CHANGED);
  announced->settings = present->settings;
}

static void take_forecast(const Plan *next, void *data) {
  AniSession *self = data;
  self->next_plan = plan_ref(next);
  emit(self, MARKS_CHANGED);
}

static void compare_shown(AniSession *self) {
  Announced *announced = &self->announced;
  const Loop *shown = ani_session_get_shown(self);
  const Loop *before = announced->shown;
  if (shown == before && self->history.now->shown == announced->shown_index)
    return;
  note_if(self,
          !before || shown->indicators != before->indicators || shown->fields != before->fields,
          SHOWN_CHANGED);
  note_if(self, true, MARKS_CHANGED);
  g_clear_pointer(&self->marks, marks_unref);
  g_clear_pointer(&self->next_plan, plan_unref);
  worker_refine(self->forecaster, shown, take_forecast);
  loop_unref(announced->shown);
  announced->shown = loop_ref(shown);
  announced->shown_index = self->history.now->shown;
}

static void compare_preview(AniSession *self) {
  if (self->preview == self->announced.preview)
    return;
  note_if(self, true, PREVIEW_CHANGED);
  loop_unref(self->announced.preview);
  self->announced.preview = self->preview ? loop_ref(self->preview) : NULL;
}

static void compare_time(AniSession *self, bool opened) {
  const Loop *shown = ani_session_get_shown(self);
  double end_time = shown ? shown->plan->problem->equation->end_time : 0;
  bool at_end = opened || self->time == self->end_time;
  double time = at_end ? end_time : fmin(self->time, end_time);
  note_if(self, time != self->time || end_time != self->end_time, TIME_CHANGED);
  self->time = time;
  self->end_time = end_time;
}

void session_publish(AniSession *self) {
  bool opened = self->history.now->serial != self->announced.serial;
  self->announced.serial = self->history.now->serial;
  compare_present(self);
  compare_shown(self);
  compare_preview(self);
  compare_time(self, opened);
  note_if(self, self->history.version != self->announced.history_version, LOOPS_CHANGED);
  self->announced.history_version = self->history.version;
  note_if(self, self->just_commanded, COMMANDED);
  if (opened) {
    note_if(self, true, OPENED);
    note_if(self, self->cut != NULL, CUT_CHANGED);
    g_clear_pointer(&self->cut, cut_free);
  }
  note_if(self, self->just_refined, REFINED);
  note_if(self, self->just_set_aside, SET_ASIDE);
  note_if(self, true, ACTIVITY_CHANGED);
  self->just_commanded = self->just_set_aside = self->just_refined = false;

  // A handler may change the session, and then the inner call emits what is still due.
  while (self->due_signals) {
    Signal signal = g_bit_nth_lsf(self->due_signals, -1);
    self->due_signals &= ~(1U << signal);
    emit(self, signal);
  }
}

void session_report_progress(SolveStage stage, double fraction, void *data) {
  AniSession *self = data;
  self->task.stage = stage;
  self->task.fraction = fraction;
  emit(self, ACTIVITY_CHANGED);
}

const Plan *session_present(AniSession *self) {
  const Edit *edit = &self->edit;
  if (edit->plan && (edit->index == NEW_HISTORY || edit->index == self->history.now->shown))
    return edit->plan;
  const Loop *shown = ani_session_get_shown(self);
  return shown ? shown->plan : NULL;
}

ComparisonState *session_compared(AniSession *self) {
  return self->edit.opens ? self->edit.compared : self->history.now->compared;
}

const Problem *ani_session_get_problem(AniSession *self) {
  return self->announced.problem;
}

const Settings *ani_session_get_settings(AniSession *self) {
  return &self->announced.settings;
}

const char *ani_session_get_preset(AniSession *self) {
  const Problem *problem = ani_session_get_problem(self);
  if (!problem)
    return NULL;
  g_auto(GStrv) presets = problem_list_presets(problem);
  for (char **preset = presets; *preset; preset++) {
    Settings settings;
    if (problem_get_settings(problem, *preset, &settings, NULL) &&
        same_method(&settings, ani_session_get_settings(self)))
      return g_intern_string(*preset);
  }
  return NULL;
}

Loop *const *ani_session_get_loops(AniSession *self, int *n_loops) {
  *n_loops = (int)self->history.now->loops->len;
  return (Loop *const *)self->history.now->loops->pdata;
}

const Loop *ani_session_get_shown(AniSession *self) {
  return history_get(&self->history, self->history.now->shown);
}

int ani_session_get_shown_index(AniSession *self) {
  return self->history.now->shown;
}

GPtrArray *ani_session_list_plans(AniSession *self) {
  GPtrArray *plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  const Edit *edit = &self->edit;
  const GPtrArray *script = self->history.now->script;
  if (edit->plan && edit->index == NEW_HISTORY) {
    g_ptr_array_add(plans, plan_ref(edit->plan));
    script = edit->script;
  } else {
    const Loop *loop;
    for (int i = 0; (loop = history_get(&self->history, i)); i++)
      g_ptr_array_add(plans, plan_ref(edit->plan && edit->index == i ? edit->plan : loop->plan));
  }
  for (guint i = 0; i < script->len; i++)
    g_ptr_array_add(plans, plan_ref(script->pdata[i]));
  return plans;
}

const Marks *ani_session_get_marks(AniSession *self) {
  const Loop *shown = ani_session_get_shown(self);
  if (shown && !self->marks)
    self->marks = marks_new(shown);
  return self->marks;
}

const Plan *ani_session_get_next_plan(AniSession *self) {
  return self->next_plan;
}

bool ani_session_is_dragging(AniSession *self) {
  return self->dragging;
}

void ani_session_preview_from(AniSession *self, double seconds) {
  self->preview_from = seconds;
}

const Loop *ani_session_get_preview(AniSession *self) {
  return self->preview;
}

bool ani_session_is_previewing(AniSession *self) {
  return self->preview || self->task.kind == TASK_PREVIEW;
}

bool session_awaits_first_result(AniSession *self) {
  return self->checkpoint_due && (self->edit.plan || self->target > 0) &&
         ani_session_get_shown(self);
}

bool ani_session_can_undo(AniSession *self) {
  return self->history.undo->len > 0 || session_awaits_first_result(self);
}

bool ani_session_can_redo(AniSession *self) {
  return self->history.redo->len > 0;
}

bool ani_session_is_modified(AniSession *self) {
  return self->history.now->modified;
}

void ani_session_set_modified(AniSession *self, bool modified) {
  if (self->history.now->modified == modified)
    return;
  self->history.now->modified = modified;
  emit(self, ACTIVITY_CHANGED);
}

const char *ani_session_get_path(AniSession *self) {
  return self->history.now->path;
}

void ani_session_note_saved(AniSession *self, GPtrArray *plans, const SavedComparison *comparison,
                            const char *path) {
  g_autoptr(GPtrArray) present = ani_session_list_plans(self);
  guint n_same = 0;
  for (guint i = 0; i < MIN(plans->len, present->len); i++) {
    const Plan *a = plans->pdata[i], *b = present->pdata[i];
    n_same += plan_compare(a, b) == PLAN_SAME_RESULT && same_method(&a->settings, &b->settings);
  }
  if (n_same == 0)
    return;
  bool is_opening = self->edit.opens;
  char **own_path = is_opening ? &self->edit.path : &self->history.now->path;
  g_free(*own_path);
  *own_path = g_strdup(path);
  if (!is_opening && n_same == plans->len && n_same == present->len &&
      comparison_state_is_saved(self->history.now->compared, comparison))
    self->history.now->modified = false;
  emit(self, ACTIVITY_CHANGED);
}

void ani_session_report_error(AniSession *self, const GError *error) {
  g_signal_emit_by_name(self, "error-reported", error);
}

bool ani_session_is_busy(AniSession *self) {
  return self->task.kind != TASK_NONE;
}

bool ani_session_is_running(AniSession *self) {
  return self->target > 0;
}

double ani_session_get_progress(AniSession *self, SolveStage *stage) {
  if (stage)
    *stage = self->task.stage;
  return self->task.fraction;
}

double ani_session_get_time(AniSession *self) {
  return self->time;
}

void ani_session_set_time(AniSession *self, double time) {
  time = fmax(0, fmin(time, self->end_time));
  if (time == self->time)
    return;
  self->time = time;
  emit(self, TIME_CHANGED);
}

bool ani_session_is_playing(AniSession *self) {
  return self->playing;
}

void ani_session_set_playing(AniSession *self, bool playing) {
  if (playing == self->playing)
    return;
  self->playing = playing;
  emit(self, TIME_CHANGED);
}

AniStage ani_session_get_stage(AniSession *self) {
  return self->stage;
}

void ani_session_set_stage(AniSession *self, AniStage stage) {
  if (stage == self->stage)
    return;
  self->stage = stage;
  emit(self, STAGE_CHANGED);
}

const NamedSpan *ani_session_get_cut(AniSession *self) {
  return self->cut;
}

void ani_session_set_cut(AniSession *self, const NamedSpan *cut) {
  NamedSpan *copy = g_memdup2(cut, sizeof *cut);
  if (copy)
    copy->name = g_strdup(copy->name);
  g_clear_pointer(&self->cut, cut_free);
  self->cut = copy;
  emit(self, CUT_CHANGED);
}

static void ani_session_finalize(GObject *object) {
  AniSession *self = ANI_SESSION(object);
  session_end_task(self);
  session_drop_edit(self);
  worker_free(self->worker);
  worker_free(self->forecaster);
  g_ptr_array_unref(self->edit.script);
  history_clear(&self->history);
  marks_unref(self->marks);
  plan_unref(self->next_plan);
  problem_unref(self->announced.problem);
  loop_unref(self->announced.shown);
  loop_unref(self->announced.preview);
  g_clear_pointer(&self->cut, cut_free);
  G_OBJECT_CLASS(ani_session_parent_class)->finalize(object);
}

static guint add_signal(const char *name, GType argument) {
  return g_signal_new(name, ANI_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                      argument == G_TYPE_NONE ? 0 : 1, argument);
}

static void ani_session_class_init(AniSessionClass *class) {
  G_OBJECT_CLASS(class)->finalize = ani_session_finalize;
  for (int i = 0; i < N_SIGNALS; i++)
    signals[i] = add_signal(signal_names[i], G_TYPE_NONE);
  add_signal("drag-ended", G_TYPE_NONE);
  add_signal("stopped", G_TYPE_NONE);
  add_signal("notice", G_TYPE_STRING);
  add_signal("failed", G_TYPE_ERROR);
  add_signal("error-reported", G_TYPE_ERROR);
}

static void ani_session_init(AniSession *self) {
  history_init(&self->history);
  self->edit.script = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  self->worker = worker_new(session_report_progress, self);
  self->forecaster = worker_new(NULL, self);
  self->announced.settings = settings_default();
  self->announced.shown_index = -1;
  self->preview_from = INFINITY;
}

AniSession *ani_session_new(void) {
  return g_object_new(ANI_TYPE_SESSION, NULL);
}
