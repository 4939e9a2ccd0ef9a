#include "round-off.h"

#include <float.h>
#include <math.h>

double round_off_size_of_side(const Space *space, int n_vectors, const double *sides) {
  double sum = 0;
  size_t n_others = space->n_dofs[MODES_LOW] - space->n_unity;
  for (size_t k = 0; k < (size_t)n_vectors; k++) {
    const double *side = sides + k * space->n_dofs[MODES_ALL], *others = side + space->n_unity;
    // Round-off moves the level of u as a whole, but its other modes at random.
    sum += dense_sum_of_sizes(space->n_unity, side) + sqrt(dense_dot(n_others, others, others));
  }
  return sum;
}

// |z|ᵀ·|A|·|u − c|, with a constant c of each cell's own: the products of a refined solve lose so
// many last bits.
static double weigh_products(const Trajectory *u, const DualSlab *dual) {
  const Space *space = u->space;
  double sum = 0;
  for (int k = 0; k < dual->matrix->basis->n; k++) {
    const double *values = trajectory_point(u, dual->slab, MIN(k, u->basis.n - 1));
    const double *z = dual->z + (size_t)k * space->n_dofs[MODES_ALL];
    for (int cell = 0; cell < space->mesh->n_cells; cell++) {
      const int *dofs = space_cell_dofs(space, cell);
      const Basis *basis = space_cell_basis(space, cell);
      int n = basis->n_modes[MODES_LOW];
      for (int j = 1; j < n; j++) {
        const double *row = cell_matrices_row(&dual->matrix->operators[k]->stiffness, cell, j);
        double shifted = values[dofs[j]] - (j < basis->n_unity ? values[dofs[0]] : 0);
        for (int i = 0; i < n; i++)
          sum += fabs(z[dofs[i]] * row[i] * shifted);
      }
    }
  }
  return sum;
}

void round_off_add_slab(RoundOff *self, const Trajectory *u, const DualSlab *dual,
                        double dual_side_size) {
  const SolveQuality *quality = &u->qualities[dual->slab - u->first_slab];
  self->effect += quality->error * dual_side_size;
  if (quality->was_refined)
    self->effect += DBL_EPSILON / 2 * weigh_products(u, dual);
  self->largest_u = fmax(self->largest_u, quality->size);
  if (dual->goal)
    self->goal_size += round_off_size_of_side(u->space, dual->matrix->basis->n, dual->goal_loads);
}
