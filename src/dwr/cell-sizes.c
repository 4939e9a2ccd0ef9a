#include "cell-sizes.h"

#include <math.h>

// The greatest value at a cell's nodes, and the greatest change along each direction.
static double measure_vector(const Space *space, const double *vector, int cell,
                             double changes[2]) {
  const Basis *basis = space_cell_basis(space, cell);
  double local[MAX_MODES], values[MAX_MODES], size = 0;
  space_gather(space, MODES_LOW, vector, cell, local);
  basis_values_at_nodes(basis, local, values);
  changes[0] = changes[1] = 0;
  for (int j = 0; j <= basis->lines[1]->degree; j++) {
    const double *row = values + j * basis->tensor_row;
    for (int i = 0; i <= basis->lines[0]->degree; i++) {
      size = fmax(size, fabs(row[i]));
      changes[0] = fmax(changes[0], fabs(row[i] - row[0]));
      changes[1] = fmax(changes[1], fabs(row[i] - values[i]));
    }
  }
  return size;
}

CellSizes cell_sizes_measure(const Discretization *discretization, const Trajectory *u,
                             const DualSlab *dual, int cell) {
  const Space *space = u->space;
  CellFlow flow = cell_flow(discretization->equation, space->mesh, cell,
                            discretization_time(discretization, dual->slab, 0.5));
  MapJet jet = mesh_cell_map(space->mesh, cell, 0.5, 0.5);
  double lengths[2] = {hypot(jet.d[0].x, jet.d[0].y), hypot(jet.d[1].x, jet.d[1].y)}, changes[2];
  CellSizes sizes = {.area = flow.area,
                     .volume = flow.area * equation_measure(discretization->equation, jet.at.y),
                     .diffusion = flow.diffusion};
  for (int k = 0; k < u->basis.n; k++) {
    const double *values = trajectory_point(u, dual->slab, k);
    sizes.u = fmax(sizes.u, measure_vector(space, values, cell, changes));
    for (int d = 0; d < 2; d++)
      sizes.u_slope[d] = fmax(sizes.u_slope[d], changes[d] / lengths[d]);
  }
  for (size_t k = 0; k < (size_t)dual->matrix->basis->n; k++) {
    sizes.z += measure_vector(space, dual->z + k * space->n_dofs[MODES_ALL], cell, changes);
    for (int d = 0; d < 2; d++)
      sizes.z_slope[d] += changes[d] / lengths[d];
  }
  return sizes;
}
