#include "side-load.h"

#include "dense.h"
#include "narrow-feature.h"
#include "projection.h"

#include <math.h>

// A part is sampled at least as finely as if it had so many sides.
enum {
  MIN_PIECES = 16,
};

static double evaluate_on_side(double s, void *data) {
  const SideFunction *job = data;
  const Discretization *discretization = job->discretization;
  double line = job->side % 2;
  MapJet jet = mesh_cell_map(discretization->space->mesh, job->cell, job->side < 2 ? line : s,
                             job->side < 2 ? s : line);
  double value = formula_evaluate(job->formula, jet.at.x, jet.at.y, job->time);
  discretization_check_finite(discretization, job->name, job->formula, 1, &jet.at.x, &jet.at.y,
                              job->time, &value);
  if (job->measure == SIDE_PLAIN)
    return value;
  Point normal = map_jet_outward(&jet, job->side);
  return value * equation_measure(discretization->equation, jet.at.y) *
         (job->measure == SIDE_LENGTH     ? hypot(normal.x, normal.y)
          : job->measure == SIDE_NORMAL_X ? normal.x
                                          : normal.y);
}

double side_function_value(SideFunction function, double s) {
  return evaluate_on_side(s, &function);
}

static bool may_hide_on_side(double begin, double end, void *data) {
  const SideFunction *job = data;
  double line = job->side % 2;
  Region region = {
      job->discretization->space->mesh, job->cell, {[IN_TIME] = {job->time, job->time}}};
  region.sides[job->side / 2] = (Interval){line, line};
  region.sides[side_direction(job->side)] = (Interval){begin, end};
  FormulaBound bound = region_bound(job->formula, &region);
  return bound_may_hide(&bound);
}

void side_function_project(SideFunction function, int n, const double *points,
                           const double *weights, double *values) {
  int n_sides = (int)function.discretization->boundary->pieces[function.part].sides->len;
  memset(values, 0, n * sizeof *values);
  project_function(
      (LineFunction){evaluate_on_side, may_hide_on_side, &function, 1 + MIN_PIECES / n_sides}, n,
      points, weights, values);
}

SideLoad *side_load_new(const Discretization *discretization, const char *name,
                        const Formula *formula, int part, SideMeasure measure) {
  SideLoad *self = g_new(SideLoad, 1);
  *self = (SideLoad){.part = part, .measure = measure};
  terms_init(&self->terms, discretization, name, formula, (Disc){0}, true);
  return self;
}

void side_load_free(SideLoad *self) {
  terms_clear(&self->terms);
  g_free(self->loads);
  g_free(self);
}

static const GArray *sides_of(const SideLoad *self) {
  return self->terms.discretization->boundary->pieces[self->part].sides;
}

static void integrate(SideLoad *self) {
  const Terms *terms = &self->terms;
  const GArray *sides = sides_of(self);
  g_free(self->loads);
  double *load = self->loads = g_new0(double, (size_t)sides->len * terms->n * MAX_LINE_MODES + 1);
  SideFunction function = {.discretization = terms->discretization,
                           .name = terms->name,
                           .measure = self->measure,
                           .part = self->part};
  for (guint k = 0; k < sides->len; k++) {
    function.side = boundary_side(sides, k, &function.cell);
    const LineBasis *line = side_function_line(function);
    for (int term = 0; term < terms->n; term++, load += line->n_modes[MODES_ALL]) {
      if (!terms_cover(terms, function.cell))
        continue;
      function.formula = terms->in_space[term];
      function.time = terms->times[term];
      double values[MAX_LINE_POINTS];
      side_function_project(function, line->n_points, line->points, line->weights, values);
      for (int q = 0; q < line->n_points; q++)
        dense_add(line->n_modes[MODES_ALL], line->weights[q] * values[q], line->at_points[0][q],
                  load);
    }
  }
}

void side_load_set_slab(SideLoad *self, int slab, const TimeRule *rule, bool projected) {
  if (terms_set_slab(&self->terms, slab, rule, projected))
    integrate(self);
}

// A cell's other side may hang, but not at the corner that they share: there is nothing to fold.
void side_load_add(const SideLoad *self, const double *weights, double *cellwise) {
  const Space *space = self->terms.discretization->space;
  const GArray *sides = sides_of(self);
  const double *load = self->loads;
  double factors[MAX_TERMS];
  terms_weigh(&self->terms, weights, factors);
  for (guint k = 0; k < sides->len; k++) {
    int cell, side = boundary_side(sides, k, &cell);
    const Basis *basis = space_cell_basis(space, cell);
    double *local = cellwise + space_first_slot(space, cell);
    for (int term = 0; term < self->terms.n; term++)
      for (int i = 0; i < basis->side_lines[side]->n_modes[MODES_ALL]; i++)
        local[basis->side_modes[side][i]] += factors[term] * *load++;
  }
}
