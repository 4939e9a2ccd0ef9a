#include "discrete-problem.h"

#include "estimator.h"

typedef struct {
  DiscreteProblem *result;
  const Plan *plan;
} Setup;

Discretization *discretize_epoch(Context *context, const Plan *plan, int epoch) {
  SpaceMethod method = {.family = plan_family(plan),
                        .stabilization = plan->settings.stabilization,
                        .delta0 = plan->settings.delta0};
  return discretization_new(context, plan->problem->equation, plan->times, plan->epochs[epoch],
                            method);
}

static void set_up_epoch(int epoch, void *data) {
  const Setup *job = data;
  job->result->epochs[epoch].discretization =
      discretize_epoch(job->result->context, job->plan, epoch);
}

static void link_epochs(int earlier, void *data) {
  DiscreteEpoch *pair = ((DiscreteProblem *)data)->epochs + earlier;
  pair[1].transfer = transfer_new(pair[0].discretization->space, pair[1].discretization->space);
}

DiscreteProblem *discrete_problem_new(Context *context, const Plan *plan, gsize load_bytes) {
  DiscreteProblem *self = g_new(DiscreteProblem, 1);
  *self = (DiscreteProblem){.context = context,
                            .settings = plan->settings,
                            .n_epochs = plan->n_epochs,
                            .epochs = g_new0(DiscreteEpoch, plan->n_epochs)};
  team_run(context->team, self->n_epochs, set_up_epoch, &(Setup){self, plan});
  team_run(context->team, self->n_epochs - 1, link_epochs, self);
  bool has_source = !equation_lacks(plan->problem->equation, DATUM_SOURCE);
  for (DiscreteEpoch *epoch = self->epochs; epoch < self->epochs + self->n_epochs; epoch++) {
    double bytes = right_side_kept_bytes(epoch->discretization, self->settings.time_degree);
    epoch->keeps_loads = has_source && bytes <= (double)(load_bytes - self->load_bytes);
    self->load_bytes += epoch->keeps_loads ? (gsize)bytes : 0;
  }
  return self;
}

void discrete_problem_free(DiscreteProblem *self) {
  if (!self)
    return;
  for (DiscreteEpoch *epoch = self->epochs; epoch < self->epochs + self->n_epochs; epoch++) {
    stepper_free(epoch->dual_stepper);
    right_side_free(epoch->right_side);
    transfer_free(epoch->transfer);
    discretization_free(epoch->discretization);
  }
  g_free(self->epochs);
  g_free(self);
}

Scheme primal_scheme(const Settings *settings) {
  return (Scheme){.modes = MODES_LOW, .time_degree = settings->time_degree, .supg = 1};
}

Scheme dual_scheme(const Settings *settings) {
  const ErrorEstimator *estimator = estimator_of(settings);
  return (Scheme){.modes = MODES_ALL,
                  .time_degree = settings->time_degree + estimator->extra_time_degree,
                  .supg = estimator->dual_supg,
                  .transposed = true};
}

RightSide *discrete_problem_right_side(DiscreteProblem *self, int epoch) {
  DiscreteEpoch *own = &self->epochs[epoch];
  if (!own->right_side)
    own->right_side =
        right_side_new(own->discretization, self->settings.time_degree, own->keeps_loads);
  return own->right_side;
}

Stepper *discrete_problem_dual_stepper(DiscreteProblem *self, int epoch) {
  DiscreteEpoch *own = &self->epochs[epoch];
  if (!own->dual_stepper)
    own->dual_stepper = stepper_new(own->discretization, dual_scheme(&self->settings));
  stepper_enter(own->dual_stepper, epoch_last_slab(&own->discretization->epoch));
  return own->dual_stepper;
}

void discrete_problem_leave(DiscreteProblem *self, int epoch, bool dual) {
  if (self->n_epochs == 1)
    return;
  DiscreteEpoch *own = &self->epochs[epoch];
  bool comes_again = !dual || self->keeps_factors;
  if (own->right_side && own->keeps_loads && comes_again)
    right_side_rest(own->right_side);
  else
    g_clear_pointer(&own->right_side, right_side_free);
  if (!comes_again)
    g_clear_pointer(&own->dual_stepper, stepper_free);
}
