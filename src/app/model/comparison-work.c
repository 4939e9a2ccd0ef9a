// Solves what the compared runs lack: first the loops that panes show, then those of a saved
// exploration, then further loops of the sweep. Of these the smallest always goes next, so that all
// curves grow side by side. The session's own work comes first, and so has the budget to itself.
#include "comparison-private.h"

#include "budget.h"
#include "errors.h"
#include "stopping.h"

enum {
  LEAST_LOOPS = 3, // fewer show no trend, so they are solved however slow the machine is
  MOST_LOOPS = 30, // for settings that have no limit
};

static int count_loops_allowed(const ComparedRun *run) {
  int limit = compared_run_last_plan(run)->settings.loops;
  return limit > 0 ? limit : MOST_LOOPS;
}

static double count_seconds(const ComparedRun *run) {
  double seconds = 0;
  for (guint i = 0; i < run->loops->len; i++)
    seconds += ((const Loop *)run->loops->pdata[i])->measures.seconds;
  return seconds;
}

// Whether the next loop would be nearer than the last to what the run's pane is to match.
static bool falls_short(AniComparison *self, int number, gint64 last, gint64 next) {
  const ComparisonState *state = comparison_state(self);
  if (comparison_state_find_pane(state, number) < 0 ||
      state->arrangement.lead_run == LEAD_BEST_MATCH)
    return false;
  gint64 lead = comparison_state_count_lead(state, ani_session_get_shown(self->session));
  return last < lead && (next <= last || cost_ratio(next, lead) < cost_ratio(last, lead));
}

// A run of another problem waits, since Undo may bring that back.
static bool wants_to_grow(AniComparison *self, int number) {
  const ComparedRun *run = comparison_state(self)->runs->pdata[number - 1];
  if (!run->may_grow || problem_likeness(compared_run_last_plan(run)->problem,
                                         ani_session_get_problem(self->session)) != LIKENESS_SAME)
    return false;
  if (!run->next || run->loops->len < LEAST_LOOPS)
    return true;
  const LoopMeasures *last = &((const Loop *)run->loops->pdata[run->loops->len - 1])->measures;
  gint64 next = plan_count_total(run->next);
  double forecast = last->seconds * (double)next / (double)last->n_total;
  return count_seconds(run) + forecast <= run->seconds ||
         falls_short(self, number, last->n_total, next);
}

// The first loop that was never solved, or −1.
static int find_unsolved(const ComparedRun *run) {
  for (int i = 0; i < (int)run->loops->len; i++)
    if (!run->loops->pdata[i] && !compared_run_was_refused(run, i))
      return i;
  return -1;
}

static const Plan *get_plan(RunTask task) {
  return task.kind == RUN_TASK_SOLVE ? task.run->plans->pdata[task.index] : task.run->next;
}

static RunTask find_task(AniComparison *self) {
  const ComparisonState *state = comparison_state(self);
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    ComparedRun *run = comparison_state_get_pane_run(state, pane);
    int index = run ? ani_comparison_get_pane_index(self, pane) : -1;
    const Loop *loop = index >= 0 ? run->loops->pdata[index] : NULL;
    if (index >= 0 && !(loop && loop->fields) && !compared_run_was_refused(run, index))
      return (RunTask){RUN_TASK_SOLVE, run, index};
  }
  RunTask smallest = {0};
  for (int number = 1; number <= (int)state->runs->len; number++) {
    ComparedRun *run = state->runs->pdata[number - 1];
    RunTask task = {RUN_TASK_SOLVE, run, find_unsolved(run)};
    if (task.index < 0 && !wants_to_grow(self, number))
      continue;
    if (task.index < 0)
      task = (RunTask){run->next ? RUN_TASK_GROW : RUN_TASK_REFINE, run, (int)run->plans->len};
    if (task.kind == RUN_TASK_REFINE)
      return task;
    if (!smallest.run || plan_count_total(get_plan(task)) < plan_count_total(get_plan(smallest)))
      smallest = task;
  }
  return smallest;
}

static void store(RunTask task, const Loop *result) {
  ComparedRun *run = task.run;
  g_autoptr(Loop) loop = loop_with_settings(result, &get_plan(task)->settings);
  if (task.kind == RUN_TASK_SOLVE) {
    loop_unref(run->loops->pdata[task.index]);
    run->loops->pdata[task.index] = g_steal_pointer(&loop);
    return;
  }
  compared_run_append(run, run->next, loop);
  g_clear_pointer(&run->next, plan_unref);
  int n_loops = (int)run->loops->len;
  run->may_grow = n_loops < count_loops_allowed(run) &&
                  stopping_reason((Loop *const *)run->loops->pdata, n_loops) == STOP_NONE;
}

static void note_result(AniComparison *self, RunTask task) {
  Timeline *now = self->session->history.now;
  // Asking for the sweep made it unsaved work; a file that was written since lacks this loop.
  now->modified |= task.kind == RUN_TASK_GROW && now->path;
  self->change_due = true;
}

void comparison_end_task(AniComparison *self) {
  if (self->worker)
    worker_cancel(self->worker);
  compared_run_unref(self->task.run);
  self->task = (RunTask){0};
}

