#include "plan.h"

Plan *plan_new(const Problem *problem, const Settings *settings, const Mesh *mesh,
               const TimeGrid *times) {
  Plan *plan = g_atomic_rc_box_new0(Plan);
  plan->problem = problem_ref(problem);
  plan->settings = *settings;
  plan->mesh = mesh_ref(mesh);
  plan->times =
      equation_is_stationary(problem->equation) ? time_grid_new_uniform(1) : time_grid_ref(times);
  return plan;
}

Plan *plan_new_first(const Problem *problem, const Settings *settings) {
  g_autoptr(Mesh) mesh = mesh_new_uniform(problem->equation->coarse, problem->refine);
  g_autoptr(TimeGrid) times = time_grid_new_uniform(settings->slabs);
  return plan_new(problem, settings, mesh, times);
}

static void plan_clear(void *data) {
  Plan *plan = data;
  problem_unref(plan->problem);
  mesh_unref(plan->mesh);
  time_grid_unref(plan->times);
}

Plan *plan_ref(const Plan *plan) {
  return g_atomic_rc_box_acquire((Plan *)plan);
}

void plan_unref(Plan *plan) {
  if (plan)
    g_atomic_rc_box_release_full(plan, plan_clear);
}

int plan_count_space(const Plan *plan) {
  gint64 n = mesh_count_nodes(plan->mesh, plan->settings.degree);
  return (int)MIN(n, G_MAXINT);
}

int plan_count_time(const Plan *plan) {
  if (equation_is_stationary(plan->problem->equation))
    return 1;
  return plan->times->n_slabs * (plan->settings.time_degree + 1);
}
