// Plans and runs from a line of options.
#pragma once

#include "marks.h"
#include "problem-checks.h"
#include "solver.h"
#include "stopping.h"

// `problem` is a built-in name or the text of a file. `options` lists, with spaces between,
// KEY=VALUE for [method], GROUP.KEY=VALUE (with ":" for a space in GROUP), and perhaps first the
// name of a preset.
Plan *new_plan(const char *problem, const char *options, ...) G_GNUC_PRINTF(2, 3);
// The same on a seeded random refinement of its mesh and slabs, with random degrees if they are
// adaptive; takes over `plan`.
Plan *shake_plan(Plan *plan, guint32 seed);
// The same with a random mesh in each epoch, each made from the coarse mesh; takes over `plan`.
Plan *scatter_plan(Plan *plan, guint32 seed);

// Both take over `plan`. The second runs until a stop or a budget, and gives an array of Loop.
Loop *solve(Plan *plan);
GPtrArray *run(Plan *plan);

// J of the solution in the enriched space, by a forward sweep.
double solve_enriched(const Plan *plan);

static inline const LoopMeasures *measures_at(const GPtrArray *loops, int index) {
  return &((const Loop *)loops->pdata[index < 0 ? (int)loops->len + index : index])->measures;
}

static inline const Mesh *final_mesh_of(const GPtrArray *loops) {
  return plan_final_mesh(((const Loop *)loops->pdata[loops->len - 1])->plan);
}

// Straight cells around a hole, so that neighbours are turned and mirrored.
#define RING_MESH                                                                                  \
  "[mesh]\n"                                                                                       \
  "vertices = 0.4 0; 0 0.3; -0.3 0; 0 -0.4; 1 0.1; -0.1 1; -1 0; 0 -1\n"                           \
  "quads = 0 4 5 1; 5 1 2 6; 7 3 2 6; 4 0 3 7\n"

// No part of the data is a polynomial, or zero.
#define ROUGH_PROBLEM                                                                              \
  "[problem]\ndiffusion = 0.01\nconvection-x = 1 + y\nconvection-y = 0.3\nreaction = 0.5\n"        \
  "source = sin(3*x + t)\ninitial = cos(4*y)\nend-time = 1\n" RING_MESH                            \
  "[boundary hole]\nwhere = hypot(x, y) < 0.5\ndirichlet = exp(2*t)*sin(5*x)\n"                    \
  "[boundary rim]\nneumann = 0.1*t*y + 0.1\n"                                                      \
  "[goal]\nkind = integral\nweight = exp(x*y)\n"
