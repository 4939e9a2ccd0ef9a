// A cell matrix is a sum of terms c(ξ,η)·(a derivative of the trial mode)·(one of the test mode).
// Each mode is a product of line modes, so with P[q][(j,i)] the product of two line modes'
// derivatives at point q, a term is P_ηᵀ·c·P_ξ: two small matrix products.
#include "assembly.h"

#include "dense.h"

#include <glib/gi18n-lib.h>

enum {
  MAX_POINTS = MAX_LINE_POINTS * MAX_LINE_POINTS,
  N_TEST = 3,
  N_TRIAL = 6,
  N_PAIRS = 6,
  ENTRIES_PER_TASK = 1 << 14,
};

// The derivatives in the order 1, ∂ξ, ∂η, ∂ξξ, ∂ξη, ∂ηη: how often in each direction.
static const int ORDERS[N_TRIAL][2] = {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};

typedef double Coefficients[N_TEST][N_TRIAL][MAX_POINTS];

typedef struct {
  const Operator *target;
  double time;
  Formula *diffusion_gradient[2];
  int n_products;                                        // pairs of line modes
  double products[N_PAIRS][MAX_LINE_POINTS * MAX_MODES]; // [3·test order + trial order][q][pair]
  int sources[MAX_MODES * MAX_MODES];                    // of each entry, in the tensor order
} Assembly;

typedef struct {
  MapJet jets[MAX_POINTS];
  double diffusion[MAX_POINTS], diffusion_gradient[2][MAX_POINTS];
  double convection[2][MAX_POINTS], reaction[MAX_POINTS];
  double delta;
} CellData;

