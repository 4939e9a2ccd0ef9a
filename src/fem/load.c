#include "load.h"

#include "dense.h"
#include "quadrature.h"

enum {
  CELLS_PER_TASK = 32,
  SLOTS_PER_TASK = 1 << 15,
};

struct Load {
  Terms terms;
  int n_parts;     // per term: the Galerkin part, and perhaps the SUPG part
  double *vectors; // cellwise, by term and part
};

Load *load_new(Discretization *discretization, const char *name, const Formula *formula,
               Disc support, bool with_supg) {
  Load *self = g_new0(Load, 1);
  self->n_parts = with_supg && discretization->delta0 > 0 ? 2 : 1;
  terms_init(&self->terms, discretization, name, formula, support,
             self->n_parts == 1 || discretization->steady);
  return self;
}

void load_free(Load *self) {
  if (!self)
    return;
  terms_clear(&self->terms);
  g_free(self->vectors);
  g_free(self);
}

static double *cell_vector(const Load *self, int number, int cell) {
  const Space *space = self->terms.discretization->space;
  return self->vectors + number * space->n_slots + (size_t)cell * space->basis.n_modes[MODES_ALL];
}

// δ·b·∇ξ_d at the tile's points.
static void upwind_factors(const Discretization *discretization, const Tile *tile, double t,
                           double factors[2][MAX_TILE_POINTS]) {
  double delta = discretization_delta(discretization, tile->cell, t), b[2][MAX_TILE_POINTS];
  for (int d = 0; d < 2; d++)
    formula_evaluate_array(discretization->equation->convection[d], tile->n_points, tile->x,
                           tile->y, t, b[d]);
  for (int q = 0; q < tile->n_points; q++) {
    const Point *d = tile->jets[q].d;
    double scale = delta / map_jet_determinant(&tile->jets[q]);
    factors[0][q] = scale * (b[0][q] * d[1].y - b[1][q] * d[1].x);
    factors[1][q] = scale * (b[1][q] * d[0].x - b[0][q] * d[0].y);
  }
}

static void test_tile(Tile *tile, void *data) {
  const Load *self = data;
  const Discretization *discretization = self->terms.discretization;
  double upwind[2][MAX_TILE_POINTS], flux[MAX_TILE_POINTS];
  for (int s = 0; s < self->terms.n; s++) {
    double *values = tile->values[s];
    for (int q = 0; q < tile->n_points; q++)
      values[q] *= tile->weights[q];
    tile_test(tile, -1, values, cell_vector(self, s * self->n_parts, tile->cell));
    if (self->n_parts == 1)
      continue;
    if (s == 0 || !discretization->steady)
      upwind_factors(discretization, tile, self->terms.times[s], upwind);
    for (int d = 0; d < 2; d++) {
      for (int q = 0; q < tile->n_points; q++)
        flux[q] = values[q] * upwind[d][q];
      tile_test(tile, d, flux, cell_vector(self, 2 * s + 1, tile->cell));
    }
  }
}

static void integrate_range(int begin, int end, void *data) {
  Load *self = data;
  const Space *space = self->terms.discretization->space;
  int n_vectors = self->terms.n * self->n_parts;
  for (int number = 0; number < n_vectors; number++)
    memset(cell_vector(self, number, begin), 0,
           sizeof(double) * (end - begin) * space->basis.n_modes[MODES_ALL]);
  quadrature_visit(&self->terms, begin, end, test_tile, self);
  for (int number = 0; number < n_vectors; number++)
    for (int cell = begin; cell < end; cell++)
      space_fold(space, MODES_ALL, cell, cell_vector(self, number, cell), 1, 1, 0);
}

void load_set_slab(Load *self, int slab, const TimeRule *rule, bool projected) {
  const Discretization *discretization = self->terms.discretization;
  if (!terms_set_slab(&self->terms, slab, rule, projected) || self->terms.n == 0)
    return;
  const Space *space = discretization->space;
  self->vectors = g_renew(double, self->vectors, space->n_slots * self->terms.n * self->n_parts);
  team_run_ranges(discretization->team, space->mesh->n_cells, CELLS_PER_TASK, integrate_range,
                  self);
}

typedef struct {
  const Load *load;
  double factors[2 * MAX_TERMS];
  double *cellwise;
} Combination;

static void combine_range(int begin, int end, void *data) {
  const Combination *job = data;
  const Load *self = job->load;
  if (self->terms.n == 0)
    memset(job->cellwise + begin, 0, sizeof(double) * (end - begin));
  else
    dense_combine(end - begin, self->terms.n * self->n_parts, job->factors, self->vectors + begin,
                  self->terms.discretization->space->n_slots, job->cellwise + begin);
}

void load_combine(const Load *self, const double *weights, double galerkin, double supg,
                  double *cellwise) {
  const Discretization *discretization = self->terms.discretization;
  double factors[MAX_TERMS];
  terms_weigh(&self->terms, weights, factors);
  Combination job = {.load = self, .cellwise = cellwise};
  for (int s = 0; s < self->terms.n; s++)
    for (int part = 0; part < self->n_parts; part++)
      job.factors[s * self->n_parts + part] = factors[s] * (part ? supg : galerkin);
  team_run_ranges(discretization->team, (int)discretization->space->n_slots, SLOTS_PER_TASK,
                  combine_range, &job);
}
