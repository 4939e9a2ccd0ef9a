#include "measures.h"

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

// The paper's equation (43): the distance between 10 % and 90 % of the bounds, or of [0,1] if there
// are none.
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

// The measures are left with the epoch's over- and undershoot.
static void measure_violations(const double bounds[2], const Field *field, EpochIndicators *epoch,
                               LoopMeasures *measures) {
  int n_cells = field->mesh->n_cells;
  g_autofree double(*ranges)[2] = g_malloc_n(n_cells, sizeof *ranges);
  field_cell_ranges(field, ranges);
  epoch->violations = g_malloc0_n(n_cells, sizeof *epoch->violations);
  measures->undershoot = measures->overshoot = 0;
  for (int cell = 0; cell < n_cells; cell++) {
    double under = bounds[0] - ranges[cell][0], over = ranges[cell][1] - bounds[1];
    measures->undershoot = MAX(measures->undershoot, under);
    measures->overshoot = MAX(measures->overshoot, over);
    if (under <= 0 && over <= 0)
      continue;
    double variations[2] = {variation(field, cell, 0), variation(field, cell, 1)};
    double greater = MAX(variations[0], variations[1]);
    for (int d = 0; d < 2 && greater > 0; d++)
      epoch->violations[cell][d] = MAX(under, over) * variations[d] / greater;
  }
}

static void sum_indicators(const Indicators *indicators, LoopMeasures *measures) {
  for (int k = 0; k < indicators->n_epochs; k++) {
    const IndicatorSum *sum = &indicators->epochs[k].whole;
    for (const CellIndicator *cell = sum->cells; cell < sum->cells + sum->slabs.mesh->n_cells;
         cell++) {
      measures->eta_x += cell->eta[HIGH_IN_X];
      measures->eta_y += cell->eta[HIGH_IN_Y];
      measures->eta_mixed += cell->eta[HIGH_IN_BOTH];
      measures->unresolved_h += cell->unresolved[0] + cell->unresolved[1];
      measures->eta_absolute += fabs(cell_indicator_total(cell));
    }
  }
  for (int slab = 0; slab < indicators->n_slabs; slab++) {
    measures->eta_tau += indicators->eta_tau[slab];
    measures->unresolved_tau += indicators->unresolved_tau[slab];
    measures->eta_absolute += fabs(indicators->eta_tau[slab]);
  }
  measures->eta_h = measures->eta_x + measures->eta_y + measures->eta_mixed;
  measures->eta = measures->eta_h + measures->eta_tau;
}

// What the epoch's mesh and its last values give. Those of the last epoch stand.
static void measure_epoch(const Loop *loop, int number, LoopMeasures *measures) {
  const Problem *problem = loop->plan->problem;
  const Epoch *epoch = &loop->plan->epochs[number];
  for (int cell = 0; cell < epoch->mesh->n_cells; cell++)
    measures->aspect_max = fmax(measures->aspect_max, mesh_cell_aspect_ratio(epoch->mesh, cell));
  bool has_bounds = !isnan(problem->bounds[0]);
  bool has_layer = problem->has_layer_cut && number + 1 == loop->plan->n_epochs;
  if (!has_bounds && !has_layer)
    return;
  g_autoptr(Field) field =
      loop_solution(loop, plan_slab_start(loop->plan, epoch_last_slab(epoch) + 1));
  if (has_bounds)
    measure_violations(problem->bounds, field, &loop->indicators->epochs[number], measures);
  if (has_layer)
    measures->layer_width = measure_layer(problem, field);
}

LoopMeasures measures_take(const Loop *loop, const DualResult *dual) {
  GoalResult goal = dual->goal;
  // An exact solution that solves no such problem gives no true value.
  if (loop->plan->problem->doubts.exact_misfits && loop->plan->problem->goal.kind != GOAL_L2_ERROR)
    goal.error = NAN;
  const Plan *plan = loop->plan;
  LoopMeasures measures = {.n_cells = plan_largest_mesh(plan)->n_cells,
                           .n_space = plan_count_space(plan),
                           .n_time = plan_count_time(plan),
                           .n_total = plan_count_total(plan),
                           .n_meshes = plan->n_epochs,
                           .degree_max = plan_greatest_degree(plan),
                           .goal = goal.value,
                           .error = goal.error,
                           .eta_round = goal.scale * dual->round_off.effect,
                           .reach =
                               goal.scale * dual->round_off.goal_size * dual->round_off.largest_u,
                           .undershoot = NAN,
                           .overshoot = NAN,
                           .layer_width = NAN};
  sum_indicators(loop->indicators, &measures);
  if (equation_is_stationary(plan->problem->equation))
    measures.eta_tau = NAN;
  measures.corrected = measures.goal + measures.eta;
  // The paper's equation (38).
  measures.effectivity = measures.error != 0 ? fabs(measures.eta / measures.error) : NAN;
  for (int number = 0; number < plan->n_epochs; number++)
    measure_epoch(loop, number, &measures);
  return measures;
}
