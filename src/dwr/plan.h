// All that determines one loop. Immutable and reference-counted.
#pragma once

#include "epoch.h"
#include "line-basis.h"
#include "problem.h"
#include "time-grid.h"

typedef struct {
  Problem *problem;
  Settings settings;
  TimeGrid *times;
  int n_epochs;
  Epoch *epochs; // in order of time; they tile the slabs
} Plan;

// The coarse meshes of the meshes and of `problem` must be equal, here and below. Degrees that the
// settings do not allow give way to the nearest that they do.
Plan *plan_new_from_epochs(const Problem *problem, const Settings *settings, const TimeGrid *times,
                           int n_epochs, const Epoch *epochs);
// The same, but if `meshes` asks for another number of epochs, they are made anew, each with a mesh
// that is as fine as all those of its slabs.
Plan *plan_new_regrouped(const Problem *problem, const Settings *settings, const TimeGrid *times,
                         int n_epochs, const Epoch *epochs);
// With that mesh at all times. If the problem is stationary, one slab takes the place of `times`.
Plan *plan_new(const Problem *problem, const Settings *settings, const Mesh *mesh,
               const TimeGrid *times);
// On the problem's start mesh.
Plan *plan_new_first(const Problem *problem, const Settings *settings);
// Another problem or other settings on the same meshes and slabs, as far as they allow. Adaptive
// degrees move with `degree`.
Plan *plan_revise(const Plan *plan, const Problem *problem, const Settings *settings);
Plan *plan_ref(const Plan *plan);
void plan_unref(Plan *plan);

static inline Family plan_family(const Plan *plan) {
  return settings_adapt_degrees(&plan->settings) ? FAMILY_HIERARCHICAL : FAMILY_NODAL;
}

// The least work that takes a solver from the result of one plan to that of another.
typedef enum {
  PLAN_SAME_RESULT,
  PLAN_OTHER_GOAL,
  PLAN_OTHER_SYSTEMS,
} PlanDifference;

PlanDifference plan_compare(const Plan *a, const Plan *b);
// Whether both have the same slabs, epochs and meshes.
bool plan_meshes_equal(const Plan *a, const Plan *b);

// The slab that holds time t; at the border of two, the earlier one.
int plan_find_slab(const Plan *plan, double t);
// The time at which a slab starts; `slab` may be the number of slabs.
double plan_slab_start(const Plan *plan, int slab);
// The number of the epoch that holds time t.
int plan_find_epoch(const Plan *plan, double t);

static inline const Mesh *plan_mesh_at(const Plan *plan, double t) {
  return plan->epochs[plan_find_epoch(plan, t)].mesh;
}

static inline const Mesh *plan_final_mesh(const Plan *plan) {
  return plan->epochs[plan->n_epochs - 1].mesh;
}

// Of all meshes.
int plan_greatest_degree(const Plan *plan);
// The mesh with the most unknowns.
const Mesh *plan_largest_mesh(const Plan *plan);
// Its nodes, boundary and hanging ones included; slabs × (r+1), or 1 if stationary; and the sum
// of each slab's product of the two.
int plan_count_space(const Plan *plan);
int plan_count_time(const Plan *plan);
gint64 plan_count_total(const Plan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plan, plan_unref)
