#include "steering.h"

#include "dense.h"

static double cell_area(const Mesh *mesh, int cell) {
  MapJet middle = mesh_cell_map(mesh, cell, 0.5, 0.5);
  return fabs(map_jet_determinant(&middle));
}

double steering_in_space(const Settings *settings, const IndicatorSum *sum, int cell, int d) {
  if (settings->steering == STEERING_GOAL)
    return indicator_size(&sum->cells[cell], d);
  // A mode's mean square. Hierarchical modes of any degree have about that of nodal ones of
  // degree 2.
  int n = settings_adapt_degrees(settings) ? 3 : settings->degree + 1;
  return sum->cells[cell].roughness[d] * cell_area(sum->slabs.mesh, cell) / (n * n);
}

double steering_in_time(const Settings *settings, const Indicators *indicators, int slab) {
  if (settings->steering == STEERING_GOAL)
    return fabs(indicators->eta_tau[slab]) + indicators->unresolved_tau[slab];
  return indicators->roughness_tau[slab];
}

// The error of dG(r) is about the jump times a Radau polynomial, whose mean square is 1/(2r + 3).
double steering_measure_jump(const DiscreteProblem *problem, const Solution *u, int epoch,
                             int slab) {
  const Trajectory *own = &u->epochs[epoch];
  const Space *space = own->space;
  g_autofree double *before = g_new(double, own->n_dofs), *after = g_new(double, own->n_dofs);
  if (epoch > 0 && slab == own->first_slab) {
    g_autofree double *on_old_mesh = trajectory_final(own - 1);
    transfer_interpolate(problem->epochs[epoch].transfer, MODES_LOW, on_old_mesh, before);
  } else {
    trajectory_evaluate(own, slab - 1, 1, before);
  }
  trajectory_evaluate(own, slab, 0, after);
  dense_add(own->n_dofs, -1, before, after);
  double square = 0;
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    double local[MAX_MODES], jump[MAX_MODES];
    space_gather(space, MODES_LOW, after, cell, local);
    basis_values_at_nodes(basis, local, jump);
    square += dense_dot(basis->tensor_size, jump, jump) * cell_area(space->mesh, cell) /
              (basis->lines[0]->n_modes[MODES_LOW] * basis->lines[1]->n_modes[MODES_LOW]);
  }
  return square * discretization_step(problem->epochs[epoch].discretization, slab) /
         (2 * own->basis.n + 1);
}
