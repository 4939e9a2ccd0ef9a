#include "run-plots.h"

#include "columns.h"
#include "input-file.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// How a column of the table is drawn.
typedef struct {
  const char *key;
  int colour;
  PlotStroke stroke;
  PlotMarker marker;
} ColumnCurve;

Plot *run_plot_new(const char *title, Loop *const *loops, int n_loops, int shown) {
  Plot *plot = plot_new(title);
  plot->axes[PLOT_X] = (PlotAxis){.label = g_strdup(_("Unknowns")), .log = true, .counts = true};
  plot->axes[PLOT_Y].log = true;
  if (shown >= 0 && shown < n_loops) {
    plot->selected = shown + 1;
    plot->cursor = (double)loops[shown]->measures.n_total;
  }
  return plot;
}

void run_plot_take_root(Plot *plot, int root) {
  static const char *const labels[RUN_PLOT_MAX_ROOT + 1] = {[2] = N_("Unknowns (√ scale)"),
                                                            [3] = N_("Unknowns (∛ scale)"),
                                                            [4] = N_("Unknowns (∜ scale)")};
  if (root == 0)
    return;
  g_free(plot->axes[PLOT_X].label);
  plot->axes[PLOT_X] = (PlotAxis){.label = g_strdup(_(labels[root])), .root = root, .counts = true};
}

bool run_plot_check_root(gint64 root, GError **error) {
  return root == 0 || (root >= 2 && root <= RUN_PLOT_MAX_ROOT) ||
         input_fail(error,
                    _("The root of the unknowns must be 2, 3 or 4, or 0 for their logarithm"));
}

int run_first_of_last_problem(Loop *const *loops, int n_loops) {
  int first = MAX(n_loops - 1, 0);
  while (first > 0 && loops[first - 1]->plan->problem == loops[first]->plan->problem)
    first--;
  return first;
}

// Thin curves are parts of the others.
static void add_columns(Plot *plot, const ColumnCurve *curves, int n_curves, Loop *const *loops,
                        int n_loops) {
  for (const ColumnCurve *curve = curves; curve < curves + n_curves; curve++) {
    const ColumnInfo *column = columns_find(curve->key);
    PlotSeries *series =
        plot_add_series(plot, _(column->label), curve->colour, curve->stroke, curve->marker);
    series->minor = curve->stroke != PLOT_SOLID;
    series->selectable = true;
    for (int i = 0; i < n_loops; i++) {
      // A line across a change of the goal or the equation would pass for convergence.
      if (i > 0 && loops[i]->plan->problem != loops[i - 1]->plan->problem)
        plot_series_add(series, NAN, NAN, 0);
      plot_series_add(series, (double)loops[i]->measures.n_total,
                      columns_value_shown(column, loops, i), i + 1);
    }
  }
  plot_drop_empty_series(plot);
  if (plot->series->len > 0 && run_first_of_last_problem(loops, n_loops) > 0)
    plot->note = g_markup_escape_text(_("Lines break where the problem was changed."), -1);
}

static void explain_emptiness(Plot *plot, int n_loops, const char *reason) {
  if (n_loops > 0)
    plot->otherwise = g_markup_escape_text(reason, -1);
}

Plot *run_plot_convergence(Loop *const *loops, int n_loops, int shown) {
  static const ColumnCurve curves[] = {
      {"error", PLOT_INK, PLOT_SOLID, PLOT_CIRCLE},
      {"eta", 0, PLOT_SOLID, PLOT_SQUARE},
      {"eta_x", PLOT_OF_X, PLOT_THIN, PLOT_TRIANGLE},
      {"eta_y", PLOT_OF_Y, PLOT_THIN, PLOT_WEDGE},
      {"eta_mixed", PLOT_MUTED, PLOT_DOTTED, PLOT_CIRCLE},
      {"eta_tau", PLOT_OF_TIME, PLOT_THIN, PLOT_DIAMOND},
  };
  Plot *plot = run_plot_new(_("Error and estimates"), loops, n_loops, shown);
  add_columns(plot, curves, G_N_ELEMENTS(curves), loops, n_loops);
  explain_emptiness(plot, n_loops, _("The error and all its estimates are zero."));
  return plot;
}

Plot *run_plot_effectivity(Loop *const *loops, int n_loops, int shown) {
  static const ColumnCurve curve = {"effectivity", 0, PLOT_SOLID, PLOT_CIRCLE};
  Plot *plot = run_plot_new(_("Effectivity"), loops, n_loops, shown);
  plot->guide = 1;
  add_columns(plot, &curve, 1, loops, n_loops);
  // A log axis shows sizes, and would put −1 on the line of the ideal.
  for (int i = 0; i < n_loops; i++)
    plot->axes[PLOT_Y].log &= !(columns_value_shown(columns_find(curve.key), loops, i) < 0);
  if (!plot->axes[PLOT_Y].log && !plot->note)
    plot->note = g_markup_escape_text(_("Below 0 the estimate has the wrong sign."), -1);
  explain_emptiness(plot, n_loops,
                    _("The effectivity needs a true error that is known and not zero: from an "
                      "exact solution, or from a reference value for this goal."));
  return plot;
}

