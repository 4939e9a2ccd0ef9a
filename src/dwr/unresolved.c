#include "unresolved.h"

#include "narrow-feature.h"
#include "ranking.h"

// A rule of a few points integrates a step with an error of about this share of its height.
#define ERROR_OF_A_STEP 0.15
// Along a step that crosses the cells at an angle, errors of both signs mostly cancel.
#define SHARE_IF_OBLIQUE 0.25

// The sizes of u and z in a cell and a slab.
typedef struct {
  double area, volume;           // the second with the measure of axisymmetry
  double u, z;                   // z times τ
  double u_slope[2], z_slope[2]; // along the cell's directions
  double diffusion;
} CellSizes;

struct Unresolved {
  const Discretization *discretization;
  const Goal *goal;
  const Trajectory *u;
  // Per cell, if the coefficient is the same at all times and may hide something.
  NarrowFeature *features[N_COEFFICIENTS];
  GArray *sizes; // empty until a slab needs them

  const DualSlab *dual;
  Interval times;
  CellIndicator *cells;
  double in_time;
};

Unresolved *unresolved_new(const Discretization *discretization, const Goal *goal,
                           const Trajectory *u) {
  Unresolved *self = g_new(Unresolved, 1);
  *self = (Unresolved){.discretization = discretization,
                       .goal = goal,
                       .u = u,
                       .sizes = g_array_new(false, true, sizeof(CellSizes))};
  return self;
}

void unresolved_free(Unresolved *self) {
  if (!self)
    return;
  for (int k = 0; k < N_COEFFICIENTS; k++)
    g_free(self->features[k]);
  g_array_unref(self->sizes);
  g_free(self);
}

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

static CellSizes measure_cell(const Unresolved *self, int cell) {
  const Space *space = self->u->space;
  CellFlow flow = cell_flow(self->discretization->equation, space->mesh, cell,
                            (self->times.low + self->times.high) / 2);
  MapJet jet = mesh_cell_map(space->mesh, cell, 0.5, 0.5);
  double lengths[2] = {hypot(jet.d[0].x, jet.d[0].y), hypot(jet.d[1].x, jet.d[1].y)}, changes[2];
  CellSizes sizes = {.area = flow.area,
                     .volume =
                         flow.area * equation_measure(self->discretization->equation, jet.at.y),
                     .diffusion = flow.diffusion};
  for (int k = 0; k < self->u->basis.n; k++) {
    const double *u = trajectory_point(self->u, self->dual->slab, k);
    sizes.u = fmax(sizes.u, measure_vector(space, u, cell, changes));
    for (int d = 0; d < 2; d++)
      sizes.u_slope[d] = fmax(sizes.u_slope[d], changes[d] / lengths[d]);
  }
  for (size_t k = 0; k < (size_t)self->dual->matrix->basis->n; k++) {
    sizes.z += measure_vector(space, self->dual->z + k * space->n_dofs[MODES_ALL], cell, changes);
    for (int d = 0; d < 2; d++)
      sizes.z_slope[d] += changes[d] / lengths[d];
  }
  return sizes;
}

static const CellSizes *sizes_of(const Unresolved *self, int cell) {
  if (self->sizes->len == 0)
    g_array_set_size(self->sizes, self->u->space->mesh->n_cells);
  CellSizes *sizes = &g_array_index(self->sizes, CellSizes, cell);
  if (sizes->area == 0)
    *sizes = measure_cell(self, cell);
  return sizes;
}

static Region whole_cell(const Unresolved *self, int cell, Interval times) {
  return (Region){self->u->space->mesh, cell, {{0, 1}, {0, 1}, times}};
}

static Region cell_side(const Unresolved *self, int cell, int side) {
  Region region = whole_cell(self, cell, self->times);
  region.sides[side / 2] = (Interval){side % 2, side % 2};
  return region;
}