static void take_failure(AniComparison *self, const GError *error) {
  ComparedRun *run = self->task.run;
  bool grew = self->task.kind == RUN_TASK_GROW;
  // A budget is one of the ways in which a run is meant to end, once it has something to show.
  bool is_end = grew && run->loops->len > 0 && g_error_matches(error, ANI_ERROR, ANI_ERROR_BUDGET);
  if (grew)
    run->may_grow = false;
  else
    g_ptr_array_add(run->refused, run->plans->pdata[self->task.index]);
  comparison_end_task(self);
  comparison_update(self);
  if (!is_end)
    ani_session_report_error(self->session, error);
}

static void take_loop(const Loop *loop, const GError *error, void *data) {
  AniComparison *self = data;
  if (error) {
    take_failure(self, error);
    return;
  }
  store(self->task, loop);
  note_result(self, self->task);
  comparison_end_task(self);
  session_trim_history(self->session, ani_session_get_settings(self->session));
  comparison_update(self);
}

static void take_next_plan(const Plan *next, void *data) {
  AniComparison *self = data;
  ComparedRun *run = self->task.run;
  if (plan_meshes_equal(next, compared_run_last_plan(run)))
    run->may_grow = false;
  else
    run->next = plan_ref(next);
  comparison_end_task(self);
  session_publish(self->session);
}

// Runs share their first loops, and one of a sweep is often the present run over again.
static const Loop *find_solved(AniComparison *self, RunTask task) {
  const Plan *plan = get_plan(task);
  if (plan->settings.max_dofs > 0 && plan_count_space(plan) > plan->settings.max_dofs)
    return NULL;
  const GPtrArray *runs = comparison_state(self)->runs;
  for (guint r = 0; r <= runs->len; r++) {
    const GPtrArray *loops = r < runs->len ? ((const ComparedRun *)runs->pdata[r])->loops
                                           : self->session->history.now->loops;
    const Loop *loop = task.index < (int)loops->len ? loops->pdata[task.index] : NULL;
    if (loop && loop->fields && plan_compare(loop->plan, plan) == PLAN_SAME_RESULT)
      return loop;
  }
  return NULL;
}

static void solve(AniComparison *self) {
  const Plan *wanted = get_plan(self->task);
  Settings settings = wanted->settings;
  if (self->task.kind == RUN_TASK_SOLVE) {
    // The limits under which it was once solved give way to the present budget.
    settings.max_dofs = 0;
    settings.max_memory = ani_session_get_settings(self->session)->max_memory;
  }
  g_autoptr(Plan) plan = plan_revise(wanted, wanted->problem, &settings);
  gsize budget = budget_bytes(&settings), needed = budget_forecast(plan);
  gsize held = history_trim(&self->session->history, needed < budget ? budget - needed : G_MAXSIZE);
  worker_solve(self->worker, plan, held, take_loop);
}

static void start_task(AniComparison *self, RunTask task) {
  comparison_end_task(self);
  self->task = (RunTask){task.kind, compared_run_ref(task.run), task.index};
  if (!self->worker)
    self->worker = worker_new(NULL, self);
  if (task.kind == RUN_TASK_REFINE)
    worker_refine(self->worker, task.run->loops->pdata[task.index - 1], take_next_plan);
  else
    solve(self);
}

static void remove_empty_runs(ComparisonState *state) {
  for (int number = (int)state->runs->len; number >= 1; number--) {
    const ComparedRun *run = state->runs->pdata[number - 1];
    if (run->plans->len == 0 && !run->may_grow)
      comparison_state_remove(state, number);
  }
}

void comparison_choose_task(AniComparison *self) {
  AniSession *session = self->session;
  remove_empty_runs(comparison_state(self));
  bool must_wait = ani_session_is_busy(session) || ani_session_is_dragging(session);
  RunTask task = self->stopped ? (RunTask){0} : find_task(self);
  for (const Loop *solved;
       !must_wait && task.run && task.kind != RUN_TASK_REFINE && (solved = find_solved(self, task));
       task = find_task(self)) {
    store(task, solved);
    note_result(self, task);
  }
  self->busy = task.run || (session->edit.opens && session->edit.compared->runs->len > 0);
  if (!task.run || must_wait) {
    comparison_end_task(self);
    g_clear_pointer(&self->worker, worker_free);
  } else if (task.kind != self->task.kind || task.run != self->task.run ||
             task.index != self->task.index) {
    start_task(self, task);
  }
}

double ani_comparison_get_progress(AniComparison *self) {
  const GPtrArray *runs = ani_comparison_get_runs(self);
  double sum = 0;
  for (int number = 1; number <= (int)runs->len; number++) {
    const ComparedRun *run = runs->pdata[number - 1];
    int unsolved = find_unsolved(run);
    if (unsolved >= 0)
      sum += (double)unsolved / run->plans->len;
    else if (wants_to_grow(self, number))
      sum += fmin(0.95, fmax(count_seconds(run) / run->seconds,
                             (double)run->plans->len / count_loops_allowed(run)));
    else
      sum += 1;
  }
  return runs->len > 0 ? sum / runs->len : 0;
}
