// Runs one job at a time on a thread of its own, and reports on the main loop. A newer job cancels
// the older, whose result is then never reported. A job that does not heed that soon, as within a
// factorisation, is left behind on its thread. Nothing here ever waits for a job.
#pragma once

#include "solver.h"

typedef struct Worker Worker;

// Exactly one of `loop` and `error` is set. Both are lent. May start the next job or free the
// worker.
typedef void (*WorkerSolved)(const Loop *loop, const GError *error, void *data);
typedef void (*WorkerRefined)(const Plan *next, void *data);
typedef void (*WorkerProgress)(SolveStage stage, double fraction, void *data);

// `progress` may be NULL.
Worker *worker_new(WorkerProgress progress, void *data);
void worker_free(Worker *worker);

// `bytes_in_use` is what the caller's other loops hold of the memory budget.
void worker_solve(Worker *worker, const Plan *plan, gsize bytes_in_use, WorkerSolved done);
// The same for a loop that has u, z and J, but no estimate.
void worker_preview(Worker *worker, const Plan *plan, gsize bytes_in_use, WorkerSolved done);
// Finds the plan that the loop's marks lead to.
void worker_refine(Worker *worker, const Loop *loop, WorkerRefined done);
void worker_cancel(Worker *worker);

// The room that a solve gives to z; with the same room a loop comes out the same.
gsize worker_dual_bytes(const Plan *plan);
// max-dofs ends a run, but is not to forbid recomputing a loop that exists.
Plan *worker_lift_max_dofs(const Plan *plan);

// The jobs of all workers that still have a thread, those left behind included.
int worker_count_threads(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Worker, worker_free)
