// All on pairs of random meshes that have nothing in common but the coarse mesh.
#include "dense.h"
#include "fixture.h"
#include "interpolation.h"
#include "overlap.h"
#include "transfer.h"

#include <math.h>

typedef struct {
  GRand *random;
  Discretization *from, *to;
  Transfer *transfer;
  double *broken;
} Pairing;

static Pairing pair_up(int seed, bool curved) {
  Sample sample = degree_sample(seed % N_DEGREE_SAMPLES, curved);
  Pairing self = {.random = g_rand_new_with_seed(seed)};
  self.from = sample_discretization(self.random, sample);
  Mesh *mesh = random_mesh(self.random, self.from->equation->coarse, 1 + seed % 6);
  self.to = discretize(self.random, self.from->equation, self.from->times, mesh, sample);
  self.transfer = transfer_new(self.from->space, self.to->space);
  self.broken = broken_new(self.to->space);
  return self;
}

static void pairing_clear(Pairing *self) {
  g_free(self->broken);
  transfer_free(self->transfer);
  discretization_free(self->from);
  discretization_free(self->to);
  g_rand_free(self->random);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pairing, pairing_clear)

static size_t count_broken(const Space *space) {
  return (size_t)space->mesh->n_cells * space->tensor_size;
}

static double *break_up(const Space *space, const double *vector) {
  double *broken = broken_new(space), local[MAX_MODES];
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    space_gather(space, MODES_ALL, vector, cell, local);
    basis_to_tensor(space_cell_basis(space, cell), MODES_ALL, local,
                    broken_cell(space, broken, cell));
  }
  return broken;
}

static double integrate(const Discretization *sample, const double *broken) {
  const Space *space = sample->space;
  double sum = 0, weights[MAX_MAP_SAMPLES];
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    double values[MAX_MAP_SAMPLES] = {0};
    MapSamples map;
    discretization_gauss_rule(sample, cell, &map, NULL, weights);
    basis_sample(space_cell_basis(space, cell), DERIVATIVE_NONE, broken_cell(space, broken, cell),
                 values);
    sum += dense_dot((size_t)map.n_rows * map.row_length, weights, values);
  }
  return sum;
}

static void test_mass_is_kept(void) {
  for (int seed = 0; seed < 12; seed++) {
    g_auto(Pairing) pair = pair_up(seed, false);
    g_assert_false(mesh_equal(pair.from->space->mesh, pair.to->space->mesh));
    g_autofree double *u = random_vector(pair.random, pair.from->space->n_dofs[MODES_ALL]);
    g_autofree double *before = break_up(pair.from->space, u);
    transfer_project(pair.transfer, MODES_ALL, u, pair.broken);
    g_assert_cmpfloat_with_epsilon(integrate(pair.to, pair.broken), integrate(pair.from, before),
                                   1e-12);
  }
}

static void test_polynomials_are_kept(void) {
  for (int seed = 0; seed < 12; seed++) {
    g_auto(Pairing) pair = pair_up(seed, false);
    Modes modes = seed % 3 ? MODES_ALL : MODES_LOW;
    const LineBasis *least =
        line_basis(pair.from->method.family, degree_sample(seed, false).degree);
    g_autoptr(Formula) polynomial = new_polynomial(least->n_modes[modes] - 1);
    g_autofree double *u = discretization_new_vectors(pair.from, MODES_ALL, 1);
    g_autofree double *expected = discretization_new_vectors(pair.to, MODES_ALL, 1);
    g_autofree double *found = discretization_new_vectors(pair.to, MODES_ALL, 1);
    interpolate_formula(pair.from, "u", polynomial, 0, modes, u);
    interpolate_formula(pair.to, "u", polynomial, 0, modes, expected);
    g_autofree double *expected_broken = break_up(pair.to->space, expected);
    transfer_project(pair.transfer, modes, u, pair.broken);
    for (size_t slot = 0; slot < count_broken(pair.to->space); slot++)
      g_assert_cmpfloat_with_epsilon(pair.broken[slot], expected_broken[slot], 1e-11);
    transfer_interpolate(pair.transfer, modes, u, found);
    for (int dof = 0; dof < pair.to->space->n_dofs[modes]; dof++)
      g_assert_cmpfloat_with_epsilon(found[dof], expected[dof], 1e-11);
  }
}

static void test_transpose(void) {
  for (int seed = 0; seed < 8; seed++) {
    g_auto(Pairing) pair = pair_up(seed, true);
    const Space *from = pair.from->space;
    size_t n_dofs = from->n_dofs[MODES_ALL], n_slots = count_broken(pair.to->space);
    g_autofree double *u = random_vector(pair.random, n_dofs);
    g_autofree double *z = random_vector(pair.random, n_slots);
    g_autofree double *cellwise = g_new(double, from->n_slots);
    g_autofree double *back = g_new(double, n_dofs);
    transfer_project(pair.transfer, MODES_ALL, u, pair.broken);
    transfer_transpose(pair.transfer, z, cellwise);
    space_assemble(from, NULL, MODES_ALL, cellwise, back);
    g_assert_cmpfloat_with_epsilon(dense_dot(n_dofs, back, u), dense_dot(n_slots, z, pair.broken),
                                   1e-9);
  }
}

// An overlay holds every function of either mesh.
static void test_overlay(void) {
  for (int seed = 0; seed < 8; seed++) {
    g_auto(Pairing) pair = pair_up(seed, true);
    g_autoptr(Mesh) mesh = mesh_overlay(pair.from->space->mesh, pair.to->space->mesh);
    g_autoptr(Space) both = space_new(mesh, pair.from->method.family);
    const Space *own = seed % 2 ? pair.from->space : pair.to->space;
    g_autoptr(Transfer) there = transfer_new(own, both);
    g_autoptr(Transfer) back = transfer_new(both, own);
    g_autofree double *u = random_vector(pair.random, own->n_dofs[MODES_LOW]);
    g_autofree double *middle = g_new(double, both->n_dofs[MODES_LOW]);
    g_autofree double *again = g_new(double, own->n_dofs[MODES_LOW]);
    transfer_interpolate(there, MODES_LOW, u, middle);
    transfer_interpolate(back, MODES_LOW, middle, again);
    for (int dof = 0; dof < own->n_dofs[MODES_LOW]; dof++)
      g_assert_cmpfloat_with_epsilon(again[dof], u[dof], 1e-11);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/transfer/mass-is-kept", test_mass_is_kept);
  g_test_add_func("/transfer/polynomials-are-kept", test_polynomials_are_kept);
  g_test_add_func("/transfer/transpose", test_transpose);
  g_test_add_func("/transfer/overlay", test_overlay);
  return g_test_run();
}
