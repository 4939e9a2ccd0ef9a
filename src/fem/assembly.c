// A cell matrix is a sum of terms c(ξ,η)·(a derivative of the trial mode)·(one of the test mode).
// Each mode is a product of line modes, so with P[q][(j,i)] the product of two line modes'
// derivatives at point q, a term is P_ηᵀ·c·P_ξ: two small matrix products.
#include "assembly.h"

#include "dense.h"
#include "robin.h"

#include <glib/gi18n-lib.h>

enum {
  N_TEST = 3,
  N_TRIAL = 6,
  N_PAIRS = 6,
  MAX_PRODUCTS = (MAX_MODES + 3) / 4 * 4,
  ENTRIES_PER_TASK = 1 << 14,
};

// The derivatives in the order 1, ∂ξ, ∂η, ∂ξξ, ∂ξη, ∂ηη: how often in each direction.
static const int ORDERS[N_TRIAL][2] = {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};

// Arrays over the points are laid out as in MapSamples.
typedef double Coefficients[N_TEST][N_TRIAL][MAX_MAP_SAMPLES];

typedef struct {
  const Operator *target;
  double time;
  int n_products, row_length; // pairs of line modes, and that filled up to a multiple of four
  double products[N_PAIRS][MAX_LINE_POINTS * MAX_PRODUCTS]; // [3·test order + trial order][q][pair]
  guint16 sources[MAX_MODES * MAX_MODES];                   // of each entry, in the tensor order
  double weights[MAX_MAP_SAMPLES];
} Assembly;

typedef struct {
  MapSamples map;
  MapCurvature curvature;
  double diffusion[MAX_MAP_SAMPLES], diffusion_gradient[2][MAX_MAP_SAMPLES];
  double convection[2][MAX_MAP_SAMPLES], reaction[MAX_MAP_SAMPLES];
  double delta;
} CellData;

static void tabulate_products(Assembly *job, const Basis *basis, Form form) {
  for (int q = 0; q < basis->n_points; q++) {
    for (int pair = 0; pair < N_PAIRS; pair++) {
      double *product = job->products[pair] + q * job->row_length;
      memset(product, 0, job->row_length * sizeof *product);
      for (int j = 0; j < basis->n_line; j += modes_step(form.trial))
        for (int i = 0; i < basis->n_line; i += modes_step(form.test))
          *product++ = basis->at_points[pair % 3][q][j] * basis->at_points[pair / 3][q][i];
    }
  }
}

static void tabulate(Assembly *job, const Basis *basis, Form form) {
  int test_step = modes_step(form.test), trial_step = modes_step(form.trial);
  int n_test = (basis->n_line - 1) / test_step + 1, n_trial = (basis->n_line - 1) / trial_step + 1;
  job->n_products = n_test * n_trial;
  job->row_length = padded_row_length(job->n_products);
  tabulate_products(job, basis, form);
  guint16 *source = job->sources;
  for (int j = 0; j < basis->n_modes[form.trial]; j++) {
    for (int i = 0; i < basis->n_modes[form.test]; i++) {
      int pairs[2];
      for (int d = 0; d < 2; d++)
        pairs[d] =
            basis->line_modes[j][d] / trial_step * n_test + basis->line_modes[i][d] / test_step;
      *source++ = pairs[1] * job->row_length + pairs[0];
    }
  }
  for (int j = 0, q = 0; j < basis->n_points; j++)
    for (int i = 0; i < padded_row_length(basis->n_points); i++, q++)
      job->weights[q] = i < basis->n_points ? basis->weights[i] * basis->weights[j] : 0;
}

