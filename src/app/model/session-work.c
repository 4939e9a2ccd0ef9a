// Chooses the worker's task, and puts its results into the history.
#include "session-private.h"

#include "budget.h"
#include "doubts.h"
#include "errors.h"
#include "stopping.h"

#include <glib/gi18n-lib.h>

enum {
  HISTORY_SHARE = 4, // the fields of solved loops may take this fraction of the budget
  REST_MS = 150,     // after which a goal that is held still gets its estimate
};

// A solve as quick as this is not cancelled for a newer one, so that the picture follows a slider.
static const double QUICK_SECONDS = 0.2;

static void take_result(const Loop *loop, const GError *error, void *data);

void session_drop_edit(AniSession *self) {
  g_clear_pointer(&self->edit.plan, plan_unref);
  g_ptr_array_set_size(self->edit.script, 0);
  g_clear_pointer(&self->edit.path, g_free);
  g_clear_pointer(&self->edit.compared, comparison_state_free);
  g_clear_pointer(&self->preview, loop_unref);
  self->edit.opens = self->edit.as_saved = false;
}

void session_begin_change(AniSession *self) {
  if (self->checkpoint_due)
    history_checkpoint(&self->history);
  g_ptr_array_set_size(self->history.redo, 0);
  self->checkpoint_due = false;
  self->history.now->modified = true;
}

void session_end_task(AniSession *self) {
  worker_cancel(self->worker);
  g_clear_handle_id(&self->task.timer, g_source_remove);
  plan_unref(self->task.origin);
  plan_unref(self->task.plan);
  self->task = (Task){0};
}

gsize session_trim_history(AniSession *self, const Settings *settings) {
  return history_trim(&self->history, budget_bytes(settings) / HISTORY_SHARE);
}

static void submit(AniSession *self) {
  const Task *task = &self->task;
  g_autoptr(Plan) plan =
      task->too_many_unknowns ? plan_ref(task->plan) : worker_lift_max_dofs(task->plan);
  if (task->kind == TASK_PREVIEW)
    worker_preview(self->worker, plan, task->bytes_in_use, take_result);
  else
    worker_solve(self->worker, plan, task->bytes_in_use, take_result);
}

static void solve(AniSession *self, const Plan *plan) {
  self->task.plan = plan_ref(plan);
  self->task.bytes_in_use = session_trim_history(self, &plan->settings);
  submit(self);
}

static void start_task(AniSession *self, TaskKind kind, int index) {
  session_end_task(self);
  self->task.kind = kind;
  self->task.index = index;
}

static void end_run(AniSession *self, const char *reason) {
  self->target = 0;
  session_update(self);
  g_signal_emit_by_name(self, "notice", reason);
}

static void take_next_plan(const Plan *next, void *data) {
  AniSession *self = data;
  const Plan *origin = self->task.origin;
  if (plan_meshes_equal(next, origin)) {
    const Loop *shown = ani_session_get_shown(self);
    g_autofree char *reason =
        shown && loop_is_ruined(shown)
            ? loop_describe_round_off(shown)
            : g_strdup(_("Nothing is marked, so the next loop would repeat this one"));
    end_run(self, reason);
    return;
  }
  self->task.too_many_unknowns =
      next->settings.max_dofs > 0 && plan_count_space(next) > next->settings.max_dofs;
  solve(self, next);
  session_publish(self);
}

static void start_advance(AniSession *self) {
  const Timeline *now = self->history.now;
  const Loop *base = history_get(&self->history, self->base);
  start_task(self, TASK_ADVANCE, self->base);
  self->task.origin = plan_ref(base->plan);
  self->task.from_script = now->script->len > 0 && self->base + 1 == (int)now->loops->len;
  if (self->task.from_script)
    solve(self, now->script->pdata[0]);
  else
    worker_refine(self->worker, base, take_next_plan);
}

static bool edit_may_finish(AniSession *self) {
  const Task *task = &self->task;
  if (task->kind != TASK_EDIT || task->index != self->edit.index)
    return false;
  if (plan_compare(task->plan, self->edit.plan) == PLAN_SAME_RESULT)
    return true;
  const Loop *loop = history_get(&self->history, task->index);
  return loop && (self->dragging || loop->measures.seconds < QUICK_SECONDS);
}

