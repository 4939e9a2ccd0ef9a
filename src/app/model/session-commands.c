// Turns what the user asks for into the session's edit and target.
#include "session-private.h"

#include "errors.h"
#include "numbers.h"

#include <glib/gi18n-lib.h>

static const gint64 SAME_CHANGE_MICROSECONDS = 1500000;

bool session_history_is_leaving(const AniSession *self) {
  return self->edit.plan && self->edit.index == NEW_HISTORY;
}

// `kind` is NULL for a command that is always a step of Undo by itself.
static void note_command(AniSession *self, const char *kind) {
  GQuark quark = g_quark_from_string(kind);
  gint64 now = g_get_monotonic_time();
  bool is_quick = self->dragging || now - self->last_change_at < SAME_CHANGE_MICROSECONDS;
  if (!kind || quark != self->last_change || !is_quick)
    self->checkpoint_due = true;
  self->just_commanded = true;
  self->last_change = quark;
  self->last_change_at = now;
}

// Takes over the reference to `plan`.
static void set_edit(AniSession *self, Plan *plan, int index) {
  plan_unref(self->edit.plan);
  self->edit.plan = plan;
  self->edit.index = index;
  self->edit.as_saved = self->edit.compared_since = false;
  g_ptr_array_set_size(self->edit.script, 0);
}

static void ask_for_history(AniSession *self, Plan *first, int n_loops) {
  set_edit(self, first, NEW_HISTORY);
  self->base = 0;
  self->target = n_loops;
  self->refill_stopped = false;
}

void ani_session_replay(AniSession *self, Plan *const *plans, int n_plans,
                        const SavedComparison *comparison, const char *path) {
  g_return_if_fail(n_plans > 0);
  note_command(self, NULL);
  ask_for_history(self, plan_ref(plans[0]), n_plans);
  for (int i = 1; i < n_plans; i++)
    g_ptr_array_add(self->edit.script, plan_ref(plans[i]));
  self->edit.opens = self->edit.as_saved = true;
  g_free(self->edit.path);
  self->edit.path = g_strdup(path);
  comparison_state_free(self->edit.compared);
  self->edit.compared = comparison_state_new(comparison);
  self->dragging = false;
  session_update(self);
}

void ani_session_open(AniSession *self, const Problem *problem, const Settings *settings) {
  Settings own;
  g_autoptr(GError) error = NULL;
  if (!settings && !problem_get_settings(problem, NULL, &own, &error)) {
    g_signal_emit_by_name(self, "failed", error);
    return;
  }
  g_autoptr(Plan) plan = plan_new_first(problem, settings ? settings : &own);
  ani_session_replay(self, &plan, 1, NULL, NULL);
}

static void restart_with(AniSession *self, const Settings *settings, int n_loops) {
  note_command(self, NULL);
  ask_for_history(self, plan_new_first(session_present(self)->problem, settings), n_loops);
  session_update(self);
}

void ani_session_restart(AniSession *self, int n_loops) {
  if (session_present(self))
    restart_with(self, ani_session_get_settings(self), n_loops);
}

bool ani_session_set_preset(AniSession *self, const char *preset, GError **error) {
  const Problem *problem = ani_session_get_problem(self);
  Settings settings;
  if (!problem)
    return true;
  if (!problem_get_settings(problem, preset, &settings, error))
    return false;
  settings.max_memory = ani_session_get_settings(self)->max_memory;
  restart_with(self, &settings, 1);
  return true;
}

static bool start_differs(const Plan *plan, const Problem *problem, const Settings *settings) {
  const CoarseMesh *coarse = problem->equation->coarse;
  const CoarseMesh *before = plan->problem->equation->coarse;
  return problem->refine != plan->problem->refine ||
         (coarse != before && !coarse_mesh_equal(coarse, before)) ||
         (!equation_is_stationary(problem->equation) &&
          settings_differ(settings, &plan->settings, SETTING_AFFECTS_START));
}

static void remark_shown(AniSession *self, const Settings *settings) {
  Timeline *now = self->history.now;
  session_begin_change(self);
  history_replace(&self->history, now->shown,
                  loop_with_settings(ani_session_get_shown(self), settings));
  if (now->shown + 1 == (int)now->loops->len)
    g_ptr_array_set_size(now->script, 0);
}