static bool evaluate_data(const Assembly *job, int cell, CellData *data) {
  const Discretization *discretization = job->target->discretization;
  const Equation *equation = discretization->equation;
  const Basis *basis = space_cell_basis(discretization->space, cell);
  const MapSamples *map = &data->map;
  map_samples_take_with_curvature(&data->map, &data->curvature, discretization->space->mesh, cell,
                                  basis->n_points, basis->points, basis->points);
  int n = map->n_rows * map->row_length;
  int material = equation_cell_material(equation, discretization->space->mesh, cell);
  Formula *const *own = equation->materials[material].data;
  const struct {
    const char *name;
    const Formula *formula;
    double *values;
  } coefficients[] = {
      {"diffusion", own[DATUM_DIFFUSION], data->diffusion},
      {"diffusion", discretization->diffusion_gradients[material][0], data->diffusion_gradient[0]},
      {"diffusion", discretization->diffusion_gradients[material][1], data->diffusion_gradient[1]},
      {"convection-x", own[DATUM_CONVECTION_X], data->convection[0]},
      {"convection-y", own[DATUM_CONVECTION_Y], data->convection[1]},
      {"reaction", own[DATUM_REACTION], data->reaction},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(coefficients); k++) {
    map_samples_evaluate(map, coefficients[k].formula, 1, &job->time, coefficients[k].values);
    if (!discretization_check_finite(discretization, coefficients[k].name, coefficients[k].formula,
                                     n, map->x, map->y, job->time, coefficients[k].values))
      return false;
  }
  for (int q = 0; q < n; q++) {
    if (data->diffusion[q] <= 0) {
      discretization_fail_at(discretization, _("“diffusion” is not positive"), map->x[q], map->y[q],
                             job->time);
      return false;
    }
  }
  data->delta = job->target->form.supg ? discretization_delta(discretization, cell, job->time) : 0;
  return true;
}

#define AT(array) (*(Quad *)&(array)[q])

// The terms at the points q … q + 3.
INLINE void fill_terms(const Assembly *job, const CellData *data, int q, Coefficients mass,
                       Coefficients stiffness) {
  const MapSamples *map = &data->map;
  Quad r = 1 / AT(map->determinant), eps = AT(data->diffusion);
  // ∇ξ and ∇η, their products, and b·∇ξ and b·∇η.
  Quad by_x[2] = {r * AT(map->dy[1]), -r * AT(map->dy[0])};
  Quad by_y[2] = {-r * AT(map->dx[1]), r * AT(map->dx[0])};
  Quad metric[3] = {by_x[0] * by_x[0] + by_y[0] * by_y[0], by_x[0] * by_x[1] + by_y[0] * by_y[1],
                    by_x[1] * by_x[1] + by_y[1] * by_y[1]};
  Quad flow[2] = {AT(data->convection[0]) * by_x[0] + AT(data->convection[1]) * by_y[0],
                  AT(data->convection[0]) * by_x[1] + AT(data->convection[1]) * by_y[1]};

  // −∇·(ε∇u) has first derivatives too: −∇ε·∇u, and −εΔξ_i ∂_i u with Δξ_i = −∇ξ_i·Σ g_ab ∂_ab X.
  Quad drift[2];
  for (int d = 0; d < 2; d++) {
    const double(*second)[MAX_MAP_SAMPLES] = data->curvature.of[d];
    drift[d] = eps * (metric[0] * AT(second[0]) + 2 * metric[1] * AT(second[1]) +
                      metric[2] * AT(second[2])) -
               AT(data->diffusion_gradient[d]);
  }
  Quad weight = AT(job->weights) * AT(map->determinant);
  if (job->target->discretization->equation->axisymmetric) {
    weight *= 2 * G_PI * AT(map->y);
    drift[1] -= eps / AT(map->y);
  }
  Quad strong[N_TRIAL] = {AT(data->reaction),
                          flow[0] + drift[0] * by_x[0] + drift[1] * by_y[0],
                          flow[1] + drift[0] * by_x[1] + drift[1] * by_y[1],
                          -eps * metric[0],
                          -2 * eps * metric[1],
                          -eps * metric[2]};

  Quad galerkin = job->target->form.galerkin * weight;
  Quad supg = job->target->form.supg * data->delta * weight;
  AT(mass[0][0]) = galerkin;
  AT(stiffness[0][0]) = galerkin * AT(data->reaction);
  for (int d = 0; d < 2; d++) {
    AT(mass[1 + d][0]) = supg * flow[d];
    AT(stiffness[0][1 + d]) = galerkin * flow[d];
    for (int trial = 0; trial < N_TRIAL; trial++)
      AT(stiffness[1 + d][trial]) = supg * flow[d] * strong[trial];
    for (int e = 0; e < 2; e++)
      AT(stiffness[1 + d][1 + e]) += galerkin * eps * metric[d + e];
  }
}

INLINE bool is_zero(int n, const double *values) {
  for (int k = 0; k < n; k++)
    if (values[k] != 0)
      return false;
  return true;
}