static bool edit_moves_only_the_goal(AniSession *self) {
  return self->edit.plan && self->edit.index != NEW_HISTORY &&
         self->edit.index == self->history.now->shown &&
         plan_compare(ani_session_get_shown(self)->plan, self->edit.plan) != PLAN_OTHER_SYSTEMS;
}

static void solve_edit(AniSession *self, TaskKind kind) {
  start_task(self, kind, self->edit.index);
  solve(self, self->edit.plan);
}

static void end_rest(void *data) {
  AniSession *self = data;
  self->task.timer = 0;
  solve_edit(self, TASK_EDIT);
}

static void choose_edit_task(AniSession *self) {
  bool only_goal = edit_moves_only_the_goal(self);
  // Cancelling a preview would cost the solver its primal solution.
  if (edit_may_finish(self) ||
      (only_goal && self->task.kind == TASK_PREVIEW && self->task.index == self->edit.index))
    return;
  const Loop *shown = ani_session_get_shown(self);
  if (!only_goal || !self->dragging || shown->measures.seconds < self->preview_from ||
      loop_is_ruined(shown)) {
    solve_edit(self, TASK_EDIT);
  } else if (!self->preview ||
             plan_compare(self->preview->plan, self->edit.plan) != PLAN_SAME_RESULT) {
    solve_edit(self, TASK_PREVIEW);
  } else if (self->task.kind != TASK_REST) {
    start_task(self, TASK_REST, self->edit.index);
    self->task.timer = g_timeout_add_once(REST_MS, end_rest, self);
  }
}

static bool advance_may_finish(AniSession *self) {
  const Task *task = &self->task;
  return task->kind == TASK_ADVANCE && task->index == self->base &&
         task->origin == history_get(&self->history, self->base)->plan;
}

static void choose_task(AniSession *self) {
  const Loop *shown = ani_session_get_shown(self);
  if (self->target <= self->base + 1)
    self->target = 0;
  bool advance = self->target > 0 && !self->dragging;

  if (self->edit.plan) {
    choose_edit_task(self);
  } else if (advance && advance_may_finish(self)) {
    return;
  } else if (shown && !shown->fields && !self->refill_stopped) {
    if (self->task.kind == TASK_REFILL && self->task.index == self->history.now->shown &&
        plan_compare(self->task.plan, shown->plan) == PLAN_SAME_RESULT)
      return;
    start_task(self, TASK_REFILL, self->history.now->shown);
    solve(self, shown->plan);
  } else if (advance) {
    start_advance(self);
  } else {
    session_end_task(self);
  }
}

void session_update(AniSession *self) {
  if (self->preview && (!edit_moves_only_the_goal(self) ||
                        plan_compare(self->preview->plan, self->edit.plan) == PLAN_OTHER_SYSTEMS))
    g_clear_pointer(&self->preview, loop_unref);
  choose_task(self);
  session_publish(self);
}

static void start_history(AniSession *self, Loop *loop) {
  Edit *edit = &self->edit;
  history_append_after(&self->history, NEW_HISTORY, loop);
  Timeline *now = self->history.now;
  GPtrArray *script = now->script;
  now->script = edit->script;
  edit->script = script;
  now->modified = !edit->as_saved;
  if (edit->opens) {
    g_free(now->path);
    now->path = g_steal_pointer(&edit->path);
    comparison_state_free(now->compared);
    now->compared = comparison_state_copy(edit->compared);
  }
}

// A change that no pane would show must not pass unseen.
static void give_present_run_a_pane(ComparisonState *compared) {
  if (comparison_state_find_pane(compared, 0) >= 0)
    return;
  compared->arrangement.runs[0] = 0;
  comparison_state_follow_shown(compared);
  if (!arrangement_is_side_by_side(&compared->arrangement))
    compared->arrangement = (Arrangement){0};
}

