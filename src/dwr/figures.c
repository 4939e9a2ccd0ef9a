#include "figures.h"

#include <math.h>

enum {
  SAMPLES_PER_PIECE = 8,
  BISECTIONS = 50,
};

typedef struct {
  const Field *field;
  Point from, to;
} Cut;

static double cut_value(const Cut *cut, double s) {
  return field_value_at(cut->field, (Point){cut->from.x + s * (cut->to.x - cut->from.x),
                                            cut->from.y + s * (cut->to.y - cut->from.y)});
}

static double bisect_crossing(const Cut *cut, double level, double begin, double end) {
  bool starts_above = cut_value(cut, begin) > level;
  for (int k = 0; k < BISECTIONS; k++) {
    double middle = (begin + end) / 2;
    *((cut_value(cut, middle) > level) == starts_above ? &begin : &end) = middle;
  }
  return begin;
}

// The first place at which the cut passes the level; NAN if it never does.
static double find_crossing(const Cut *cut, const GArray *pieces, double level) {
  double before = NAN, value_before = NAN;
  for (guint k = 0; k < pieces->len; k++) {
    const SegmentPiece *piece = &g_array_index(pieces, SegmentPiece, k);
    for (int i = 0; i <= SAMPLES_PER_PIECE; i++) {
      double s = piece->begin + (piece->end - piece->begin) * i / SAMPLES_PER_PIECE;
      double value = cut_value(cut, s);
      if ((value > level && value_before <= level) || (value <= level && value_before > level))
        return bisect_crossing(cut, level, before, s);
      before = s;
      value_before = value;
    }
  }
  return NAN;
}

// The distance between 10 % and 90 % of the bounds, or of [0,1] if there are none.
static double measure_layer(const Problem *problem, const Field *final) {
  Cut cut = {final, problem->layer_cut[0], problem->layer_cut[1]};
  g_autoptr(GArray) pieces = mesh_trace_segment(final->mesh, cut.from, cut.to);
  double low = isnan(problem->bounds[0]) ? 0 : problem->bounds[0];
  double range = isnan(problem->bounds[1]) ? 1 : problem->bounds[1] - low;
  return fabs(find_crossing(&cut, pieces, low + 0.1 * range) -
              find_crossing(&cut, pieces, low + 0.9 * range)) *
         hypot(cut.to.x - cut.from.x, cut.to.y - cut.from.y);
}

// How much the cell's polynomial varies along direction d.
static double variation(const Field *field, int cell, int d) {
  int n = field->degree + 1, along = d ? n : 1, across = d ? 1 : n;
  const double *values = field->values + (size_t)cell * n * n;
  double sum = 0;
  for (int line = 0; line < n; line++)
    for (int k = 0; k + 1 < n; k++)
      sum += fabs(values[line * across + (k + 1) * along] - values[line * across + k * along]);
  return sum;
}

static void measure_violations(const double bounds[2], const Field *final, Ranking *ranking,
                               LoopFigures *figures) {
  int n_cells = final->mesh->n_cells;
  g_autofree double(*ranges)[2] = g_malloc_n(n_cells, sizeof *ranges);
  field_cell_ranges(final, ranges);
  ranking->violation[0] = g_new0(double, 2 * (size_t)n_cells);
  ranking->violation[1] = ranking->violation[0] + n_cells;
  figures->undershoot = figures->overshoot = 0;
  for (int cell = 0; cell < n_cells; cell++) {
    double under = bounds[0] - ranges[cell][0], over = ranges[cell][1] - bounds[1];
    figures->undershoot = MAX(figures->undershoot, under);
    figures->overshoot = MAX(figures->overshoot, over);
    if (under <= 0 && over <= 0)
      continue;
    double variations[2] = {variation(final, cell, 0), variation(final, cell, 1)};
    double greater = MAX(variations[0], variations[1]);
    for (int d = 0; d < 2 && greater > 0; d++)
      ranking->violation[d][cell] = MAX(under, over) * variations[d] / greater;
  }
}

static void sum_indicators(const Ranking *ranking, bool stationary, LoopFigures *figures) {
  const CellIndicators *cells = &ranking->cells;
  for (int cell = 0; cell < ranking->n_cells; cell++) {
    figures->eta_x += cells->eta[0][cell];
    figures->eta_y += cells->eta[1][cell];
    figures->eta_mixed += cells->eta_mixed[cell];
    figures->eta_absolute +=
        fabs(cells->eta[0][cell] + cells->eta[1][cell] + cells->eta_mixed[cell]);
  }
  for (int slab = 0; slab < ranking->n_slabs; slab++) {
    figures->eta_tau += ranking->eta_tau[slab];
    figures->eta_absolute += fabs(ranking->eta_tau[slab]);
  }
  figures->eta_h = figures->eta_x + figures->eta_y + figures->eta_mixed;
  figures->eta = figures->eta_h + figures->eta_tau;
  if (stationary)
    figures->eta_tau = NAN;
}

LoopFigures figures_measure(const Plan *plan, const Field *final, DualResult *dual) {
  const Problem *problem = plan->problem;
  LoopFigures figures = {.n_cells = plan->mesh->n_cells,
                         .n_space = plan_count_space(plan),
                         .n_time = plan_count_time(plan),
                         .goal = dual->goal.value,
                         .error = dual->goal.error,
                         .undershoot = NAN,
                         .overshoot = NAN,
                         .layer_width =
                             problem->has_layer_cut ? measure_layer(problem, final) : NAN};
  figures.n_total = (gint64)figures.n_space * figures.n_time;
  sum_indicators(dual->ranking, equation_is_stationary(problem->equation), &figures);
  figures.corrected = figures.goal + figures.eta;
  figures.effectivity = figures.error != 0 ? fabs(figures.eta / figures.error) : NAN;
  for (int cell = 0; cell < figures.n_cells; cell++)
    figures.aspect_max = fmax(figures.aspect_max, mesh_cell_aspect_ratio(plan->mesh, cell));
  if (!isnan(problem->bounds[0]))
    measure_violations(problem->bounds, final, dual->ranking, &figures);
  return figures;
}
