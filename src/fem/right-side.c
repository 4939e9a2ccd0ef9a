#include "right-side.h"

struct RightSide {
  const Discretization *discretization;
  LoadSum *loads;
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

// One load serves all materials if they have the same source.
static int count_sources(const Equation *equation) {
  return equation_shared_datum(equation, DATUM_SOURCE) ? 1 : equation->n_materials;
}

static void add_sources(LoadSum *loads, bool keeps) {
  const Discretization *discretization = loads->discretization;
  const Equation *equation = discretization->equation;
  for (int m = 0, n = count_sources(equation); m < n; m++) {
    const Formula *source = equation->materials[m].data[DATUM_SOURCE];
    if (formula_is_zero(source))
      continue;
    Load *load = load_new(discretization, "source", source, (Disc){.radius = 0}, true);
    if (n > 1)
      load_confine(load, m);
    // Otherwise each sweep takes the data at times of its own.
    if (keeps && discretization->autonomous)
      load_keep_slabs(load);
    g_ptr_array_add(loads->in_cells, load);
  }
}

RightSide *right_side_new(const Discretization *discretization, int time_degree, bool keeps) {
  RightSide *self = g_new(RightSide, 1);
  *self = (RightSide){.discretization = discretization,
                      .loads = load_sum_new(discretization),
                      .rule = time_rule(time_degree, discretization->stationary)};
  add_sources(self->loads, keeps);
  for (int k = 0; k < discretization->equation->n_parts; k++) {
    const BoundaryPart *part = &discretization->equation->parts[k];
    if (part->kind != BOUNDARY_DIRICHLET && !formula_is_zero(part->value))
      g_ptr_array_add(self->loads->on_sides,
                      side_load_new(discretization, discretization->boundary->pieces[k].name,
                                    part->value, k, SIDE_LENGTH));
  }
  return self;
}

double right_side_kept_bytes(const Discretization *discretization, int time_degree) {
  return 2.0 * sizeof(double) * time_rule(time_degree, discretization->stationary).n *
         (double)discretization->space->n_slots * discretization->epoch.n_slabs *
         count_sources(discretization->equation);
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
  load_sum_free(self->loads);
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
  load_sum_set_slab(self->loads, slab, &self->rule, autonomous);
  return &self->rule;
}

void right_side_combine(const RightSide *self, const double *weights, double *cellwise) {
  load_sum_combine(self->loads, LOAD_GALERKIN, weights, cellwise);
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
  load_sum_combine(self->loads, LOAD_SUPG, weights, self->load.supg + first);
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
  load->is_zero = load_sum_is_empty(self->loads);
  if (!load->is_zero) {
    right_side_sample(self, slab, basis);
    team_run(discretization->context->team, basis->n, project_point, &(Projection){self, basis});
  }
  return load;
}

const LoadSum *right_side_loads(const RightSide *self) {
  return self->loads;
}