static void take_edit(AniSession *self, const Loop *result) {
  bool is_newest = plan_compare(self->task.plan, self->edit.plan) == PLAN_SAME_RESULT;
  const Plan *plan = is_newest ? self->edit.plan : self->task.plan;
  Loop *loop = loop_with_settings(result, &plan->settings);
  self->just_set_aside = self->edit.opens && ani_session_is_modified(self);
  if (self->edit.opens) {
    history_checkpoint(&self->history);
    history_turn_to_new_problem(&self->history);
    self->checkpoint_due = false;
  }
  session_begin_change(self);
  if (!self->edit.compared_since)
    give_present_run_a_pane(self->history.now->compared);
  if (self->task.index == NEW_HISTORY) {
    start_history(self, loop);
  } else {
    history_replace(&self->history, self->task.index, loop);
    if (self->task.index + 1 == (int)self->history.now->loops->len)
      g_ptr_array_set_size(self->history.now->script, 0);
  }
  if (is_newest)
    session_drop_edit(self);
}

static void take_refill(AniSession *self, const Loop *result) {
  const Loop *loop = history_get(&self->history, self->task.index);
  history_replace(&self->history, self->task.index,
                  loop_with_settings(result, &loop->plan->settings));
}

// Runs side by side were saved at the cost of one loop, which need not be the last.
static void show_as_saved(AniSession *self) {
  Timeline *now = self->history.now;
  int index = now->compared->saved_shown;
  now->compared->saved_shown = -1;
  if (index >= 0 && index < now->shown) {
    now->shown = index;
    self->just_refined = false;
  }
}

static void take_advance(AniSession *self, const Loop *result) {
  Timeline *now = self->history.now;
  if (self->task.from_script) {
    g_ptr_array_remove_index(now->script, 0);
  } else {
    session_begin_change(self);
    g_ptr_array_set_size(now->script, 0);
  }
  self->just_refined = now->shown == self->base;
  history_append_after(&self->history, self->base,
                       loop_with_settings(result, &self->task.plan->settings));
  self->base++;
  if (self->task.from_script && now->script->len == 0)
    show_as_saved(self);
}

// Why a run should end after the newest loop, or NULL.
static char *find_end_of_run(AniSession *self) {
  int n_loops;
  Loop *const *loops = ani_session_get_loops(self, &n_loops);
  if (self->target != UNTIL_DONE || self->history.now->script->len > 0)
    return NULL;
  StopReason reason = stopping_reason(loops, n_loops);
  return reason == STOP_NONE ? NULL : stopping_describe(reason, loops, n_loops);
}

static bool retry_with_more_room(AniSession *self, const GError *error) {
  if (!g_error_matches(error, ANI_ERROR, ANI_ERROR_BUDGET) || self->task.too_many_unknowns)
    return false;
  gsize bytes = history_trim(&self->history, 0);
  if (bytes >= self->task.bytes_in_use)
    return false;
  self->task.bytes_in_use = bytes;
  submit(self);
  session_publish(self);
  return true;
}

static void take_failure(AniSession *self, const GError *error) {
  if (retry_with_more_room(self, error))
    return;
  bool overtaken = (self->task.kind == TASK_EDIT || self->task.kind == TASK_PREVIEW) &&
                   plan_compare(self->task.plan, self->edit.plan) != PLAN_SAME_RESULT;
  if (!overtaken) {
    self->refill_stopped = self->task.kind == TASK_REFILL;
    self->target = 0;
    session_drop_edit(self);
  }
  session_end_task(self);
  session_update(self);
  if (!overtaken)
    g_signal_emit_by_name(self, "failed", error);
}

static void take_result(const Loop *loop, const GError *error, void *data) {
  AniSession *self = data;
  if (error) {
    take_failure(self, error);
    return;
  }
  g_autofree char *end_of_run = NULL;
  g_clear_pointer(&self->preview, loop_unref);
  if (self->task.kind == TASK_PREVIEW) {
    self->preview = loop_ref(loop);
  } else if (self->task.kind == TASK_EDIT) {
    take_edit(self, loop);
  } else if (self->task.kind == TASK_REFILL) {
    take_refill(self, loop);
  } else {
    take_advance(self, loop);
    end_of_run = find_end_of_run(self);
  }
  session_trim_history(self, &loop->plan->settings);
  session_end_task(self);
  if (end_of_run)
    end_run(self, end_of_run);
  else
    session_update(self);
}