static void change(AniSession *self, const Problem *problem, const Settings *settings,
                   const char *kind) {
  const Plan *present = session_present(self);
  int shown = self->history.now->shown;
  note_command(self, kind);
  if (start_differs(present, problem, settings)) {
    ask_for_history(self, plan_new_first(problem, settings), 1);
    return;
  }
  g_autoptr(Plan) plan = plan_revise(present, problem, settings);
  if (session_history_is_leaving(self)) {
    set_edit(self, g_steal_pointer(&plan), NEW_HISTORY);
    return;
  }
  if (shown != self->base)
    self->target = 0;
  if (present != self->edit.plan && plan_compare(plan, present) == PLAN_SAME_RESULT)
    remark_shown(self, settings);
  else
    set_edit(self, g_steal_pointer(&plan), shown);
}

void ani_session_edit_problem(AniSession *self, const Problem *problem) {
  if (!session_present(self) || problem == ani_session_get_problem(self))
    return;
  change(self, problem, ani_session_get_settings(self), "problem");
  session_update(self);
}

static Settings with_limits(const Settings *method, const Settings *limits) {
  Settings settings = *method;
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (const SettingInfo *info = table; info < table + n_settings; info++)
    if (info->effect == SETTING_AFFECTS_STOP)
      settings_set(&settings, info, settings_get(limits, info));
  return settings;
}

static Plan *plan_with_limits(Plan *taken, const Settings *limits) {
  g_autoptr(Plan) plan = taken;
  Settings settings = with_limits(&plan->settings, limits);
  return plan_revise(plan, plan->problem, &settings);
}

static void set_limits_of_script(GPtrArray *script, const Settings *limits) {
  for (guint i = 0; i < script->len; i++)
    script->pdata[i] = plan_with_limits(script->pdata[i], limits);
}

// Limits belong to the whole run, not to one loop.
static void set_limits(AniSession *self, const Settings *limits) {
  if (self->edit.plan)
    self->edit.plan = plan_with_limits(self->edit.plan, limits);
  set_limits_of_script(self->edit.script, limits);
  if (session_history_is_leaving(self))
    return;
  set_limits_of_script(self->history.now->script, limits);
  const Loop *loop;
  for (int i = 0; (loop = history_get(&self->history, i)); i++) {
    Settings settings = with_limits(&loop->plan->settings, limits);
    history_replace(&self->history, i, loop_with_settings(loop, &settings));
  }
  self->refill_stopped = false;
}

// The key of the first setting that differs, limits aside; or NULL.
static const char *find_changed_key(const Settings *a, const Settings *b) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (const SettingInfo *info = table; info < table + n_settings; info++)
    if (info->effect != SETTING_AFFECTS_STOP && settings_get(a, info) != settings_get(b, info))
      return info->key;
  return NULL;
}

void ani_session_set_settings(AniSession *self, const Settings *settings) {
  if (!session_present(self))
    return;
  const Settings *before = ani_session_get_settings(self);
  const char *key = find_changed_key(before, settings);
  bool limits_differ = settings_differ(before, settings, SETTING_AFFECTS_STOP);
  if (key)
    change(self, ani_session_get_problem(self), settings, key);
  if (limits_differ)
    set_limits(self, settings);
  if (key || limits_differ)
    session_update(self);
}

bool ani_session_set_setting(AniSession *self, const SettingInfo *info, double value,
                             GError **error) {
  return ani_session_parse_setting(self, info->key, number_text(value).text, error);
}

bool ani_session_parse_setting(AniSession *self, const char *key, const char *text,
                               GError **error) {
  Settings settings = *ani_session_get_settings(self);
  if (!settings_parse(&settings, key, text, error))
    return false;
  ani_session_set_settings(self, &settings);
  return true;
}