static bool may_hide(const Unresolved *self, const Formula *formula, Interval times) {
  FormulaBound bound = domain_bound(formula, self->discretization->equation->coarse, times);
  return bound_may_hide(&bound);
}

static const Formula *cell_datum(const Unresolved *self, int cell, Datum datum) {
  return equation_cell_data(self->discretization->equation, self->u->space->mesh, cell)[datum];
}

static bool datum_may_hide(const Unresolved *self, Datum datum, Interval times) {
  const Equation *equation = self->discretization->equation;
  for (int m = 0; m < equation->n_materials; m++)
    if (may_hide(self, equation->materials[m].data[datum], times))
      return true;
  return false;
}

// `weight` is the effect on J of raising the datum by 1 in all of the region.
static void add_feature(Unresolved *self, int cell, const NarrowFeature *feature, double weight) {
  int n_across = feature->across[0] + feature->across[1] + feature->across[IN_TIME];
  if (feature->across[0] && feature->across[1])
    weight *= SHARE_IF_OBLIQUE;
  for (int d = 0; d < 2; d++)
    self->cells[cell].has_feature[d] |= feature->across[d];
  for (int d = 0; d < 3; d++)
    if (feature->across[d])
      *(d == IN_TIME ? &self->in_time : &self->cells[cell].unresolved[d]) +=
          ERROR_OF_A_STEP * feature->height * weight / n_across;
}

static void weigh_initial(Unresolved *self) {
  if (self->dual->slab > 0 || self->discretization->stationary ||
      !datum_may_hide(self, DATUM_INITIAL, (Interval){0, 0}))
    return;
  for (int cell = 0; cell < self->u->space->mesh->n_cells; cell++) {
    Region region = whole_cell(self, cell, (Interval){0, 0});
    NarrowFeature feature = narrow_feature_find(cell_datum(self, cell, DATUM_INITIAL), &region, 0);
    if (feature.height > 0)
      add_feature(self, cell, &feature,
                  sizes_of(self, cell)->volume * sizes_of(self, cell)->z /
                      self->dual->matrix->step);
  }
}

// Σ_k factor·|vector k|, by low unknown. The vectors have an entry for each of Boundary.fixed.
static double *spread_fluxes(const Unresolved *self, int n, const double *vectors, size_t stride,
                             double factor) {
  const Boundary *boundary = self->discretization->boundary;
  double *fluxes = g_new0(double, self->u->n_dofs);
  for (int k = 0; k < n; k++)
    for (int i = 0; i < boundary->n_fixed[MODES_LOW]; i++)
      fluxes[boundary->fixed[i]] += factor * fabs(vectors[k * stride + i]);
  return fluxes;
}

// A Dirichlet value multiplies the dual's flux, and a flux goal's weight the primal's.
static void weigh_on_dirichlet(Unresolved *self, const Formula *value, const double *fluxes,
                               int part) {
  const BoundaryPiece *piece = &self->discretization->boundary->pieces[part];
  const Space *space = self->u->space;
  for (guint k = 0; k < piece->sides->len; k++) {
    int cell, side = boundary_side(piece->sides, k, &cell);
    const Basis *basis = space_cell_basis(space, cell);
    Region region = cell_side(self, cell, side);
    NarrowFeature feature = narrow_feature_find(value, &region, 0);
    double flux = 0;
    for (int i = 0; i < basis->side_lines[side]->n_modes[MODES_LOW]; i++)
      flux += fluxes[space_cell_dofs(space, cell)[basis->side_modes[side][i]]];
    add_feature(self, cell, &feature, flux);
  }
}

static void weigh_dirichlet(Unresolved *self, int part) {
  const Formula *value = self->discretization->equation->parts[part].value;
  if (!may_hide(self, value, self->times))
    return;
  g_autofree double *fluxes = spread_fluxes(self, self->dual->matrix->basis->n, self->dual->flux,
                                            self->discretization->boundary->n_fixed[MODES_ALL], 1);
  weigh_on_dirichlet(self, value, fluxes, part);
}

