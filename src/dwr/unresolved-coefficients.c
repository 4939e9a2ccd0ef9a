// Features of ε, b and α that the samples miss.
#include "unresolved-private.h"

#include "ranking.h"

// The least and the greatest ε that fill a fair share of the cell's surroundings.
static Interval find_materials(const Unresolved *self, int cell) {
  enum {
    SIDE = 8,
    N = SIDE * SIDE,
  };
  MapJet jet = mesh_cell_map(self->u->space->mesh, cell, 0.5, 0.5);
  double x[N], y[N], values[N];
  for (int k = 0; k < N; k++) {
    int row = k / SIDE;
    double xi = 3 * ((k % SIDE + 0.5) / SIDE - 0.5), eta = 3 * ((row + 0.5) / SIDE - 0.5);
    x[k] = jet.at.x + xi * jet.d[0].x + eta * jet.d[1].x;
    y[k] = jet.at.y + xi * jet.d[0].y + eta * jet.d[1].y;
  }
  formula_evaluate_array(cell_datum(self, cell, DATUM_DIFFUSION), N, x, y,
                         (self->times.low + self->times.high) / 2, values);
  Candidate ranked[N];
  for (int k = 0; k < N; k++) {
    bool is_valid = isfinite(values[k]) && values[k] > 0; // as it need not be outside the domain
    ranked[k] = (Candidate){is_valid ? values[k] : unresolved_sizes(self, cell)->diffusion, 1};
  }
  return (Interval){ranking_threshold_by_cost(N, ranked, N - SIDE),
                    ranking_threshold_by_cost(N, ranked, SIDE + 1)};
}

// The greatest density of ε∇u·∇z in the patches around a cell: in the cells of one material, if
// there are any.
static double find_energy(const Unresolved *self, int cell) {
  const Mesh *mesh = self->u->space->mesh;
  double energies[2] = {-1, -1}; // by whether the cell is cut
  for (int k = -1; k < 8; k++) {
    int patch = k < 0 ? cell / 4 : mesh->links[cell / 4][k / 2].patches[k % 2];
    for (int other = 4 * patch; patch >= 0 && other < 4 * patch + 4; other++) {
      const CellSizes *sizes = unresolved_sizes(self, other);
      double *energy = &energies[self->features[DATUM_DIFFUSION][other].height > 0];
      *energy = fmax(*energy, sizes->diffusion * hypot(sizes->u_slope[0], sizes->u_slope[1]) *
                                  hypot(sizes->z_slope[0], sizes->z_slope[1]));
    }
  }
  return energies[energies[false] < 0];
}

// A jump of ε weighs as much as the energy beside it. But a layer that is narrower than the cell
// may block or short all that is around it, by as much as its contrast.
static double weigh_diffusion(const Unresolved *self, int cell, const NarrowFeature *feature) {
  Interval materials = find_materials(self, cell), values = feature->values;
  // Interval arithmetic may reach below 0.
  values.low = values.low > 0 ? values.low : fmin(materials.low, values.high) / 2;
  double unseen = fmax(1, fmax(materials.low / values.low, values.high / materials.high));
  return find_energy(self, cell) * unseen / values.high;
}

// How far an unseen burst of b or ε could carry u within the slab.
static double find_reach(const Unresolved *self, Datum coefficient, const NarrowFeature *feature) {
  double dose = feature->across[IN_TIME] ? feature->height * self->dual->matrix->step : 0;
  return coefficient == DATUM_REACTION ? 0 : coefficient == DATUM_DIFFUSION ? sqrt(dose) : dose;
}

static double weigh_coefficient(const Unresolved *self, Datum coefficient, int cell,
                                const NarrowFeature *feature) {
  const CellSizes *sizes = unresolved_sizes(self, cell);
  double u = coefficient == DATUM_REACTION ? sizes->u : hypot(sizes->u_slope[0], sizes->u_slope[1]);
  double near =
      coefficient == DATUM_DIFFUSION ? weigh_diffusion(self, cell, feature) : u * sizes->z;
  // From beyond the cell it may bring any value of u, even to where there is none now.
  const Box *box = &self->discretization->equation->coarse->box;
  double beyond =
      fmax(sqrt(sizes->area), 1e-2 * fmin(box->high.x - box->low.x, box->high.y - box->low.y));
  if (find_reach(self, coefficient, feature) < beyond / 4)
    return sizes->volume * near;
  double largest = self->u->qualities[self->dual->slab - self->u->first_slab].size;
  return sizes->volume *
         fmax(near, largest * sizes->z / self->dual->matrix->step / feature->height);
}

void unresolved_weigh_coefficients(Unresolved *self) {
  int n_cells = self->u->space->mesh->n_cells;
  for (Datum k = 0; k < N_COEFFICIENTS; k++) {
    if (!unresolved_may_hide(self, k, self->times))
      continue;
    bool is_known = self->features[k] != NULL;
    if (!self->features[k])
      self->features[k] = g_new0(NarrowFeature, n_cells);
    for (int cell = 0; cell < n_cells; cell++) {
      const Formula *formula = cell_datum(self, cell, k);
      Region region = whole_cell(self, cell, self->times);
      if (!is_known || formula_depends_on(formula, FORMULA_T))
        self->features[k][cell] = narrow_feature_find(formula, &region, 0);
    }
    for (int cell = 0; cell < n_cells; cell++) {
      const NarrowFeature *feature = &self->features[k][cell];
      if (feature->height > 0)
        unresolved_add(self, cell, feature, weigh_coefficient(self, k, cell, feature));
    }
  }
}
