#include "loop-private.h"

#include "interpolation.h"
#include "measures.h"

#include <math.h>

struct LoopFields {
  Solution *u;
  Snapshots *snapshots;
};

static void fields_clear(void *data) {
  LoopFields *fields = data;
  snapshots_free(fields->snapshots);
  solution_unref(fields->u);
}

static void loop_clear(void *data) {
  Loop *loop = data;
  plan_unref(loop->plan);
  indicators_unref(loop->indicators);
  if (loop->fields)
    g_atomic_rc_box_release_full(loop->fields, fields_clear);
}

Loop *loop_new(const Plan *plan, const Solution *u, DualResult *dual) {
  Loop *loop = g_atomic_rc_box_new(Loop);
  *loop = (Loop){.plan = plan_ref(plan),
                 .indicators = g_steal_pointer(&dual->indicators),
                 .fields = g_atomic_rc_box_new(LoopFields)};
  *loop->fields = (LoopFields){solution_ref(u), g_steal_pointer(&dual->snapshots)};
  loop->measures = measures_take(loop, dual);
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
  copy->indicators = indicators_ref(loop->indicators);
  copy->fields = fields ? g_atomic_rc_box_acquire(fields) : NULL;
  return copy;
}

Loop *loop_without_fields(const Loop *loop) {
  return copy_loop(loop, plan_ref(loop->plan), NULL);
}

Loop *loop_with_settings(const Loop *loop, const Settings *settings) {
  return copy_loop(loop, plan_revise(loop->plan, loop->plan->problem, settings), loop->fields);
}

gsize loop_field_bytes(const Loop *loop) {
  const LoopFields *fields = loop->fields;
  return fields ? solution_bytes(fields->u) + snapshots_bytes(fields->snapshots) : 0;
}

const Solution *loop_primal(const Loop *loop) {
  return loop->fields->u;
}

static const Trajectory *trajectory_at(const Loop *loop, double t) {
  return &loop->fields->u->epochs[plan_find_epoch(loop->plan, t)];
}

Field *loop_solution(const Loop *loop, double t) {
  if (!loop->fields)
    return NULL;
  const Trajectory *u = trajectory_at(loop, t);
  const TimeGrid *times = loop->plan->times;
  double end_time = loop->plan->problem->equation->end_time;
  double fraction = end_time > 0 ? CLAMP(t / end_time, 0, 1) : 1;
  int slab = plan_find_slab(loop->plan, t);
  g_autofree double *vector = g_new(double, u->n_dofs);
  trajectory_evaluate(u, fraction > 0 ? slab : -1,
                      (fraction - times->nodes[slab]) / time_grid_step(times, slab), vector);
  return interpolate_field(u->space, MODES_LOW, vector);
}

static const Snapshot *snapshot_at(const Loop *loop, double t) {
  return snapshots_find(loop->fields->snapshots, trajectory_at(loop, t),
                        plan_find_slab(loop->plan, t));
}

Field *loop_dual(const Loop *loop, double t) {
  if (!loop->fields)
    return NULL;
  return interpolate_field(trajectory_at(loop, t)->space, MODES_ALL, snapshot_at(loop, t)->z);
}

Field *loop_dual_mean(const Loop *loop) {
  g_assert(loop->plan->n_epochs == 1);
  if (!loop->fields)
    return NULL;
  const Trajectory *u = loop->fields->u->epochs;
  g_autofree double *mean = g_new0(double, u->space->n_dofs[MODES_ALL]);
  for (int slab = 0; slab < u->n_slabs; slab++)
    dense_add(u->space->n_dofs[MODES_ALL], time_grid_step(loop->plan->times, slab),
              snapshots_find(loop->fields->snapshots, u, slab)->z, mean);
  return interpolate_field(u->space, MODES_ALL, mean);
}

const IndicatorSum *loop_indicators(const Loop *loop, double t, IndicatorScope scope) {
  if (scope == INDICATORS_OF_SLAB && loop->fields)
    return &snapshot_at(loop, t)->indicators;
  return &loop->indicators->epochs[plan_find_epoch(loop->plan, t)].whole;
}

CellFacts loop_cell_facts(const Loop *loop, int cell, double t) {
  const Plan *plan = loop->plan;
  const Settings *settings = &plan->settings;
  const Mesh *mesh = plan_mesh_at(plan, t);
  CellFlow flow = cell_flow(plan->problem->equation, mesh, cell, t);
  MapJet centre = mesh_cell_map(mesh, cell, 0.5, 0.5);
  CellFacts facts = {.aspect_ratio = mesh_cell_aspect_ratio(mesh, cell),
                     .peclet = flow.speed * cell_flow_length(&flow) / (2 * flow.diffusion),
                     .delta =
                         stabilization_delta(settings->stabilization, settings->delta0, &flow)};
  for (int d = 0; d < 2; d++) {
    facts.size[d] = hypot(centre.d[d].x, centre.d[d].y);
    facts.level[d] = mesh->patches[cell / 4].level[d];
    facts.degree[d] = mesh->patches[cell / 4].degree[d];
  }
  return facts;
}
