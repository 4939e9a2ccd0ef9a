#include "neumann.h"

#include "dense.h"
#include "narrow-feature.h"
#include "projection.h"
#include "terms.h"

#include <math.h>

// A part is sampled at least as finely as if it had so many sides.
enum {
  MIN_PIECES = 16,
};

typedef struct {
  int number; // among the equation's
  const GArray *sides;
  Terms terms;
  double *loads; // [side][term][line mode]
} Part;

struct Neumann {
  const Discretization *discretization;
  GArray *parts;
};

Neumann *neumann_new(const Discretization *discretization) {
  const Equation *equation = discretization->equation;
  Neumann *self = g_new(Neumann, 1);
  *self = (Neumann){discretization, g_array_new(false, false, sizeof(Part))};
  for (int k = 0; k < equation->n_parts; k++) {
    const BoundaryPiece *piece = &discretization->boundary->pieces[k];
    if (equation->parts[k].kind != BOUNDARY_NEUMANN || formula_is_zero(equation->parts[k].value))
      continue;
    Part part = {.number = k, .sides = piece->sides};
    terms_init(&part.terms, self->discretization, piece->name, equation->parts[k].value, (Disc){0},
               true);
    g_array_append_val(self->parts, part);
  }
  return self;
}

void neumann_free(Neumann *self) {
  if (!self)
    return;
  for (guint k = 0; k < self->parts->len; k++) {
    terms_clear(&g_array_index(self->parts, Part, k).terms);
    g_free(g_array_index(self->parts, Part, k).loads);
  }
  g_array_unref(self->parts);
  g_free(self);
}

typedef struct {
  const Terms *terms;
  int term, cell, side;
} SideTerm;

// The datum times the length of the side's tangent.
static double evaluate_on_side(double s, void *data) {
  const SideTerm *job = data;
  const Terms *terms = job->terms;
  double line = job->side % 2, t = terms->times[job->term];
  MapJet jet = mesh_cell_map(terms->discretization->space->mesh, job->cell,
                             job->side < 2 ? line : s, job->side < 2 ? s : line);
  double value = formula_evaluate(terms->in_space[job->term], jet.at.x, jet.at.y, t);
  discretization_check_finite(terms->discretization, terms->name, terms->formula, 1, &jet.at.x,
                              &jet.at.y, t, &value);
  Point tangent = jet.d[side_direction(job->side)];
  return value * hypot(tangent.x, tangent.y);
}

static bool may_hide_on_side(double begin, double end, void *data) {
  const SideTerm *job = data;
  double line = job->side % 2, t = job->terms->times[job->term];
  Region region = {job->terms->discretization->space->mesh, job->cell, {[IN_TIME] = {t, t}}};
  region.sides[job->side / 2] = (Interval){line, line};
  region.sides[side_direction(job->side)] = (Interval){begin, end};
  FormulaBound bound = region_bound(job->terms->in_space[job->term], &region);
  return bound_may_hide(&bound);
}

static void integrate_part(Part *part) {
  const Basis *basis = &part->terms.discretization->space->basis;
  g_free(part->loads);
  double *load = part->loads =
      g_new0(double, (size_t)part->sides->len * part->terms.n * basis->n_line + 1);
  for (guint k = 0; k < part->sides->len; k++) {
    SideTerm job = {.terms = &part->terms};
    job.side = boundary_side(part->sides, k, &job.cell);
    LineFunction function = {evaluate_on_side, may_hide_on_side, &job,
                             1 + MIN_PIECES / (int)part->sides->len};
    for (job.term = 0; job.term < part->terms.n; job.term++, load += basis->n_line) {
      double values[MAX_LINE_POINTS] = {0};
      project_function(function, basis->n_points, basis->points, basis->weights, values);
      for (int q = 0; q < basis->n_points; q++)
        dense_add(basis->n_line, basis->weights[q] * values[q], basis->at_points[0][q], load);
    }
  }
}

bool neumann_is_zero(const Neumann *self) {
  return self->parts->len == 0;
}

const TimeRule *neumann_samples_in_time(const Neumann *self, int part) {
  for (guint k = 0; k < self->parts->len; k++)
    if (g_array_index(self->parts, Part, k).number == part)
      return terms_samples_in_time(&g_array_index(self->parts, Part, k).terms);
  return NULL;
}

void neumann_set_slab(Neumann *self, int slab, const TimeRule *rule, bool projected) {
  for (guint k = 0; k < self->parts->len; k++) {
    Part *part = &g_array_index(self->parts, Part, k);
    if (terms_set_slab(&part->terms, slab, rule, projected))
      integrate_part(part);
  }
}

// A cell's other side may hang, but not at the corner that they share: there is nothing to fold.
void neumann_add(const Neumann *self, const double *weights, double *cellwise) {
  const Basis *basis = &self->discretization->space->basis;
  for (guint number = 0; number < self->parts->len; number++) {
    const Part *part = &g_array_index(self->parts, Part, number);
    const double *load = part->loads;
    double factors[MAX_TERMS];
    terms_weigh(&part->terms, weights, factors);
    for (guint k = 0; k < part->sides->len; k++) {
      int cell, side = boundary_side(part->sides, k, &cell);
      double *local = cellwise + space_first_slot(self->discretization->space, cell);
      for (int term = 0; term < part->terms.n; term++)
        for (int i = 0; i < basis->n_line; i++)
          local[basis->side_modes[side][i]] += factors[term] * *load++;
    }
  }
}