// Sampled in time, a formula shows no jump or pulse of its own, nor what is there only between the
// samples. Whatever merely moves is smooth in time once it is integrated in space.
static bool hides_in_time(const Unresolved *self, const Formula *formula, const TimeRule *rule) {
  if (!rule)
    return false;
  const CoarseMesh *coarse = self->discretization->equation->coarse;
  FormulaBound bound = domain_bound(formula, coarse, self->times);
  if (self->discretization->stationary || !bound_may_hide(&bound))
    return false;
  Interval sampled = {INFINITY, -INFINITY};
  for (int q = 0; q < rule->n; q++) {
    double t = discretization_time(self->discretization, self->dual->slab, rule->points[q]);
    sampled = interval_hull(sampled, domain_bound(formula, coarse, (Interval){t, t}).range);
  }
  return bound.breaks_in_time || bound.kinks_in_time ||
         bound.range.high - bound.range.low > 4 * (sampled.high - sampled.low);
}

static double find_height_in_time(const Formula *formula, Region region) {
  return ERROR_OF_A_STEP * narrow_feature_find(formula, &region, 0).height;
}

// What a datum multiplies in a cell: `factor` times u, z or both.
typedef struct {
  double factor;
  bool u, z;
} Partner;

static double partner_size(const Unresolved *self, Partner partner, int cell) {
  const CellSizes *sizes = sizes_of(self, cell);
  return partner.factor * (partner.u ? sizes->u : 1) * (partner.z ? sizes->z : 1);
}

// Along sides, quadrature misses nothing in space.
static void weigh_on_sides(Unresolved *self, const Formula *formula, const TimeRule *rule, int part,
                           Partner partner) {
  const GArray *sides = self->discretization->boundary->pieces[part].sides;
  if (!hides_in_time(self, formula, rule))
    return;
  for (guint k = 0; k < sides->len; k++) {
    int cell, side = boundary_side(sides, k, &cell);
    MapJet jet = mesh_cell_map(self->u->space->mesh, cell, 0.5, 0.5);
    Point tangent = jet.d[side_direction(side)];
    self->in_time += find_height_in_time(formula, cell_side(self, cell, side)) *
                     hypot(tangent.x, tangent.y) *
                     equation_measure(self->discretization->equation, jet.at.y) *
                     partner_size(self, partner, cell);
  }
}

// In space quadrature knows what it left unresolved.
static void weigh_load(Unresolved *self, const Load *load, Partner partner) {
  const Terms *terms = load_terms(load);
  bool in_time = hides_in_time(self, terms->formula, terms_samples_in_time(terms));
  for (int cell = 0; cell < self->u->space->mesh->n_cells; cell++) {
    double errors[2];
    load_quadrature_errors(load, cell, errors);
    double height = in_time && terms_cover(terms, cell)
                        ? find_height_in_time(terms->formula, whole_cell(self, cell, self->times))
                        : 0;
    if (errors[0] + errors[1] + height == 0)
      continue;
    double size = partner_size(self, partner, cell);
    for (int d = 0; d < 2; d++)
      self->cells[cell].unresolved[d] += errors[d] * size;
    self->in_time += height * sizes_of(self, cell)->volume * size;
  }
}

static void weigh_loads(Unresolved *self, const LoadSum *loads, Partner partner) {
  for (guint k = 0; k < loads->in_cells->len; k++)
    weigh_load(self, loads->in_cells->pdata[k], partner);
  for (guint k = 0; k < loads->on_sides->len; k++) {
    const SideLoad *load = loads->on_sides->pdata[k];
    weigh_on_sides(self, load->terms.formula, terms_samples_in_time(&load->terms), load->part,
                   partner);
  }
}