bool ani_session_set_goal(AniSession *self, Point centre, double radius, GError **error) {
  const Problem *problem = ani_session_get_problem(self);
  if (!problem)
    return true;
  const Goal *goal = &problem->goal;
  if (goal->kind == GOAL_POINT && goal->centre.x == centre.x && goal->centre.y == centre.y &&
      (radius == 0 || radius == goal->radius))
    return true;
  g_autoptr(Problem) moved = problem_with_point_goal(problem, centre, radius, error);
  if (!moved)
    return false;
  self->drag_moved = true;
  change(self, moved, ani_session_get_settings(self), "goal");
  session_update(self);
  return true;
}

bool ani_session_set_goal_radius(AniSession *self, double radius, GError **error) {
  const Problem *problem = ani_session_get_problem(self);
  bool is_point = problem && problem->goal.kind == GOAL_POINT;
  if (is_point && radius > 0)
    return ani_session_set_goal(self, problem->goal.centre, radius, error);
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT,
                      is_point ? _("The radius must be positive")
                               : _("Only a point goal has a radius"));
  return false;
}

bool ani_session_drag_goal(AniSession *self, Point centre, double radius) {
  if (!self->dragging) {
    self->dragging = true;
    self->drag_moved = false;
    self->last_change = 0;
    session_update(self);
  }
  return ani_session_set_goal(self, centre, radius, NULL);
}

void ani_session_end_drag(AniSession *self) {
  if (!self->dragging)
    return;
  self->dragging = false;
  self->last_change = 0;
  session_update(self);
  if (self->drag_moved)
    g_signal_emit_by_name(self, "drag-ended");
}

void ani_session_show(AniSession *self, int index) {
  if (session_history_is_leaving(self) || !history_get(&self->history, index))
    return;
  self->history.now->shown = index;
  comparison_state_follow_shown(self->history.now->compared);
  self->last_change = 0;
  self->refill_stopped = false;
  session_update(self);
}

// Makes the shown loop the one to go on from. False if nothing is open.
static bool go_on_from_shown(AniSession *self) {
  if (!session_present(self))
    return false;
  int base = session_history_is_leaving(self) ? 0 : self->history.now->shown;
  if (base != self->base)
    self->target = 0;
  self->base = base;
  comparison_state_follow_shown(session_compared(self));
  note_command(self, NULL);
  return true;
}

void ani_session_step(AniSession *self) {
  if (!go_on_from_shown(self))
    return;
  bool is_counted = self->target > 0 && self->target < UNTIL_DONE;
  self->target = is_counted ? self->target + 1 : self->base + 2;
  session_update(self);
}

void ani_session_run(AniSession *self) {
  ani_session_run_to(self, UNTIL_DONE);
}

void ani_session_run_to(AniSession *self, int n_loops) {
  if (n_loops < 1 || !go_on_from_shown(self))
    return;
  self->target = n_loops;
  if (n_loops <= self->base)
    ani_session_show(self, n_loops - 1);
  else
    session_update(self);
}

static void drop_work(AniSession *self) {
  session_drop_edit(self);
  session_end_task(self);
  self->target = 0;
  self->last_change = 0;
}

void ani_session_stop(AniSession *self) {
  drop_work(self);
  self->refill_stopped = true;
  session_update(self);
  g_signal_emit_by_name(self, "stopped");
}

static void travel(AniSession *self, void (*move)(History *history)) {
  drop_work(self);
  move(&self->history);
  self->just_commanded = true;
  self->refill_stopped = false;
  session_update(self);
}

void ani_session_undo(AniSession *self) {
  if (session_awaits_first_result(self)) {
    drop_work(self);
    session_update(self);
  } else if (ani_session_can_undo(self)) {
    travel(self, history_undo);
  }
}

void ani_session_redo(AniSession *self) {
  if (ani_session_can_redo(self))
    travel(self, history_redo);
}

int ani_session_count_set_aside(AniSession *self) {
  return (int)self->history.aside->len;
}

bool ani_session_show_unsaved(AniSession *self) {
  if (!ani_session_is_modified(self) && ani_session_count_set_aside(self) > 0)
    travel(self, history_bring_back);
  return ani_session_is_modified(self);
}

void ani_session_park(AniSession *self) {
  history_park(&self->history);
}

bool ani_session_unpark(AniSession *self) {
  bool unparked = history_unpark(&self->history);
  session_publish(self);
  return unparked;
}
