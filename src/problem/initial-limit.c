// Similarity solutions such as erfc(x/sqrt(t)) have no value at t = 0, but they have a limit.
#include "reading.h"

#include "bound.h"
#include "samples.h"

#include <math.h>

// As shares of the end time.
#define AT_ONCE 1e-40
#define SOON 1e-10

static FormulaBound bound_in_cell(const Formula *formula, const CoarseMesh *mesh, int cell) {
  Interval x = {INFINITY, -INFINITY}, y = x;
  for (int k = 0; k < 4; k++) {
    Point p = mesh->vertices[mesh->cells[cell].vertices[k]];
    x = interval_hull(x, (Interval){p.x, p.x});
    y = interval_hull(y, (Interval){p.y, p.y});
  }
  return formula_bound(formula, x, y, (Interval){0, 0});
}

static double greatest_size(const Formula *formula, const CoarseMesh *mesh) {
  double size = 0;
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    Interval range = bound_in_cell(formula, mesh, cell).range;
    size = fmax(size, fmax(-range.low, range.high));
  }
  return size;
}

// The heat kernel grows without bound at one point, and (1 − exp(−t))/t is lost to round-off.
static bool is_limit(const Formula *initial, const Formula *limit, const Equation *equation) {
  const CoarseMesh *mesh = equation->coarse;
  g_autoptr(Formula) soon = formula_at_time(initial, SOON * equation->end_time);
  if (greatest_size(limit, mesh) > 10 * greatest_size(soon, mesh))
    return false;
  g_auto(Samples) domain = samples_in_domain(mesh);
  g_autofree double *a = samples_evaluate(&domain, limit, 0);
  g_autofree double *b = samples_evaluate(&domain, soon, 0);
  double tolerance = 1e-3 * samples_greatest(&domain, initial, samples_time(0, equation->end_time));
  int n_different = 0;
  for (int i = 0; i < samples_count(&domain); i++)
    n_different += !(fabs(a[i] - b[i]) <= tolerance);
  return n_different <= samples_count(&domain) / 10;
}

static void take_limit(const Equation *equation, Formula **value) {
  const CoarseMesh *mesh = equation->coarse;
  const Formula *initial = *value;
  if (!formula_depends_on(initial, FORMULA_T))
    return;
  bool is_singular = false;
  for (int cell = 0; cell < mesh->n_cells && !is_singular; cell++)
    is_singular = bound_in_cell(initial, mesh, cell).undefined;
  if (!is_singular)
    return;
  g_autoptr(Formula) limit = formula_at_time(initial, AT_ONCE * equation->end_time);
  if (!is_limit(initial, limit, equation))
    return;
  formula_unref(*value);
  *value = g_steal_pointer(&limit);
}

void take_initial_limit(Equation *equation) {
  for (int m = 0; m < equation->n_materials; m++)
    take_limit(equation, &equation->materials[m].data[DATUM_INITIAL]);
}
