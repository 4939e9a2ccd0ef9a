// With u = Σ g_s(t)·h_s(x,y) and the rests r_s = h_s − I h_s of interpolating by low modes,
//     e = d + Σ g_s·r_s,   where d = Σ g_s·I h_s − u_h has only those.
// So only the r_s need quadrature, and no term is much larger than e: nothing cancels.
#include "error-density.h"

#include "dense.h"
#include "interpolation.h"
#include "operator.h"
#include "quadrature.h"

typedef double Gram[MAX_TERMS][MAX_TERMS];

struct ErrorDensity {
  const Discretization *discretization;
  Operator *mass;
  Terms terms;
  double *interpolants; // I h_s
  double *rests;        // (r_s, φ)
  Gram gram;            // (r_s, r_t)
};

typedef struct {
  ErrorDensity *density;
  double *cellwise; // per term
  Gram *grams;      // per task
} Integration;

ErrorDensity *error_density_new(const Discretization *discretization) {
  ErrorDensity *self = g_new0(ErrorDensity, 1);
  self->discretization = discretization;
  self->mass = operator_new(discretization, GALERKIN_MASS);
  terms_init(&self->terms, discretization, "exact", discretization->equation->exact, (Disc){0},
             true);
  return self;
}

void error_density_free(ErrorDensity *self) {
  if (!self)
    return;
  operator_free(self->mass);
  terms_clear(&self->terms);
  g_free(self->interpolants);
  g_free(self->rests);
  g_free(self);
}

static double *cell_vector(const Integration *job, int term, int cell) {
  const Space *space = job->density->discretization->space;
  return job->cellwise + term * space->n_slots + space_first_slot(space, cell);
}

VECTORIZED static void test_rests(Tile *tile, void *data) {
  const Integration *job = data;
  const ErrorDensity *self = job->density;
  const Space *space = self->discretization->space;
  for (int s = 0; s < self->terms.n; s++) {
    double local[MAX_MODES], weighted[MAX_TILE_POINTS], *rest = tile->values + s * tile->n_points;
    space_gather(space, MODES_LOW, self->interpolants + (size_t)s * space->n_dofs[MODES_LOW],
                 tile->cell, local);
    tile_evaluate_low(tile, local, weighted);
#pragma omp simd
    for (int q = 0; q < tile->n_points; q++) {
      rest[q] -= weighted[q];
      weighted[q] = tile->weights[q] * rest[q];
    }
    tile_test(tile, tile->weights, rest, cell_vector(job, s, tile->cell));
    // Terms that are samples in time never meet.
    for (int t = self->terms.separated ? 0 : s; t <= s; t++)
      job->grams[tile->cell / quadrature_grain(space)][s][t] +=
          row_dot(tile->n_points, weighted, tile->values + t * tile->n_points);
  }
}

static void integrate_range(int begin, int end, void *data) {
  const Integration *job = data;
  quadrature_visit(&job->density->terms, begin, end, test_rests, data);
  for (int s = 0; s < job->density->terms.n; s++)
    for (int cell = begin; cell < end; cell++)
      space_fold(job->density->discretization->space, MODES_ALL, cell, cell_vector(job, s, cell));
}

static void integrate_rests(ErrorDensity *self) {
  const Space *space = self->discretization->space;
  int n = self->terms.n, n_tasks = space->mesh->n_cells / quadrature_grain(space) + 1;
  g_autofree double *cellwise = g_new0(double, n * space->n_slots);
  g_autofree Gram *grams = g_new0(Gram, n_tasks);
  Integration job = {self, cellwise, grams};
  team_run_ranges(self->discretization->context->team, space->mesh->n_cells,
                  quadrature_grain(space), integrate_range, &job);
  for (int s = 0; s < n; s++) {
    space_assemble(space, self->discretization->context->team, MODES_ALL, cell_vector(&job, s, 0),
                   self->rests + (size_t)s * space->n_dofs[MODES_ALL]);
    for (int t = 0; t <= s; t++) {
      double sum = 0;
      for (int task = 0; task < n_tasks; task++)
        sum += grams[task][s][t];
      self->gram[s][t] = self->gram[t][s] = sum;
    }
  }
}

void error_density_set_slab(ErrorDensity *self, int slab, const TimeRule *rule) {
  const Discretization *discretization = self->discretization;
  Terms *terms = &self->terms;
  if (!terms_set_slab(terms, slab, rule, false) || terms->n == 0)
    return;
  size_t n_low = discretization->space->n_dofs[MODES_LOW],
         n_all = discretization->space->n_dofs[MODES_ALL];
  self->interpolants = g_renew(double, self->interpolants, terms->n *n_low);
  self->rests = g_renew(double, self->rests, terms->n *n_all);
  if (!terms->separated)
    interpolate_formula_at_times(discretization, NULL, terms->formula, terms->n, terms->times,
                                 MODES_LOW, self->interpolants);
  for (int s = 0; terms->separated && s < terms->n; s++)
    interpolate_formula(discretization, NULL, terms->in_space[s], terms->times[s], MODES_LOW,
                        self->interpolants + s * n_low);
  terms_measure_scales(terms);
  integrate_rests(self);
}

double error_density_evaluate(ErrorDensity *self, int q, double *u, double *density) {
  const Discretization *discretization = self->discretization;
  const Terms *terms = &self->terms;
  size_t n_low = discretization->space->n_dofs[MODES_LOW],
         n_all = discretization->space->n_dofs[MODES_ALL];
  // `u` becomes −d.
  for (int s = 0; s < terms->n; s++)
    if (terms->factors[s][q] != 0)
      dense_add(n_low, -terms->factors[s][q], self->interpolants + s * n_low, u);
  memset(density, 0, n_all * sizeof *density);
  operator_add_product(self->mass, &self->mass->mass, 0, -1, u, density);

  // ‖e‖² = (e, d) + Σ g_s·((d, r_s) + Σ g_t·(r_t, r_s))
  double square = 0;
  for (int s = 0; s < terms->n; s++) {
    double g = terms->factors[s][q];
    if (g == 0)
      continue;
    dense_add(n_all, g, self->rests + s * n_all, density);
    square -= g * dense_dot(n_low, self->rests + s * n_all, u);
    for (int t = 0; t < terms->n; t++)
      square += g * terms->factors[t][q] * self->gram[s][t];
  }
  return square - dense_dot(n_low, density, u);
}
