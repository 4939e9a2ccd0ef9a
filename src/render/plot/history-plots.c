#include "history-plots.h"

#include "history.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>

static Plot *new_history_plot(const char *title, const Loop *loop) {
  Plot *plot = plot_new(title);
  plot->axes[PLOT_X] = (PlotAxis){.label = g_strdup("<i>t</i>"),
                                  .span = {0, loop->plan->problem->equation->end_time}};
  return plot;
}

static void add_history(Plot *plot, const char *label, int colour, const GArray *values) {
  PlotSeries *series = plot_add_series(plot, label, colour, PLOT_SOLID, PLOT_NO_MARKER);
  for (guint i = 0; i < values->len; i++) {
    TimedValue entry = g_array_index(values, TimedValue, i);
    plot_series_add(series, entry.t, entry.value, 0);
  }
}

Plot *history_plot_goal(const Loop *loop, const GArray *values) {
  const Goal *goal = &loop->plan->problem->goal;
  Plot *plot = new_history_plot(_("Goal over time"), loop);
  add_history(plot,
              goal->kind == GOAL_L2_ERROR ? _("Norm of the error at <i>t</i>")
                                          : _("The goal, taken at <i>t</i>"),
              PLOT_INK, values);
  if (goal->integrated)
    plot->note = g_strdup(_("<i>J</i> gathers this over all times."));
  return plot;
}

char *history_name_probe(Point probe) {
  g_autofree char *x = typeset_brief(probe.x, 6), *y = typeset_brief(probe.y, 6);
  // Translators: u at a point; take another separator if numbers have a decimal comma.
  return g_strdup_printf(_("<i>u</i>(%s, %s)"), x, y);
}

Plot *history_plot_probes(const Loop *loop, const Probes *probes) {
  Plot *plot = new_history_plot(_("Probes over time"), loop);
  for (int i = 0; i < probes->n; i++) {
    g_autoptr(GArray) values = history_of_point(loop, probes->at[i]);
    g_autofree char *name = history_name_probe(probes->at[i]);
    if (values)
      add_history(plot, name, i, values);
    else if (!plot->note)
      plot->note = g_strdup_printf(_("%s lies outside the domain."), name);
  }
  plot->otherwise =
      g_strdup(plot->note ? plot->note : _("Add a probe to see <i>u</i> at that point over time."));
  return plot;
}