static void weigh_goal(Unresolved *self) {
  const Equation *equation = self->discretization->equation;
  const GoalLoads *loads = functional_loads(self->dual->goal);
  double duration = self->goal->integrated ? self->dual->matrix->step : 1;
  double factor = duration * functional_normalization(self->dual->goal);
  weigh_loads(self, loads->density, (Partner){factor, .u = true});
  weigh_loads(self, loads->offset, (Partner){.factor = factor});
  if (!loads->lifting || !hides_in_time(self, self->goal->weight,
                                        terms_samples_in_time(lifting_terms(loads->lifting))))
    return;
  g_autofree double *fluxes =
      spread_fluxes(self, self->u->basis.n, trajectory_reactions(self->u, self->dual->slab, 0),
                    self->u->n_fixed, duration / self->u->basis.n);
  for (int part = 0; part < equation->n_parts; part++)
    if (self->goal->parts[part] && equation->parts[part].kind == BOUNDARY_DIRICHLET)
      weigh_on_dirichlet(self, self->goal->weight, fluxes, part);
}

// It is taken at the points of the scheme.
static void weigh_robin(Unresolved *self, int part) {
  const Formula *robin = self->discretization->equation->parts[part].robin;
  TimeRule rule = {.n = self->u->basis.n};
  memcpy(rule.points, self->u->basis.points, sizeof self->u->basis.points);
  if (formula_depends_on(robin, FORMULA_T))
    weigh_on_sides(self, robin, &rule, part, (Partner){1, .u = true, .z = true});
}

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
    ranked[k] = (Candidate){is_valid ? values[k] : sizes_of(self, cell)->diffusion, 1};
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
      const CellSizes *sizes = sizes_of(self, other);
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
  const CellSizes *sizes = sizes_of(self, cell);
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

static void weigh_coefficients(Unresolved *self) {
  int n_cells = self->u->space->mesh->n_cells;
  for (Datum k = 0; k < N_COEFFICIENTS; k++) {
    if (!datum_may_hide(self, k, self->times))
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
        add_feature(self, cell, feature, weigh_coefficient(self, k, cell, feature));
    }
  }
}

// The error norm is known, and so is any harm that the data do, unless its own samples in time miss
// something of the exact solution. The goal's scale is 1/‖e‖, so this is a part of ‖e‖².
static void weigh_exact(Unresolved *self) {
  const Formula *exact = self->discretization->equation->exact;
  if (!self->goal->integrated || !self->dual->goal ||
      !hides_in_time(self, exact, functional_rule(self->dual->goal)))
    return;
  for (int cell = 0; cell < self->u->space->mesh->n_cells; cell++) {
    Region region = whole_cell(self, cell, self->times);
    self->in_time += ERROR_OF_A_STEP * pow(narrow_feature_find(exact, &region, 0).height, 2) *
                     sizes_of(self, cell)->volume * self->dual->matrix->step;
  }
}

double unresolved_weigh(Unresolved *self, const DualSlab *dual, const RightSide *right_side,
                        CellIndicator *cells) {
  const Discretization *discretization = self->discretization;
  const Equation *equation = discretization->equation;
  self->dual = dual;
  self->cells = cells;
  self->times = (Interval){discretization_time(discretization, dual->slab, 0),
                           discretization_time(discretization, dual->slab, 1)};
  self->in_time = 0;
  g_array_set_size(self->sizes, 0);
  if (self->goal->kind == GOAL_L2_ERROR) {
    weigh_exact(self);
    return self->in_time;
  }
  weigh_initial(self);
  weigh_coefficients(self);
  weigh_loads(self, right_side_loads(right_side), (Partner){1, .z = true});
  if (dual->goal && self->goal->kind != GOAL_POINT)
    weigh_goal(self);
  for (int part = 0; part < equation->n_parts; part++) {
    if (equation->parts[part].kind == BOUNDARY_DIRICHLET)
      weigh_dirichlet(self, part);
    else if (equation->parts[part].kind == BOUNDARY_ROBIN)
      weigh_robin(self, part);
  }
  return self->in_time;
}
