#include "compared-run.h"

ComparedRun *compared_run_new(void) {
  ComparedRun *run = g_rc_box_new(ComparedRun);
  *run = (ComparedRun){.plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref),
                       .loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref),
                       .refused = g_ptr_array_new()};
  return run;
}

ComparedRun *compared_run_ref(ComparedRun *run) {
  return g_rc_box_acquire(run);
}

static void compared_run_clear(void *data) {
  ComparedRun *run = data;
  g_ptr_array_unref(run->plans);
  g_ptr_array_unref(run->loops);
  g_ptr_array_unref(run->refused);
  plan_unref(run->next);
}

void compared_run_unref(ComparedRun *run) {
  if (run)
    g_rc_box_release_full(run, compared_run_clear);
}

void compared_run_append(ComparedRun *run, const Plan *plan, const Loop *loop) {
  g_ptr_array_add(run->plans, plan_ref(plan));
  g_ptr_array_add(run->loops, loop ? loop_ref(loop) : NULL);
}

const Plan *compared_run_last_plan(const ComparedRun *run) {
  return run->plans->len > 0 ? run->plans->pdata[run->plans->len - 1] : run->next;
}

gint64 compared_run_count_unknowns(const ComparedRun *run, int index) {
  const Loop *loop = run->loops->pdata[index];
  return loop ? loop->measures.n_total : plan_count_total(run->plans->pdata[index]);
}

int compared_run_find_nearest(const ComparedRun *run, gint64 unknowns) {
  Plan *const *plans = (Plan *const *)run->plans->pdata;
  int last = (int)run->plans->len - 1, nearest = -1;
  double least = INFINITY;
  for (int i = last; i >= 0 && plans[i]->problem == plans[last]->problem; i--) {
    double ratio = cost_ratio(compared_run_count_unknowns(run, i), unknowns);
    if (ratio < least) {
      least = ratio;
      nearest = i;
    }
  }
  return nearest;
}

bool compared_run_was_refused(const ComparedRun *run, int index) {
  return g_ptr_array_find(run->refused, run->plans->pdata[index], NULL);
}
