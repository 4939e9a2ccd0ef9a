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

// P for the lines of one degree. A pair of line modes is n_test·(trial mode) + test mode.
typedef struct {
  int n_test, n_pairs, row_length;                    // the last is filled up to a multiple of four
  double at[N_PAIRS][MAX_LINE_POINTS * MAX_PRODUCTS]; // [3·test order + trial order][q][pair]
} LineProducts;

typedef struct {
  const Operator *target;
  double time;
  LineProducts *products; // by degree, from the mesh's least
} Assembly;

typedef struct {
  MapSamples map;
  MapCurvature curvature;
  double weights[MAX_MAP_SAMPLES];
  double diffusion[MAX_MAP_SAMPLES], diffusion_gradient[2][MAX_MAP_SAMPLES];
  double convection[2][MAX_MAP_SAMPLES], reaction[MAX_MAP_SAMPLES];
  double delta;
} CellData;

static void tabulate_products(const LineBasis *line, Form form, LineProducts *products) {
  products->n_test = line->n_modes[form.test];
  products->n_pairs = line->n_modes[form.trial] * products->n_test;
  products->row_length = padded_row_length(products->n_pairs);
  for (int q = 0; q < line->n_points; q++) {
    for (int pair = 0; pair < N_PAIRS; pair++) {
      double *product = products->at[pair] + q * products->row_length;
      memset(product, 0, products->row_length * sizeof *product);
      for (int j = 0; j < line->n_modes[form.trial]; j++)
        for (int i = 0; i < products->n_test; i++)
          *product++ = line->at_points[pair % 3][q][j] * line->at_points[pair / 3][q][i];
    }
  }
}

static const LineProducts *products_of(const Assembly *job, const LineBasis *line) {
  return &job->products[line->degree - job->target->discretization->space->mesh->least_degree];
}

static bool evaluate_data(const Assembly *job, int cell, CellData *data) {
  const Discretization *discretization = job->target->discretization;
  const Equation *equation = discretization->equation;
  const MapSamples *map = &data->map;
  discretization_gauss_rule(discretization, cell, &data->map, &data->curvature, data->weights);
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
  Quad weight = AT(data->weights);
  if (job->target->discretization->equation->axisymmetric)
    drift[1] -= eps / AT(map->y);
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
INLINE void contract(const Assembly *job, const Basis *basis, int n_trial, Coefficients terms,
                     double *tensor) {
  const LineProducts *in_xi = products_of(job, basis->lines[0]);
  const LineProducts *in_eta = products_of(job, basis->lines[1]);
  int n_columns = basis->lines[0]->n_points, n_rows = basis->lines[1]->n_points;
  int point_row = padded_row_length(n_columns), n_inner[N_PAIRS] = {0}, n_outer = 0;
  DenseFactors inner[N_PAIRS][N_PAIRS], outer[N_PAIRS];
  for (int test = 0; test < N_TEST; test++) {
    for (int trial = 0; trial < (test == 0 ? MIN(n_trial, 3) : n_trial); trial++) {
      int by_xi = 3 * ORDERS[test][0] + ORDERS[trial][0];
      int by_eta = 3 * ORDERS[test][1] + ORDERS[trial][1];
      if (!is_zero(n_rows * point_row, terms[test][trial]))
        inner[by_eta][n_inner[by_eta]++] = (DenseFactors){terms[test][trial], in_xi->at[by_xi]};
    }
  }
  double halves[N_PAIRS][MAX_LINE_POINTS * MAX_PRODUCTS];
  for (int pair = 0; pair < N_PAIRS; pair++) {
    if (n_inner[pair] == 0)
      continue;
    dense_sum_products(n_rows, in_xi->row_length, n_columns, n_inner[pair], inner[pair], point_row,
                       1, halves[pair]);
    outer[n_outer++] = (DenseFactors){in_eta->at[pair], halves[pair]};
  }
  dense_sum_products(in_eta->n_pairs, in_xi->row_length, n_rows, n_outer, outer, 1,
                     in_eta->row_length, tensor);
}

// Only the first `n_trial` derivatives of the trial mode have terms.
INLINE void store(const Assembly *job, const CellMatrices *matrices, int cell, int n_trial,
                  Coefficients terms) {
  if (!matrices->at)
    return;
  const Space *space = matrices->space;
  const Basis *basis = space_cell_basis(space, cell);
  double tensor[MAX_MODES * MAX_PRODUCTS], *entry = cell_matrices_row(matrices, cell, 0);
  contract(job, basis, n_trial, terms, tensor);

  // It has a row per pair in η, and a column per pair in ξ.
  const LineProducts *in_xi = products_of(job, basis->lines[0]);
  int per_trial_row = products_of(job, basis->lines[1])->n_test * in_xi->row_length;
  int n_test = basis->n_modes[matrices->test], of_test[MAX_MODES];
  for (int i = 0; i < n_test; i++)
    of_test[i] = basis->line_modes[i][1] * in_xi->row_length + basis->line_modes[i][0];
  for (int j = 0; j < basis->n_modes[matrices->trial]; j++) {
    const double *of_trial =
        tensor + basis->line_modes[j][1] * per_trial_row + basis->line_modes[j][0] * in_xi->n_test;
#pragma GCC unroll 4
    for (int i = 0; i < n_test; i++)
      *entry++ = of_trial[of_test[i]];
  }
  space_fold_matrix(space, matrices->trial, matrices->test, cell,
                    cell_matrices_row(matrices, cell, 0));
}

// A·1 has the terms in which the trial mode is not differentiated, and Aᵀ·1 likewise.
INLINE void store_of_constant(const Operator *target, int cell, bool transposed,
                              Coefficients terms) {
  const Space *space = target->discretization->space;
  const Basis *basis = space_cell_basis(space, cell);
  int n = basis->lines[1]->n_points * padded_row_length(basis->lines[0]->n_points);
  double *local = target->of_constant[transposed] + space_first_slot(space, cell);
  double tensor[MAX_MODES];
  memset(tensor, 0, basis->tensor_size * sizeof *tensor);
  for (Derivative k = 0; k < N_DERIVATIVES; k++) {
    const double *values = transposed ? terms[0][k] : terms[k][0];
    if (!is_zero(n, values))
      basis_test(basis, k, values, tensor);
  }
  for (int mode = 0; mode < basis->n_modes[MODES_ALL]; mode++)
    local[mode] = tensor[basis->places[mode]];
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
  const Mesh *mesh = discretization->space->mesh;
  int n_degrees = mesh->greatest_degree - mesh->least_degree + 1;
  g_autofree LineProducts *products = g_new(LineProducts, n_degrees);
  for (int k = 0; k < n_degrees; k++)
    tabulate_products(line_basis(discretization->space->family, mesh->least_degree + k),
                      target->form, &products[k]);
  int grain = ENTRIES_PER_TASK / (int)MAX(target->n_entries / mesh->n_cells, 512);
  team_run_ranges(discretization->context->team, mesh->n_cells, MAX(grain, 1), assemble_range,
                  &(Assembly){target, t, products});
}
