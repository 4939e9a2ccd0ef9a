// Features of the initial value, the loads and the boundary data that the samples miss.
#include "unresolved-private.h"

// A rule of a few points integrates a step with an error of about this share of its height.
#define ERROR_OF_A_STEP 0.15
// Along a step that crosses the cells at an angle, errors of both signs mostly cancel.
#define SHARE_IF_OBLIQUE 0.25
#define KINK_NOISE 1e-13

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

const CellSizes *unresolved_sizes(const Unresolved *self, int cell) {
  if (self->sizes->len == 0)
    g_array_set_size(self->sizes, self->u->space->mesh->n_cells);
  CellSizes *sizes = &g_array_index(self->sizes, CellSizes, cell);
  if (sizes->area == 0)
    *sizes = cell_sizes_measure(self->discretization, self->u, self->dual, cell);
  return sizes;
}

static Region cell_side(const Unresolved *self, int cell, int side) {
  Region region = whole_cell(self, cell, self->times);
  region.sides[side / 2] = (Interval){side % 2, side % 2};
  return region;
}

bool unresolved_may_hide(const Unresolved *self, Datum datum, Interval times) {
  const Equation *equation = self->discretization->equation;
  for (int m = 0; m < equation->n_materials; m++) {
    FormulaBound bound = domain_bound(equation->materials[m].data[datum], equation->coarse, times);
    if (bound_may_hide(&bound))
      return true;
  }
  return false;
}

void unresolved_add(Unresolved *self, int cell, const NarrowFeature *feature, double weight) {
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
      !unresolved_may_hide(self, DATUM_INITIAL, (Interval){0, 0}))
    return;
  for (int cell = 0; cell < self->u->space->mesh->n_cells; cell++) {
    Region region = whole_cell(self, cell, (Interval){0, 0});
    NarrowFeature feature = narrow_feature_find(cell_datum(self, cell, DATUM_INITIAL), &region, 0);
    if (feature.height > 0)
      unresolved_add(self, cell, &feature,
                     unresolved_sizes(self, cell)->volume * unresolved_sizes(self, cell)->z /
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

// At a region's middle, but at the share s of its extent in direction d.
static double evaluate_along(const Formula *formula, const Region *region, int d, double s) {
  double at[3];
  for (int k = 0; k < 3; k++)
    at[k] =
        region->sides[k].low + (k == d ? s : 0.5) * (region->sides[k].high - region->sides[k].low);
  Point point = mesh_cell_map(region->mesh, region->cell, at[0], at[1]).at;
  double value = formula_evaluate(formula, point.x, point.y, at[IN_TIME]);
  return isfinite(value) ? value : 0;
}

// For its Gauss rule, which has the most points.
static const LineBasis *finest_rule(void) {
  return line_basis(FAMILY_HIERARCHICAL, MAX_DEGREE);
}

// The primal's and the dual's interpolant of a kink may agree by chance. This is how far the second
// misses it along a side.
static double find_miss_of_interpolant(const Formula *formula, const Region *region,
                                       const LineBasis *line, int d) {
  int n = line->n_modes[MODES_ALL];
  double coefficients[MAX_LINE_MODES], modes[MAX_LINE_MODES], miss = 0;
  for (int node = 0; node < n; node++)
    coefficients[node] = evaluate_along(formula, region, d, line->nodes[MODES_ALL][node]);
  line_interpolate(line, MODES_ALL, coefficients, 1);
  for (int q = 0; q < finest_rule()->n_points; q++) {
    double s = finest_rule()->points[q];
    line_values(line, s, modes);
    miss =
        fmax(miss, fabs(evaluate_along(formula, region, d, s) - dense_dot(n, coefficients, modes)));
  }
  return miss > KINK_NOISE * dense_largest(n, coefficients) ? miss : 0;
}

// Their Gauss rules in time may do so too, on the flank of a pulse. This is what the dual's misses
// of the mean over the slab.
static double find_error_in_time(const Formula *formula, const Region *region,
                                 const TimeBasis *own) {
  const LineBasis *fine = finest_rule();
  double error = 0;
  for (int q = 0; q < fine->n_points; q++)
    error += fine->weights[q] * evaluate_along(formula, region, IN_TIME, fine->points[q]);
  for (int k = 0; k < own->n; k++)
    error -= own->weights[k] * evaluate_along(formula, region, IN_TIME, own->points[k]);
  return fabs(error);
}

// A Dirichlet value multiplies the dual's flux, and a flux goal's weight the primal's.
static void weigh_on_dirichlet(Unresolved *self, const Formula *value, const double *fluxes,
                               int part) {
  const BoundaryPiece *piece = &self->discretization->boundary->pieces[part];
  const Space *space = self->u->space;
  bool is_steep_in_time =
      domain_bound(value, self->discretization->equation->coarse, self->times).breaks_in_time;
  for (guint k = 0; k < piece->sides->len; k++) {
    int cell, side = boundary_side(piece->sides, k, &cell);
    const Basis *basis = space_cell_basis(space, cell);
    Region region = cell_side(self, cell, side);
    NarrowFeature feature = narrow_feature_find(value, &region, 0);
    double flux = 0;
    for (int i = 0; i < basis->side_lines[side]->n_modes[MODES_LOW]; i++)
      flux += fluxes[space_cell_dofs(space, cell)[basis->side_modes[side][i]]];
    unresolved_add(self, cell, &feature, flux);
    int d = side_direction(side);
    if (feature.height == 0 && region_bound(value, &region).kinks)
      self->cells[cell].unresolved[d] +=
          ERROR_OF_A_STEP * flux *
          find_miss_of_interpolant(value, &region, basis->side_lines[side], d);
    if (is_steep_in_time && !feature.across[IN_TIME])
      self->in_time += flux * find_error_in_time(value, &region, self->dual->matrix->basis);
  }
}

static void weigh_dirichlet(Unresolved *self, int part) {
  const Formula *value = self->discretization->equation->parts[part].value;
  FormulaBound bound = domain_bound(value, self->discretization->equation->coarse, self->times);
  if (!bound_may_hide(&bound) && !bound.kinks)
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
  const CellSizes *sizes = unresolved_sizes(self, cell);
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
    self->in_time += height * unresolved_sizes(self, cell)->volume * size;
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
                     unresolved_sizes(self, cell)->volume * self->dual->matrix->step;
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
  unresolved_weigh_coefficients(self);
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
