#include "dense.h"
#include "fixture.h"
#include "stepper.h"

#include <math.h>

// The slab's matrix times x, straight from the cell matrices.
static double *multiply(Discretization *sample, const SlabMatrix *matrix, Modes modes,
                        const double *x) {
  const TimeBasis *basis = matrix->basis;
  const Boundary *boundary = sample->boundary;
  size_t n = sample->space->n_dofs[modes];
  double *result = g_new(double, basis->n *n);
  g_autofree double *cellwise = g_new0(double, sample->space->n_slots);
  for (int k = 0; k < basis->n; k++) {
    const Operator *matrices = matrix->operators[k];
    cell_matrices_multiply(&matrices->stiffness, NULL, PRODUCT_SET, 1, x + k * n, cellwise);
    for (int l = 0; l < basis->n; l++)
      cell_matrices_multiply(&matrices->mass, NULL, PRODUCT_ADD,
                             basis->derivative[k][l] / discretization_step(sample, 0), x + l * n,
                             cellwise);
    space_assemble(sample->space, NULL, modes, cellwise, result + k * n);
    for (int i = 0; i < boundary->n_fixed[modes]; i++)
      result[k * n + boundary->fixed[i]] = x[k * n + boundary->fixed[i]];
  }
  return result;
}

// K⁻¹(K x) = x, and the adjoint identity (K⁻ᵀ y)·(K x) = y·x.
static void check_solves(Sample description, Modes modes, int time_degree, double tolerance) {
  g_autoptr(GRand) random = g_rand_new_with_seed(description.degree + 10 * time_degree);
  g_autoptr(Discretization) sample = sample_discretization(random, description);
  g_autoptr(Stepper) forward = stepper_new(sample, (Scheme){modes, time_degree, 1, false});
  g_autoptr(Stepper) backward = stepper_new(sample, (Scheme){modes, time_degree, 1, true});
  const SlabMatrix *matrix = stepper_enter(forward, 0);
  g_assert_true(matrix && stepper_enter(backward, 0));

  size_t n = (size_t)matrix->basis->n * sample->space->n_dofs[modes];
  g_autofree double *x = random_vector(random, n);
  g_autofree double *y = random_vector(random, n);
  g_autofree double *side = multiply(sample, matrix, modes, x);
  double expected = dense_dot(n, x, y);
  stepper_solve(backward, y);
  g_assert_cmpfloat_with_epsilon(dense_dot(n, y, side), expected, tolerance * sqrt((double)n));
  stepper_solve(forward, side);
  for (size_t k = 0; k < n; k++)
    g_assert_cmpfloat_with_epsilon(side[k], x[k], tolerance);
}

static void test_stationary(void) {
  for (int degree = 1; degree <= MAX_NODAL_DEGREE; degree++)
    for (Modes modes = MODES_LOW; modes <= MODES_ALL; modes++)
      check_solves((Sample){.degree = degree, .curved = true, .delta0 = 0.5, .diffusion = "0.1"},
                   modes, 0, 1e-7);
}

static void test_random_degrees(void) {
  for (Modes modes = MODES_LOW; modes <= MODES_ALL; modes++) {
    check_solves((Sample){.degree = 1,
                          .greatest_degree = MAX_DEGREE,
                          .curved = true,
                          .delta0 = 0.5,
                          .diffusion = "0.1"},
                 modes, 0, 1e-7);
    check_solves((Sample){.degree = 1,
                          .greatest_degree = 3,
                          .end_time = 1,
                          .delta0 = 0.5,
                          .convection_x = "cos(5*t) + y"},
                 modes, 1, 1e-8);
  }
}

static void test_decoupled_in_time(void) {
  for (int time_degree = 0; time_degree < MAX_TIME_POINTS; time_degree++)
    check_solves((Sample){.degree = 1, .end_time = 1, .delta0 = 0.5}, MODES_ALL, time_degree, 1e-9);
}

static void test_coupled_in_time(void) {
  for (int time_degree = 0; time_degree < MAX_TIME_POINTS; time_degree++)
    check_solves(
        (Sample){.degree = 2, .end_time = 1, .delta0 = 0.5, .convection_x = "cos(5*t) + y"},
        MODES_LOW, time_degree, 1e-9);
}

// No system that splits in time is near this one, so the iteration gives up.
static void test_jump_within_a_slab(void) {
  check_solves((Sample){.degree = 2,
                        .end_time = 1,
                        .delta0 = 0.5,
                        .diffusion = "if((t < 0.15) == (x > 0), 1e-4, 1e3)",
                        .convection_x = "if(t < 0.15, 50, -50)"},
               MODES_LOW, 3, 1e-7);
}

// A cell's inner block is then skew and of odd order, so all but singular.
static void test_galerkin_without_diffusion(void) {
  check_solves((Sample){.degree = 2, .diffusion = "1e-12"}, MODES_LOW, 0, 1e-4);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/stepper/stationary", test_stationary);
  g_test_add_func("/stepper/random-degrees", test_random_degrees);
  g_test_add_func("/stepper/decoupled-in-time", test_decoupled_in_time);
  g_test_add_func("/stepper/coupled-in-time", test_coupled_in_time);
  g_test_add_func("/stepper/jump-within-a-slab", test_jump_within_a_slab);
  g_test_add_func("/stepper/galerkin-without-diffusion", test_galerkin_without_diffusion);
  return g_test_run();
}
