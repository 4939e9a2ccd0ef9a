#include "history.h"

#include "dense.h"
#include "discrete-problem.h"
#include "loop-private.h"
#include "polynomials.h"

static TimeRule equal_steps(const Plan *plan) {
  TimeRule rule = {.n = plan->settings.time_degree + 2};
  for (int q = 0; q < rule.n; q++)
    rule.points[q] = (q + 1.0) / rule.n;
  return rule;
}

static void append_slab(GArray *history, const Plan *plan, int slab, const TimeRule *rule,
                        const double *values) {
  double start = plan_slab_start(plan, slab), end = plan_slab_start(plan, slab + 1);
  for (int q = 0; q < rule->n; q++) {
    TimedValue entry = {end - (1 - rule->points[q]) * (end - start), values[q]};
    g_array_append_val(history, entry);
  }
}

GArray *history_of_goal(const Loop *loop, GCancellable *cancellable, GError **error) {
  const Plan *plan = loop->plan;
  g_autoptr(GArray) history = g_array_new(false, false, sizeof(TimedValue));
  Context context = {.cancellable = cancellable};
  TimeRule rule = equal_steps(plan);
  for (int number = 0; number < plan->n_epochs && context_is_sound(&context); number++) {
    const Epoch *epoch = &plan->epochs[number];
    g_autoptr(Discretization) discretization = discretize_epoch(&context, plan, number);
    g_autoptr(Functional) goal = functional_new_sampler(discretization, &plan->problem->goal,
                                                        &loop_primal(loop)->epochs[number], &rule);
    for (int slab = epoch->first_slab; slab <= epoch_last_slab(epoch) && context_is_sound(&context);
         slab++) {
      double values[MAX_TIME_SAMPLES];
      functional_sample(goal, slab, values);
      append_slab(history, plan, slab, &rule, values);
    }
  }
  if (context_is_sound(&context))
    return g_steal_pointer(&history);
  context_propagate(&context, error);
  return NULL;
}

// u at the slab's points in time, and at the place `xi` of a cell.
static void evaluate_in_cell(const Trajectory *u, int slab, int cell, const double xi[2],
                             double *values) {
  const Basis *basis = space_cell_basis(u->space, cell);
  for (int k = 0; k < u->basis.n; k++) {
    double local[MAX_MODES];
    space_gather(u->space, MODES_LOW, trajectory_point(u, slab, k), cell, local);
    values[k] = basis_value_at(basis, local, xi);
  }
}

GArray *history_of_point(const Loop *loop, Point point) {
  const Solution *solution = loop_primal(loop);
  g_autoptr(GArray) history = g_array_new(false, false, sizeof(TimedValue));
  TimeRule rule = equal_steps(loop->plan);
  for (const Trajectory *u = solution->epochs; u < solution->epochs + solution->n_epochs; u++) {
    double xi[2];
    int cell = mesh_locate(u->space->mesh, point, xi);
    if (cell < 0)
      return NULL;
    for (int slab = u->first_slab; slab < u->first_slab + u->n_slabs; slab++) {
      double at_points[MAX_TIME_POINTS], shapes[MAX_TIME_POINTS], values[MAX_TIME_SAMPLES];
      evaluate_in_cell(u, slab, cell, xi, at_points);
      for (int q = 0; q < rule.n; q++) {
        lagrange_values(u->basis.n, u->basis.points, rule.points[q], shapes);
        values[q] = dense_dot(u->basis.n, shapes, at_points);
      }
      append_slab(history, loop->plan, slab, &rule, values);
    }
  }
  return g_steal_pointer(&history);
}
