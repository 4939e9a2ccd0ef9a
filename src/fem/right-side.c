#include "right-side.h"

#include "neumann.h"

struct RightSide {
  const Discretization *discretization;
  Load *source;
  Neumann *neumann;
  TimeRule rule;
  SlabLoad load;
  size_t room; // in each of the load's arrays
};

void slab_load_open(SlabLoad *self) {
  if (!self->is_zero)
    return;
  memset(self->galerkin, 0, self->n_entries * sizeof(double));
  memset(self->supg, 0, self->n_entries * sizeof(double));
  self->is_zero = false;
}

RightSide *right_side_new(const Discretization *discretization, int time_degree, bool keeps) {
  RightSide *self = g_new(RightSide, 1);
  *self = (RightSide){.discretization = discretization,
                      .source = load_new(discretization, "source", discretization->equation->source,
                                         (Disc){.radius = 0}, true),
                      .neumann = neumann_new(discretization),
                      .rule = time_rule(time_degree, discretization->stationary)};
  // Otherwise each sweep takes the data at times of its own.
  if (keeps && discretization->autonomous)
    load_keep_slabs(self->source);
  return self;
}

double right_side_kept_bytes(const Discretization *discretization, int time_degree) {
  return 2.0 * sizeof(double) * time_rule(time_degree, discretization->stationary).n *
         (double)discretization->space->n_slots * discretization->epoch.n_slabs;
}

void right_side_rest(RightSide *self) {
  g_clear_pointer(&self->load.galerkin, g_free);
  g_clear_pointer(&self->load.supg, g_free);
  self->room = 0;
}

void right_side_free(RightSide *self) {
  if (!self)
    return;
  right_side_rest(self);
  load_free(self->source);
  neumann_free(self->neumann);
  g_free(self);
}

const TimeRule *right_side_sample(RightSide *self, int slab, const TimeBasis *basis) {
  bool autonomous = self->discretization->autonomous;
  // Coefficients that vary are taken at the scheme's own points. The data must be too, or the exact
  // solution would leave a residual there for SUPG to act on.
  if (!autonomous) {
    self->rule.n = basis->n;
    memcpy(self->rule.points, basis->points, sizeof basis->points);
    memcpy(self->rule.weights, basis->weights, sizeof basis->weights);
  }
  load_set_slab(self->source, slab, &self->rule, autonomous);
  neumann_set_slab(self->neumann, slab, &self->rule, autonomous);
  return &self->rule;
}

void right_side_combine(const RightSide *self, const double *weights, double *cellwise) {
  load_combine(self->source, LOAD_GALERKIN, weights, cellwise);
  neumann_add(self->neumann, weights, cellwise);
}

typedef struct {
  const RightSide *right_side;
  const TimeBasis *basis;
} Projection;

static void project_point(int k, void *data) {
  const Projection *job = data;
  const RightSide *self = job->right_side;
  size_t first = k * self->discretization->space->n_slots;
  double weights[MAX_TIME_SAMPLES];
  time_basis_project(job->basis, &self->rule, k, weights);
  right_side_combine(self, weights, self->load.galerkin + first);
  load_combine(self->source, LOAD_SUPG, weights, self->load.supg + first);
}

SlabLoad *right_side_project(RightSide *self, int slab, const TimeBasis *basis) {
  const Discretization *discretization = self->discretization;
  SlabLoad *load = &self->load;
  load->n_entries = basis->n * discretization->space->n_slots;
  if (load->n_entries > self->room) {
    right_side_rest(self);
    self->room = load->n_entries;
    load->galerkin = g_new(double, self->room);
    load->supg = g_new(double, self->room);
  }
  load->is_zero =
      formula_is_zero(discretization->equation->source) && neumann_is_zero(self->neumann);
  if (!load->is_zero) {
    right_side_sample(self, slab, basis);
    team_run(discretization->context->team, basis->n, project_point, &(Projection){self, basis});
  }
  return load;
}

const Load *right_side_source(const RightSide *self) {
  return self->source;
}

const TimeRule *right_side_neumann_samples(const RightSide *self, int part) {
  return neumann_samples_in_time(self->neumann, part);
}
