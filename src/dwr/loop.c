#include "loop-private.h"

#include "figures.h"
#include "interpolation.h"

#include <math.h>

struct LoopFields {
  Trajectory *u;
  DualSnapshots z;
};

static void fields_clear(void *data) {
  LoopFields *fields = data;
  trajectory_unref(fields->u);
  g_free(fields->z.values);
}

static void loop_clear(void *data) {
  Loop *loop = data;
  plan_unref(loop->plan);
  ranking_unref(loop->ranking);
  if (loop->fields)
    g_atomic_rc_box_release_full(loop->fields, fields_clear);
}

Loop *loop_new(const Plan *plan, const Trajectory *u, DualResult *dual) {
  const CellIndicators *cells = &dual->ranking->cells;
  Loop *loop = g_atomic_rc_box_new(Loop);
  *loop = (Loop){.plan = plan_ref(plan),
                 .eta = {cells->eta[0], cells->eta[1]},
                 .eta_mixed = cells->eta_mixed,
                 .eta_tau = dual->ranking->eta_tau,
                 .ranking = dual->ranking,
                 .fields = g_atomic_rc_box_new(LoopFields)};
  *loop->fields = (LoopFields){trajectory_ref(u), dual->snapshots};
  g_autoptr(Field) final = loop_solution(loop, plan->problem->equation->end_time);
  loop->figures = figures_measure(plan, final, dual);
  *dual = (DualResult){0};
  return loop;
}

Loop *loop_ref(const Loop *loop) {
  return g_atomic_rc_box_acquire((Loop *)loop);
}

void loop_unref(Loop *loop) {
  if (loop)
    g_atomic_rc_box_release_full(loop, loop_clear);
}

// Takes over `plan`.
static Loop *copy_loop(const Loop *loop, Plan *plan, LoopFields *fields) {
  Loop *copy = g_atomic_rc_box_new(Loop);
  *copy = *loop;
  copy->plan = plan;
  copy->ranking = ranking_ref(loop->ranking);
  copy->fields = fields ? g_atomic_rc_box_acquire(fields) : NULL;
  return copy;
}

Loop *loop_without_fields(const Loop *loop) {
  return copy_loop(loop, plan_ref(loop->plan), NULL);
}

Loop *loop_with_settings(const Loop *loop, const Settings *settings) {
  const Plan *plan = loop->plan;
  return copy_loop(loop, plan_new(plan->problem, settings, plan->mesh, plan->times), loop->fields);
}

gsize loop_field_bytes(const Loop *loop) {
  if (!loop->fields)
    return 0;
  const Trajectory *u = loop->fields->u;
  size_t n_all = u->space->n_dofs[MODES_ALL];
  size_t n_values =
      u->n_dofs * (u->basis.n * (size_t)u->n_slabs + 1) + loop->fields->z.n_kept * n_all;
  return n_values * sizeof(double) + (2 * u->space->n_slots + n_all) * sizeof(int);
}

// The time as a fraction of T.
static double fraction_of(const Loop *loop, double t) {
  double end_time = loop->plan->problem->equation->end_time;
  return end_time > 0 ? CLAMP(t / end_time, 0, 1) : 1;
}

Field *loop_solution(const Loop *loop, double t) {
  if (!loop->fields)
    return NULL;
  const Trajectory *u = loop->fields->u;
  const TimeGrid *times = loop->plan->times;
  double fraction = fraction_of(loop, t);
  int slab = time_grid_find(times, fraction);
  g_autofree double *vector = g_new(double, u->n_dofs);
  trajectory_evaluate(u, fraction > 0 ? slab : -1,
                      (fraction - times->nodes[slab]) / time_grid_step(times, slab), vector);
  return interpolate_field(u->space, MODES_LOW, vector);
}

// The kept z that is nearest to a slab.
static const double *dual_of_slab(const Loop *loop, int slab) {
  const DualSnapshots *z = &loop->fields->z;
  int from_last = loop->plan->times->n_slabs - 1 - slab;
  size_t nearest = MIN((from_last + z->stride / 2) / z->stride, z->n_kept - 1);
  return z->values + nearest * loop->fields->u->space->n_dofs[MODES_ALL];
}

Field *loop_dual(const Loop *loop, double t) {
  if (!loop->fields)
    return NULL;
  int slab = time_grid_find(loop->plan->times, fraction_of(loop, t));
  return interpolate_field(loop->fields->u->space, MODES_ALL, dual_of_slab(loop, slab));
}

Field *loop_dual_mean(const Loop *loop) {
  if (!loop->fields)
    return NULL;
  const Space *space = loop->fields->u->space;
  g_autofree double *mean = g_new0(double, space->n_dofs[MODES_ALL]);
  for (int slab = 0; slab < loop->plan->times->n_slabs; slab++) {
    const double *z = dual_of_slab(loop, slab);
    double share = time_grid_step(loop->plan->times, slab);
    for (int i = 0; i < space->n_dofs[MODES_ALL]; i++)
      mean[i] += share * z[i];
  }
  return interpolate_field(space, MODES_ALL, mean);
}

CellFacts loop_cell_facts(const Loop *loop, int cell, double t) {
  const Plan *plan = loop->plan;
  const Settings *settings = &plan->settings;
  CellFlow flow = cell_flow(plan->problem->equation, plan->mesh, cell, t);
  MapJet centre = mesh_cell_map(plan->mesh, cell, 0.5, 0.5);
  CellFacts facts = {.aspect_ratio = mesh_cell_aspect_ratio(plan->mesh, cell),
                     .peclet = flow.speed * cell_flow_length(&flow) / (2 * flow.diffusion),
                     .delta = stabilization_delta(settings->stabilization, settings->delta0,
                                                  settings->degree, &flow)};
  for (int d = 0; d < 2; d++) {
    facts.size[d] = hypot(centre.d[d].x, centre.d[d].y);
    facts.level[d] = plan->mesh->patches[cell / 4].level[d];
  }
  return facts;
}