static void tabulate_products(Assembly *job, const Basis *basis, Form form) {
  for (int q = 0; q < basis->n_points; q++) {
    for (int pair = 0; pair < N_PAIRS; pair++) {
      double *product = job->products[pair] + q * job->n_products;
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
  tabulate_products(job, basis, form);
  int *source = job->sources;
  for (int j = 0; j < basis->n_modes[form.trial]; j++) {
    for (int i = 0; i < basis->n_modes[form.test]; i++) {
      int pairs[2];
      for (int d = 0; d < 2; d++)
        pairs[d] =
            basis->line_modes[j][d] / trial_step * n_test + basis->line_modes[i][d] / test_step;
      *source++ = pairs[1] * job->n_products + pairs[0];
    }
  }
}

static bool evaluate_data(const Assembly *job, int cell, CellData *data) {
  const Discretization *discretization = job->target->discretization;
  const Equation *equation = discretization->equation;
  const Basis *basis = &discretization->space->basis;
  int n = basis->n_points * basis->n_points;
  mesh_cell_map_grid(discretization->space->mesh, cell, basis->n_points, basis->points,
                     basis->n_points, basis->points, data->jets);
  double x[MAX_POINTS], y[MAX_POINTS];
  for (int q = 0; q < n; q++) {
    x[q] = data->jets[q].at.x;
    y[q] = data->jets[q].at.y;
  }
  const struct {
    const char *name;
    const Formula *formula;
    double *values;
  } coefficients[] = {
      {"diffusion", equation->diffusion, data->diffusion},
      {"diffusion", job->diffusion_gradient[0], data->diffusion_gradient[0]},
      {"diffusion", job->diffusion_gradient[1], data->diffusion_gradient[1]},
      {"convection-x", equation->convection[0], data->convection[0]},
      {"convection-y", equation->convection[1], data->convection[1]},
      {"reaction", equation->reaction, data->reaction},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(coefficients); k++) {
    formula_evaluate_array(coefficients[k].formula, n, x, y, job->time, coefficients[k].values);
    if (!discretization_check_finite(discretization, coefficients[k].name, n, x, y, job->time,
                                     coefficients[k].values))
      return false;
  }
  for (int q = 0; q < n; q++) {
    if (data->diffusion[q] <= 0) {
      discretization_fail_at(discretization, _("“diffusion” is not positive"), x[q], y[q],
                             job->time);
      return false;
    }
  }
  data->delta = job->target->form.supg ? discretization_delta(discretization, cell, job->time) : 0;
  return true;
}

static double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y;
}

// The terms at point q, with `weight` from the rule.
static void fill_terms(Form form, const CellData *data, int q, double weight, Coefficients mass,
                       Coefficients stiffness) {
  const MapJet *jet = &data->jets[q];
  double determinant = map_jet_determinant(jet), r = 1 / determinant, eps = data->diffusion[q];
  Point gradients[2] = {{r * jet->d[1].y, -r * jet->d[1].x}, {-r * jet->d[0].y, r * jet->d[0].x}};
  double metric[3] = {dot(gradients[0], gradients[0]), dot(gradients[0], gradients[1]),
                      dot(gradients[1], gradients[1])};
  Point b = {data->convection[0][q], data->convection[1][q]};
  double flow[2] = {dot(b, gradients[0]), dot(b, gradients[1])};

  // −∇·(ε∇u) has first derivatives too: −∇ε·∇u, and −εΔξ_i ∂_i u with Δξ_i = −∇ξ_i·Σ g_ab ∂_ab X.
  const Point *dd = jet->dd;
  Point drift = {eps * (metric[0] * dd[0].x + 2 * metric[1] * dd[1].x + metric[2] * dd[2].x) -
                     data->diffusion_gradient[0][q],
                 eps * (metric[0] * dd[0].y + 2 * metric[1] * dd[1].y + metric[2] * dd[2].y) -
                     data->diffusion_gradient[1][q]};
  double strong[N_TRIAL] = {data->reaction[q],
                            flow[0] + dot(drift, gradients[0]),
                            flow[1] + dot(drift, gradients[1]),
                            -eps * metric[0],
                            -2 * eps * metric[1],
                            -eps * metric[2]};

  double galerkin = form.galerkin * weight * determinant;
  double supg = form.supg * data->delta * weight * determinant;
  mass[0][0][q] = galerkin;
  stiffness[0][0][q] = galerkin * data->reaction[q];
  for (int d = 0; d < 2; d++) {
    mass[1 + d][0][q] = supg * flow[d];
    stiffness[0][1 + d][q] = galerkin * flow[d];
    for (int trial = 0; trial < N_TRIAL; trial++)
      stiffness[1 + d][trial][q] = supg * flow[d] * strong[trial];
    for (int e = 0; e < 2; e++)
      stiffness[1 + d][1 + e][q] += galerkin * eps * metric[d + e];
  }
}

static bool is_zero(int n, const double *values) {
  for (int k = 0; k < n; k++)
    if (values[k] != 0)
      return false;
  return true;
}

// Coefficients with the same derivatives in η share the second product; many vanish on rectangles.
static void contract(const Assembly *job, int n_points, Coefficients terms, double *tensor) {
  int n = job->n_products;
  double halves[N_PAIRS][MAX_LINE_POINTS * MAX_MODES];
  bool used[N_PAIRS] = {false};
  for (int test = 0; test < N_TEST; test++) {
    for (int trial = 0; trial < N_TRIAL; trial++) {
      if (is_zero(n_points * n_points, terms[test][trial]))
        continue;
      int in_xi = 3 * ORDERS[test][0] + ORDERS[trial][0];
      int in_eta = 3 * ORDERS[test][1] + ORDERS[trial][1];
      if (!used[in_eta])
        memset(halves[in_eta], 0, sizeof(double) * n_points * n);
      used[in_eta] = true;
      dense_multiply_add(n_points, n, n_points, 1, (Strided){terms[test][trial], n_points, 1},
                         job->products[in_xi], n, halves[in_eta], n);
    }
  }
  memset(tensor, 0, sizeof(double) * n * n);
  for (int pair = 0; pair < N_PAIRS; pair++)
    if (used[pair])
      dense_multiply_add(n, n, n_points, 1, (Strided){job->products[pair], 1, n}, halves[pair], n,
                         tensor, n);
}

static void store(const Assembly *job, const CellMatrices *matrices, int cell, Coefficients terms) {
  if (!matrices->at)
    return;
  const Space *space = matrices->space;
  double tensor[MAX_MODES * MAX_MODES], *matrix = matrices->at + cell * matrices->cell_stride;
  contract(job, space->basis.n_points, terms, tensor);
  for (size_t k = 0; k < matrices->cell_stride; k++)
    matrix[k] = tensor[job->sources[k]];
  int n_test = matrices->row_stride, n_trial = space->basis.n_modes[matrices->trial];
  space_fold(space, matrices->test, cell, matrix, 1, n_trial, n_test);
  space_fold(space, matrices->trial, cell, matrix, n_test, n_test, 1);
}

static void assemble_range(int begin, int end, void *data) {
  const Assembly *job = data;
  const Operator *target = job->target;
  const Basis *basis = &target->discretization->space->basis;
  if (!context_is_sound(target->discretization->context))
    return;
  Coefficients mass = {0}, stiffness = {0};
  CellData cell_data;
  for (int cell = begin; cell < end && evaluate_data(job, cell, &cell_data); cell++) {
    for (int j = 0, q = 0; j < basis->n_points; j++)
      for (int i = 0; i < basis->n_points; i++, q++)
        fill_terms(target->form, &cell_data, q, basis->weights[i] * basis->weights[j], mass,
                   stiffness);
    store(job, &target->mass, cell, mass);
    store(job, &target->stiffness, cell, stiffness);
  }
}

void assemble_operator(const Operator *target, double t) {
  const Discretization *discretization = target->discretization;
  g_autoptr(Formula) in_x = formula_derivative(discretization->equation->diffusion, FORMULA_X);
  g_autoptr(Formula) in_y = formula_derivative(discretization->equation->diffusion, FORMULA_Y);
  g_autofree Assembly *job = g_new(Assembly, 1);
  job->target = target;
  job->time = t;
  job->diffusion_gradient[0] = in_x;
  job->diffusion_gradient[1] = in_y;
  tabulate(job, &discretization->space->basis, target->form);
  int grain = ENTRIES_PER_TASK / (int)MAX(target->mass.cell_stride, 512);
  team_run_ranges(discretization->context->team, discretization->space->mesh->n_cells, grain,
                  assemble_range, job);
}
