#include "plan.h"

#include "overlap.h"

static Mesh *fit_degrees(const Mesh *mesh, const Settings *settings, int shift) {
  if (settings_adapt_degrees(settings))
    return mesh_shift_degrees(mesh, shift, 1, settings->max_degree);
  return mesh_shift_degrees(mesh, 0, settings->degree, settings->degree);
}

Plan *plan_new_from_epochs(const Problem *problem, const Settings *settings, const TimeGrid *times,
                           int n_epochs, const Epoch *epochs) {
  Plan *plan = g_atomic_rc_box_new(Plan);
  *plan = (Plan){.problem = problem_ref(problem),
                 .settings = *settings,
                 .times = time_grid_ref(times),
                 .n_epochs = n_epochs,
                 .epochs = g_memdup2(epochs, n_epochs * sizeof *epochs)};
  for (int k = 0; k < n_epochs; k++)
    plan->epochs[k].mesh = fit_degrees(epochs[k].mesh, settings, 0);
  return plan;
}

// The first slab of epoch k of n that are about equally long. It lies after `previous`, and leaves
// a slab for each later epoch.
static int find_border(const TimeGrid *times, int k, int n, int previous) {
  double fraction = (double)k / n;
  int slab = time_grid_find(times, fraction);
  slab += times->nodes[slab + 1] - fraction <= fraction - times->nodes[slab];
  return CLAMP(slab, previous + 1, times->n_slabs - (n - k));
}

static Mesh *overlay_meshes(int n_epochs, const Epoch *epochs, int first_slab, int last_slab) {
  const Epoch *epoch = &epochs[epochs_find(n_epochs, epochs, first_slab)];
  Mesh *mesh = mesh_ref(epoch->mesh);
  while (epoch + 1 < epochs + n_epochs && epoch_last_slab(epoch) < last_slab) {
    g_autoptr(Mesh) so_far = mesh;
    mesh = mesh_overlay(so_far, (++epoch)->mesh);
  }
  return mesh;
}

Plan *plan_new_regrouped(const Problem *problem, const Settings *settings, const TimeGrid *times,
                         int n_epochs, const Epoch *epochs) {
  int n = settings->meshes == MESHES_AUTO   ? n_epochs
          : settings->meshes == MESHES_SLAB ? times->n_slabs
                                            : MIN(settings->meshes, times->n_slabs);
  if (n == n_epochs)
    return plan_new_from_epochs(problem, settings, times, n_epochs, epochs);
  g_autofree Epoch *regrouped = g_new0(Epoch, n);
  for (int k = 0, first = 0; k < n; first += regrouped[k++].n_slabs) {
    int end = find_border(times, k + 1, n, first);
    regrouped[k] = (Epoch){.mesh = overlay_meshes(n_epochs, epochs, first, end - 1),
                           .first_slab = first,
                           .n_slabs = end - first};
  }
  Plan *plan = plan_new_from_epochs(problem, settings, times, n, regrouped);
  for (int k = 0; k < n; k++)
    mesh_unref(regrouped[k].mesh);
  return plan;
}

Plan *plan_new(const Problem *problem, const Settings *settings, const Mesh *mesh,
               const TimeGrid *times) {
  g_autoptr(TimeGrid) slabs =
      equation_is_stationary(problem->equation) ? time_grid_new_uniform(1) : time_grid_ref(times);
  Epoch all = {.mesh = (Mesh *)mesh, .n_slabs = slabs->n_slabs};
  return plan_new_regrouped(problem, settings, slabs, 1, &all);
}

Plan *plan_new_first(const Problem *problem, const Settings *settings) {
  g_autoptr(Mesh) mesh =
      mesh_new_uniform(problem->equation->coarse, problem->refine, settings->degree);
  g_autoptr(TimeGrid) times = time_grid_new_uniform(settings->slabs);
  return plan_new(problem, settings, mesh, times);
}

