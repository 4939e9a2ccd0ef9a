// Computes loops. A solver keeps the factors and the primal solution of its last plan, so a plan
// that differs only in its goal costs only the dual sweep. One thread at a time may use a solver.
#pragma once

#include "loop.h"

#include <gio/gio.h>

typedef struct Solver Solver;

typedef enum {
  STAGE_ASSEMBLE,
  STAGE_SOLVE,
  STAGE_DUAL, // estimates as it goes
} SolveStage;

// All zero is a valid choice.
typedef struct {
  GCancellable *cancellable; // heeded between slabs and factorisations
  // Called often, from any of the solver's threads, one at a time. `fraction` is of the whole loop.
  void (*progress)(SolveStage stage, double fraction, void *data);
  void *data;
  // Room for z and the indicators of single slabs. The last slab of each mesh always keeps them;
  // others do, evenly spread, while they fit. loop_dual takes the nearest that did.
  gsize dual_bytes;
  gsize factor_bytes;    // room to keep the factors of several meshes, in case the goal moves
  gsize bytes_in_use;    // held by the caller's other loops; counts against the memory budget
  bool without_estimate; // only u, z and J: the loop's indicators and η are zero
} SolveOptions;

// `n_threads` = 0 takes one per processor. Results do not depend on it.
Solver *solver_new(int n_threads);
void solver_free(Solver *solver);

// Fails with ANI_ERROR_BUDGET (max-dofs or max-memory, before any large allocation), _INPUT (data
// that are not finite, ε ≤ 0; says where), _COMPUTATION or _CANCELLED. `options` may be NULL.
Loop *solver_solve(Solver *solver, const Plan *plan, const SolveOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Solver, solver_free)
