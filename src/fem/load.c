#include "load.h"

#include "dense.h"
#include "quadrature.h"

#include <math.h>

struct Load {
  Terms terms;
  int n_parts; // per term: the Galerkin part, and perhaps the SUPG part
  // `scratch`, or one of `kept`: a cellwise array per term and part, and then the squares of the
  // errors of quadrature.
  double *vectors;
  double *scratch;
  double **kept; // per slab of the epoch, or NULL
};

Load *load_new(const Discretization *discretization, const char *name, const Formula *formula,
               Disc support, bool with_supg) {
  Load *self = g_new0(Load, 1);
  self->n_parts = with_supg && discretization->method.delta0 > 0 ? 2 : 1;
  terms_init(&self->terms, discretization, name, formula, support,
             self->n_parts == 1 || discretization->autonomous);
  return self;
}

void load_confine(Load *self, int material) {
  self->terms.material = material;
}

void load_keep_slabs(Load *self) {
  if (!self->terms.separated)
    self->kept = g_new0(double *, self->terms.discretization->epoch.n_slabs);
}

void load_free(Load *self) {
  if (!self)
    return;
  terms_clear(&self->terms);
  for (int k = 0; self->kept && k < self->terms.discretization->epoch.n_slabs; k++)
    g_free(self->kept[k]);
  g_free(self->kept);
  g_free(self->scratch);
  g_free(self);
}

static double *cell_vector(const Load *self, int number, int cell) {
  const Space *space = self->terms.discretization->space;
  return self->vectors + number * space->n_slots + space_first_slot(space, cell);
}

// By term and direction.
static double *error_squares(const Load *self, int cell) {
  return cell_vector(self, self->terms.n * self->n_parts, 0) + (size_t)2 * self->terms.n * cell;
}

static void test_tile(Tile *tile, void *data) {
  const Load *self = data;
  const Discretization *discretization = self->terms.discretization;
  double in_xi[MAX_TILE_POINTS], in_eta[MAX_TILE_POINTS];
  for (int s = 0; s < self->terms.n; s++) {
    const double *values = tile->values + s * tile->n_points;
    for (int d = 0; d < 2; d++)
      error_squares(self, tile->cell)[2 * s + d] += tile->errors[s][d] * tile->errors[s][d];
    tile_test(tile, tile->weights, values, cell_vector(self, s * self->n_parts, tile->cell));
    if (self->n_parts == 1)
      continue;
    if (s == 0 || !discretization->autonomous)
      discretization_upwind(discretization, tile->cell, self->terms.times[s], &tile->map,
                            tile->weights, in_xi, in_eta);
    tile_test_gradient(tile, (const double *const[]){in_xi, in_eta}, values,
                       cell_vector(self, 2 * s + 1, tile->cell));
  }
}

static void integrate_range(int begin, int end, void *data) {
  Load *self = data;
  const Space *space = self->terms.discretization->space;
  int n_vectors = self->terms.n * self->n_parts;
  for (int number = 0; number < n_vectors; number++)
    memset(cell_vector(self, number, begin), 0,
           sizeof(double) * (space_first_slot(space, end) - space_first_slot(space, begin)));
  memset(error_squares(self, begin), 0, sizeof(double) * 2 * self->terms.n * (end - begin));
  quadrature_visit(&self->terms, begin, end, test_tile, self);
  for (int number = 0; number < n_vectors; number++)
    for (int cell = begin; cell < end; cell++)
      space_fold(space, MODES_ALL, cell, cell_vector(self, number, cell));
}

void load_set_slab(Load *self, int slab, const TimeRule *rule, bool projected) {
  const Discretization *discretization = self->terms.discretization;
  if (!terms_set_slab(&self->terms, slab, rule, projected) || self->terms.n == 0)
    return;
  const Space *space = discretization->space;
  size_t n = (space->n_slots * self->n_parts + 2 * (size_t)space->mesh->n_cells) * self->terms.n;
  double **kept = self->kept ? &self->kept[slab - discretization->epoch.first_slab] : NULL;
  if (kept && *kept) {
    self->vectors = *kept;
    return;
  }
  if (kept)
    self->vectors = *kept = g_new(double, n);
  else
    self->vectors = self->scratch = g_renew(double, self->scratch, n);
  terms_measure_scales(&self->terms);
  team_run_ranges(discretization->context->team, space->mesh->n_cells, quadrature_grain(space),
                  integrate_range, self);
}

void load_combine(const Load *self, LoadPart part, const double *weights, bool adds,
                  double *cellwise) {
  size_t n_slots = self->terms.discretization->space->n_slots, stride = self->n_parts * n_slots;
  int n = (int)part < self->n_parts ? self->terms.n : 0;
  double factors[MAX_TERMS];
  terms_weigh(&self->terms, weights, factors);
  if (adds)
    for (int s = 0; s < n; s++)
      dense_add(n_slots, factors[s], self->vectors + part * n_slots + s * stride, cellwise);
  else if (n == 0)
    memset(cellwise, 0, n_slots * sizeof *cellwise);
  else
    dense_combine(n_slots, n, factors, self->vectors + part * n_slots, stride, cellwise);
}

const Terms *load_terms(const Load *self) {
  return &self->terms;
}

void load_quadrature_errors(const Load *self, int cell, double errors[2]) {
  const Terms *terms = &self->terms;
  errors[0] = errors[1] = 0;
  for (int k = 0; k < 2 * terms->n; k++) {
    double square = error_squares(self, cell)[k];
    for (int q = 0; square > 0 && q < terms->n_times; q++)
      errors[k % 2] += terms->rule.weights[q] * fabs(terms->factors[k / 2][q]) * sqrt(square);
  }
}