Plan *plan_revise(const Plan *plan, const Problem *problem, const Settings *settings) {
  int n = plan->n_epochs, shift = settings->degree - plan->settings.degree;
  g_autofree Epoch *epochs = g_memdup2(plan->epochs, n * sizeof *epochs);
  for (int k = 0; k < n; k++)
    epochs[k].mesh = fit_degrees(epochs[k].mesh, settings, shift);
  Plan *revised;
  if (equation_is_stationary(problem->equation) ||
      equation_is_stationary(plan->problem->equation)) {
    g_autoptr(TimeGrid) times = time_grid_new_uniform(settings->slabs);
    revised = plan_new(problem, settings, epochs[n - 1].mesh, times);
  } else if (settings->meshes != plan->settings.meshes) {
    revised = plan_new_regrouped(problem, settings, plan->times, n, epochs);
  } else {
    revised = plan_new_from_epochs(problem, settings, plan->times, n, epochs);
  }
  for (int k = 0; k < n; k++)
    mesh_unref(epochs[k].mesh);
  return revised;
}

static void plan_clear(void *data) {
  Plan *plan = data;
  problem_unref(plan->problem);
  time_grid_unref(plan->times);
  for (int k = 0; k < plan->n_epochs; k++)
    mesh_unref(plan->epochs[k].mesh);
  g_free(plan->epochs);
}

Plan *plan_ref(const Plan *plan) {
  return g_atomic_rc_box_acquire((Plan *)plan);
}

void plan_unref(Plan *plan) {
  if (plan)
    g_atomic_rc_box_release_full(plan, plan_clear);
}

bool plan_meshes_equal(const Plan *a, const Plan *b) {
  if (a->n_epochs != b->n_epochs || !time_grid_equal(a->times, b->times))
    return false;
  for (int k = 0; k < a->n_epochs; k++)
    if (a->epochs[k].n_slabs != b->epochs[k].n_slabs ||
        !mesh_equal(a->epochs[k].mesh, b->epochs[k].mesh))
      return false;
  return true;
}

PlanDifference plan_compare(const Plan *a, const Plan *b) {
  if (a->problem->equation != b->problem->equation ||
      settings_differ(&a->settings, &b->settings, SETTING_AFFECTS_START) ||
      settings_differ(&a->settings, &b->settings, SETTING_AFFECTS_SOLUTION) ||
      !plan_meshes_equal(a, b))
    return PLAN_OTHER_SYSTEMS;
  return a->problem == b->problem ? PLAN_SAME_RESULT : PLAN_OTHER_GOAL;
}

int plan_find_slab(const Plan *plan, double t) {
  double end_time = plan->problem->equation->end_time;
  return time_grid_find(plan->times, end_time > 0 ? t / end_time : 1);
}

double plan_slab_start(const Plan *plan, int slab) {
  return plan->times->nodes[slab] * plan->problem->equation->end_time;
}

int plan_find_epoch(const Plan *plan, double t) {
  return epochs_find(plan->n_epochs, plan->epochs, plan_find_slab(plan, t));
}

int plan_greatest_degree(const Plan *plan) {
  int degree = 0;
  for (int k = 0; k < plan->n_epochs; k++)
    degree = MAX(degree, plan->epochs[k].mesh->greatest_degree);
  return degree;
}

const Mesh *plan_largest_mesh(const Plan *plan) {
  const Mesh *largest = plan->epochs[0].mesh;
  for (int k = 1; k < plan->n_epochs; k++)
    if (plan->epochs[k].mesh->n_nodes > largest->n_nodes)
      largest = plan->epochs[k].mesh;
  return largest;
}

int plan_count_space(const Plan *plan) {
  return (int)MIN(plan_largest_mesh(plan)->n_nodes, G_MAXINT);
}

int plan_count_time(const Plan *plan) {
  if (equation_is_stationary(plan->problem->equation))
    return 1;
  return plan->times->n_slabs * (plan->settings.time_degree + 1);
}

gint64 plan_count_total(const Plan *plan) {
  gint64 n = 0;
  for (const Epoch *epoch = plan->epochs; epoch < plan->epochs + plan->n_epochs; epoch++)
    n += epoch->mesh->n_nodes * epoch->n_slabs;
  return n * (plan_count_time(plan) / plan->times->n_slabs);
}
