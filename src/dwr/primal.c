#include "primal.h"

#include "dense.h"
#include "errors.h"
#include "interpolation.h"
#include "polynomials.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void trajectory_clear(void *data) {
  Trajectory *self = data;
  space_unref(self->space);
  g_free(self->initial);
  g_free(self->values);
}

Trajectory *trajectory_ref(const Trajectory *self) {
  return g_atomic_rc_box_acquire((Trajectory *)self);
}

void trajectory_unref(Trajectory *self) {
  if (self)
    g_atomic_rc_box_release_full(self, trajectory_clear);
}

void trajectory_evaluate(const Trajectory *self, int slab, double s, double *u) {
  if (slab < 0) {
    memcpy(u, self->initial, self->n_dofs * sizeof *u);
    return;
  }
  double factors[MAX_TIME_POINTS];
  lagrange_values(self->basis.n, self->basis.points, s, factors);
  dense_combine(self->n_dofs, self->basis.n, factors, trajectory_point(self, slab, 0), self->n_dofs,
                u);
}

// F_k + lift_k·M·u⁻/τ, with the Dirichlet values in the fixed rows.
static void fill_right_side(const Model *model, const Stepper *stepper, int slab, int k,
                            const double *before, double *side) {
  const TimeBasis *basis = stepper_basis(stepper);
  const CellMatrices *mass = &stepper_operator(stepper, k)->mass;
  double weights[MAX_TIME_SAMPLES];
  time_basis_project(basis, &model->rule, k, weights);
  model_load(model, weights, 1, stepper_operator(stepper, k)->form.supg);
  cell_matrices_multiply(mass, model->team, PRODUCT_ADD,
                         basis->lift[k] / discretization_step(model->discretization, slab), before,
                         model->cellwise);
  model_assemble(model, mass->test, side);
  boundary_set_values(model->boundary, mass->test,
                      discretization_time(model->discretization, slab, basis->points[k]), side);
}

static void solve_slab(Model *model, Stepper *stepper, int slab, double *before, Trajectory *u) {
  double *values = (double *)trajectory_point(u, slab, 0);
  model_enter_slab(model, slab, &u->basis);
  trajectory_evaluate(u, slab - 1, 1, before);
  for (int k = 0; k < u->basis.n; k++)
    fill_right_side(model, stepper, slab, k, before, values + k * u->n_dofs);
  stepper_solve(stepper, values);
  if (!isfinite(dense_dot(u->basis.n * u->n_dofs, values, values)))
    discretization_fail(model->discretization, ANI_ERROR_COMPUTATION, "%s",
                        _("the solution grows beyond all bounds"));
}

Trajectory *primal_solve(Model *model, Scheme scheme, SweepProgress progress) {
  Discretization *discretization = model->discretization;
  g_autoptr(Stepper) stepper = stepper_new(model->boundary, scheme);
  g_autoptr(Trajectory) u = g_atomic_rc_box_new0(Trajectory);
  u->space = space_ref(model->space);
  u->basis = *stepper_basis(stepper);
  u->n_dofs = model->space->n_dofs[scheme.modes];
  u->n_slabs = discretization->times->n_slabs;
  u->initial = model_new_vectors(model, scheme.modes, 1);
  u->values = discretization_allocate(discretization, u->n_dofs * u->basis.n * u->n_slabs);
  if (!discretization->stationary)
    interpolate_formula(discretization, "initial", discretization->equation->initial, 0,
                        scheme.modes, u->initial);
  g_autofree double *before = model_new_vectors(model, scheme.modes, 1);
  for (int slab = 0; u->values && slab < u->n_slabs && stepper_enter(stepper, slab); slab++) {
    solve_slab(model, stepper, slab, before, u);
    if (progress.report)
      progress.report((slab + 1.0) / u->n_slabs, progress.data);
  }
  return discretization_is_sound(discretization) ? g_steal_pointer(&u) : NULL;
}
