#include "solution.h"

#include "dense.h"
#include "polynomials.h"

Solution *solution_new(int n_epochs) {
  Solution *self = g_atomic_rc_box_new(Solution);
  *self = (Solution){n_epochs, g_new0(Trajectory, n_epochs)};
  return self;
}

static void solution_clear(void *data) {
  Solution *self = data;
  for (Trajectory *u = self->epochs; u < self->epochs + self->n_epochs; u++) {
    space_unref(u->space);
    g_free(u->initial);
    g_free(u->values);
    g_free(u->reactions);
    g_free(u->qualities);
  }
  g_free(self->epochs);
}

Solution *solution_ref(const Solution *self) {
  return g_atomic_rc_box_acquire((Solution *)self);
}

void solution_unref(Solution *self) {
  if (self)
    g_atomic_rc_box_release_full(self, solution_clear);
}

size_t solution_bytes(const Solution *self) {
  size_t bytes = 0;
  for (const Trajectory *u = self->epochs; u < self->epochs + self->n_epochs; u++)
    bytes += (u->n_dofs + u->n_fixed) * (u->basis.n * (size_t)u->n_slabs + 1) * sizeof(double) +
             space_bytes(u->space);
  return bytes;
}

void trajectory_evaluate(const Trajectory *self, int slab, double s, double *u) {
  if (slab < self->first_slab) {
    memcpy(u, self->initial, self->n_dofs * sizeof *u);
    return;
  }
  double factors[MAX_TIME_POINTS];
  lagrange_values(self->basis.n, self->basis.points, s, factors);
  dense_combine(self->n_dofs, self->basis.n, factors, trajectory_point(self, slab, 0), self->n_dofs,
                u);
}

double *trajectory_final(const Trajectory *self) {
  double *u = g_new(double, self->n_dofs);
  trajectory_evaluate(self, self->first_slab + self->n_slabs - 1, 1, u);
  return u;
}