// Coefficients with the same derivatives in η share the second product; many vanish on rectangles.
INLINE void contract(const Assembly *job, int n_points, int n_trial, Coefficients terms,
                     double *tensor) {
  int point_row = padded_row_length(n_points), n_inner[N_PAIRS] = {0}, n_outer = 0;
  DenseFactors inner[N_PAIRS][N_PAIRS], outer[N_PAIRS];
  for (int test = 0; test < N_TEST; test++) {
    for (int trial = 0; trial < (test == 0 ? MIN(n_trial, 3) : n_trial); trial++) {
      int in_xi = 3 * ORDERS[test][0] + ORDERS[trial][0];
      int in_eta = 3 * ORDERS[test][1] + ORDERS[trial][1];
      if (!is_zero(n_points * point_row, terms[test][trial]))
        inner[in_eta][n_inner[in_eta]++] = (DenseFactors){terms[test][trial], job->products[in_xi]};
    }
  }
  double halves[N_PAIRS][MAX_LINE_POINTS * MAX_PRODUCTS];
  for (int pair = 0; pair < N_PAIRS; pair++) {
    if (n_inner[pair] == 0)
      continue;
    dense_sum_products(n_points, job->row_length, n_points, n_inner[pair], inner[pair], point_row,
                       1, halves[pair]);
    outer[n_outer++] = (DenseFactors){job->products[pair], halves[pair]};
  }
  dense_sum_products(job->n_products, job->row_length, n_points, n_outer, outer, 1, job->row_length,
                     tensor);
}

// Only the first `n_trial` derivatives of the trial mode have terms.
INLINE void store(const Assembly *job, const CellMatrices *matrices, int cell, int n_trial,
                  Coefficients terms) {
  if (!matrices->at)
    return;
  const Space *space = matrices->space;
  double tensor[MAX_MODES * MAX_PRODUCTS], *matrix = matrices->at + cell * matrices->cell_stride;
  contract(job, space_cell_basis(space, cell)->n_points, n_trial, terms, tensor);
#pragma GCC unroll 4
  for (size_t k = 0; k < matrices->cell_stride; k++)
    matrix[k] = tensor[job->sources[k]];
  space_fold_matrix(space, matrices->trial, matrices->test, cell, matrix);
}

// A·1 has the terms in which the trial mode is not differentiated, and Aᵀ·1 likewise.
INLINE void store_of_constant(const Operator *target, int cell, bool transposed,
                              Coefficients terms) {
  const Space *space = target->discretization->space;
  const Basis *basis = space_cell_basis(space, cell);
  int n = basis->n_points, row = padded_row_length(n);
  double *local = target->of_constant[transposed] + space_first_slot(space, cell);
  memset(local, 0, basis->n_modes[MODES_ALL] * sizeof *local);
  for (int k = 0; k < 3; k++) {
    const double *values = transposed ? terms[0][k] : terms[k][0];
    if (!is_zero(n * row, values))
      basis_test(basis, (LineTables){basis->at_points[k == 1][0], basis->at_points[k == 2][0]},
                 values, row, local);
  }
  space_fold(space, MODES_ALL, cell, local);
}

VECTORIZED static void assemble_range(int begin, int end, void *data) {
  const Assembly *job = data;
  const Operator *target = job->target;
  if (!context_is_sound(target->discretization->context))
    return;
  Coefficients mass = {0}, stiffness = {0};
  CellData cell_data;
  for (int cell = begin; cell < end && evaluate_data(job, cell, &cell_data); cell++) {
    for (int q = 0; q < cell_data.map.n_rows * cell_data.map.row_length; q += 4)
      fill_terms(job, &cell_data, q, mass, stiffness);
    store(job, &target->mass, cell, 1, mass);
    store(job, &target->stiffness, cell, N_TRIAL, stiffness);
    if (target->stiffness.at)
      store_of_constant(target, cell, false, stiffness);
    if (target->stiffness.at && target->form.transposed)
      store_of_constant(target, cell, true, stiffness);
    if (target->stiffness.at)
      robin_add_to_cell(target, cell, job->time);
  }
}

void assemble_operator(const Operator *target, double t) {
  const Discretization *discretization = target->discretization;
  g_autofree Assembly *job = g_new(Assembly, 1);
  job->target = target;
  job->time = t;
  tabulate(job, &discretization->space->basis, target->form);
  int grain = ENTRIES_PER_TASK / (int)MAX(target->mass.cell_stride, 512);
  team_run_ranges(discretization->context->team, discretization->space->mesh->n_cells, grain,
                  assemble_range, job);
}
