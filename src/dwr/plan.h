// All that determines one loop. Immutable and reference-counted.
#pragma once

#include "mesh.h"
#include "problem.h"
#include "time-grid.h"

typedef struct {
  Problem *problem;
  Settings settings;
  Mesh *mesh;
  TimeGrid *times;
} Plan;

// The coarse meshes of `mesh` and `problem` must be equal. If the problem is stationary, the plan
// takes one slab in place of `times`.
Plan *plan_new(const Problem *problem, const Settings *settings, const Mesh *mesh,
               const TimeGrid *times);
// On the problem's start mesh.
Plan *plan_new_first(const Problem *problem, const Settings *settings);
Plan *plan_ref(const Plan *plan);
void plan_unref(Plan *plan);

// Q_p nodes, boundary and hanging ones included; and slabs × (r+1), or 1 if stationary.
int plan_count_space(const Plan *plan);
int plan_count_time(const Plan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plan, plan_unref)
