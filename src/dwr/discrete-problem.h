// A plan's discrete problem, the paper's equation (9), epoch by epoch: what the primal and the dual
// sweep share.
#pragma once

#include "jump.h"
#include "plan.h"
#include "stepper.h"

typedef struct {
  Discretization *discretization;
  Transfer *transfer;    // from the epoch before; NULL in the first
  RightSide *right_side; // NULL until a sweep comes here
  Stepper *dual_stepper; // likewise
  bool keeps_loads;      // from one sweep to the next
} DiscreteEpoch;

typedef struct {
  Context *context;
  Settings settings;
  int n_epochs;
  DiscreteEpoch *epochs;
  // Whether the dual's factors outlast its sweep, for another goal. Those of a lone epoch always
  // do.
  bool keeps_factors;
  bool without_estimate; // see SolveOptions
  gsize load_bytes;      // the most that kept loads take
} DiscreteProblem;

// Told as each slab of a sweep ends.
typedef struct {
  void (*report)(double fraction, void *data);
  void *data;
} SweepProgress;

// `context` must outlive the result. Loads are kept for as many epochs as fit into `load_bytes`.
DiscreteProblem *discrete_problem_new(Context *context, const Plan *plan, gsize load_bytes);
void discrete_problem_free(DiscreteProblem *self);

Discretization *discretize_epoch(Context *context, const Plan *plan, int epoch);
Scheme primal_scheme(const Settings *settings);
Scheme dual_scheme(const Settings *settings);

RightSide *discrete_problem_right_side(DiscreteProblem *self, int epoch);
// The dual's stepper, with the epoch's last slab entered. May run beside a sweep of another epoch,
// or the primal sweep of any.
Stepper *discrete_problem_dual_stepper(DiscreteProblem *self, int epoch);
// A sweep is done with an epoch: frees what is not to be kept.
void discrete_problem_leave(DiscreteProblem *self, int epoch, bool dual);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DiscreteProblem, discrete_problem_free)