Plot *run_plot_goal(Loop *const *loops, int n_loops, int shown) {
  static const ColumnCurve curves[] = {{"goal", PLOT_INK, PLOT_SOLID, PLOT_CIRCLE},
                                       {"goal_corrected", 0, PLOT_SOLID, PLOT_SQUARE}};
  Plot *plot = run_plot_new(_("Goal value"), loops, n_loops, shown);
  plot->axes[PLOT_Y].log = false;
  explain_emptiness(plot, n_loops, _("The goal is the error itself: see its plot."));
  if (n_loops == 0 || loops[n_loops - 1]->plan->problem->goal.kind == GOAL_L2_ERROR)
    return plot;
  add_columns(plot, curves, G_N_ELEMENTS(curves), loops, n_loops);
  plot->guide = loops[n_loops - 1]->measures.goal + loops[n_loops - 1]->measures.error;
  if (isfinite(plot->guide) && !plot->note)
    plot->note = g_markup_escape_text(_("The level line is the true value."), -1);
  return plot;
}

Plot *run_plot_overshoot(Loop *const *loops, int n_loops, int shown) {
  // Near the colours of the view.
  static const ColumnCurve curves[] = {{"overshoot", 2, PLOT_SOLID, PLOT_TRIANGLE},
                                       {"undershoot", 3, PLOT_SOLID, PLOT_WEDGE}};
  Plot *plot = run_plot_new(_("Over- and undershoot"), loops, n_loops, shown);
  add_columns(plot, curves, G_N_ELEMENTS(curves), loops, n_loops);
  bool bounded = n_loops > 0 && !isnan(loops[n_loops - 1]->measures.overshoot);
  explain_emptiness(plot, n_loops,
                    bounded ? _("The solution keeps within its bounds.")
                            : _("This problem gives no bounds for its solution."));
  return plot;
}

static Plot *new_time_plot(const char *title, double end_time) {
  Plot *plot = plot_new(title);
  plot->axes[PLOT_X] = (PlotAxis){.label = g_strdup("<i>t</i>"), .span = {0, end_time}};
  plot->axes[PLOT_Y].log = true;
  if (end_time == 0)
    plot->otherwise = g_markup_escape_text(_("This problem is stationary."), -1);
  return plot;
}

static void add_slab(PlotSeries *series, const Plan *plan, int slab, double value) {
  for (int end = 0; end < 2; end++)
    plot_series_add(series, plan->times->nodes[slab + end] * plan->problem->equation->end_time,
                    value, 0);
}

static void add_steps(PlotSeries *series, const Plan *plan, const guint8 *halved) {
  for (int n = 0; n < plan->times->n_slabs; n++) {
    double step = time_grid_step(plan->times, n) * plan->problem->equation->end_time;
    add_slab(series, plan, n, halved && halved[n] ? step / 2 : step);
  }
}

Plot *run_plot_steps(const Loop *loop, const Marks *marks) {
  double end_time = loop->plan->problem->equation->end_time;
  Plot *plot = new_time_plot(_("Step sizes"), end_time);
  if (end_time == 0)
    return plot;
  add_steps(plot_add_series(plot, _("Step τ"), PLOT_OF_TIME, PLOT_SOLID, PLOT_NO_MARKER),
            loop->plan, NULL);
  if (marks && marks->n_slabs_split > 0)
    add_steps(plot_add_series(plot, _("Next loop"), PLOT_INK, PLOT_THIN, PLOT_NO_MARKER),
              loop->plan, marks->slabs);
  return plot;
}

Plot *run_plot_eta_tau(const Loop *loop) {
  double end_time = loop->plan->problem->equation->end_time;
  Plot *plot = new_time_plot(_("Error in time"), end_time);
  if (end_time == 0)
    return plot;
  PlotSeries *series = plot_add_series(plot, _("η<sub>τ</sub> of the slab"), PLOT_OF_TIME,
                                       PLOT_SOLID, PLOT_NO_MARKER);
  for (int n = 0; n < loop->plan->times->n_slabs; n++)
    add_slab(series, loop->plan, n, loop->indicators->eta_tau[n]);
  plot_drop_empty_series(plot);
  explain_emptiness(plot, 1, _("The estimated error in time is zero."));
  return plot;
}

Plot *run_plot_unknowns(const Loop *loop) {
  const Plan *plan = loop->plan;
  Plot *plot = new_time_plot(_("Unknowns over time"), plan->problem->equation->end_time);
  if (equation_is_stationary(plan->problem->equation))
    return plot;
  // From zero, so that the area under the curve is the cost.
  plot->axes[PLOT_Y] = (PlotAxis){.counts = true, .reach = {0, 1}};
  PlotSeries *series = plot_add_series(plot, _("Unknowns in space"), 0, PLOT_SOLID, PLOT_NO_MARKER);
  for (const Epoch *epoch = plan->epochs; epoch < plan->epochs + plan->n_epochs; epoch++) {
    double count = (double)epoch->mesh->n_nodes;
    double start = plan_slab_start(plan, epoch->first_slab);
    plot_series_add(series, start, count, 0);
    plot_series_add(series, plan_slab_start(plan, epoch_last_slab(epoch) + 1), count, 0);
    if (epoch > plan->epochs)
      g_array_append_val(plot->rug, start);
  }
  return plot;
}
