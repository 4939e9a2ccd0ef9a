#include "plot-kinds.h"

#include "cut.h"
#include "history-plots.h"
#include "language.h"
#include "run-curves.h"
#include "run-plots.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define RUN (PLOT_USES_LOOPS | PLOT_USES_SHOWN)
#define MOMENT (PLOT_USES_SHOWN | PLOT_USES_TIME | PLOT_USES_ZOOM)

static const PlotKindInfo kinds[PLOT_N_KINDS] = {
    {"convergence", N_("Error and estimates"),
     N_("The error of the goal and its estimate η, with the parts of η: η<sub>x</sub> and "
        "η<sub>y</sub> from the two directions of the cells, η<sub>mixed</sub> from both at once, "
        "η<sub>τ</sub> from time. Hollow markers are negative. Click a point to see its loop."),
     RUN | PLOT_USES_CURVES},
    {"comparison", N_("Comparison"),
     N_("This run beside pinned runs and sweeps. A lower curve buys more accuracy with the same "
        "unknowns. The estimate η is shown where the true error is not known. Click a point to see "
        "its loop."),
     RUN | PLOT_USES_CURVES},
    {"effectivity", N_("Effectivity"),
     N_("<i>I</i><sub>eff</sub> is the estimate η over the true error. Below 1 the estimate is too "
        "hopeful, and below 0 it has the wrong sign."),
     RUN},
    {"goal", N_("Goal value"),
     N_("The goal value <i>J</i> of each loop, and that value corrected by the estimate η."), RUN},
    {"overshoot", N_("Over- and undershoot"),
     N_("How far the computed solution leaves the bounds that the true one keeps."), RUN},
    {"steps", N_("Step sizes"),
     N_("The length τ of each time slab, now and after the cuts to come. Click to go to a time; "
        "scroll to zoom."),
     MOMENT | PLOT_USES_MARKS},
    {"eta-tau", N_("Error in time"),
     N_("The size of each slab’s share of η<sub>τ</sub>, the estimated error in time. Click to go "
        "to a time; scroll to zoom."),
     MOMENT},
    {"unknowns", N_("Unknowns over time"),
     N_("The unknowns in space of the mesh at each time; the small ticks are where the mesh "
        "changes. Click to go to a time; scroll to zoom."),
     MOMENT},
    {"goal-history", N_("Goal over time"),
     N_("What the goal would be if it were taken at each time. Click to go to a time; scroll to "
        "zoom."),
     MOMENT | PLOT_USES_GOAL_HISTORY},
    {"probes", N_("Probes over time"),
     N_("The solution at points of your choice. Click to go to a time; scroll to zoom."),
     MOMENT | PLOT_USES_CURVES},
    {"cut", N_("Cut line"),
     N_("The solution along a line on the picture; the small ticks are the edges of cells. Scroll "
        "to zoom, drag to pan, double-click to see all."),
     MOMENT | PLOT_USES_CUT | PLOT_USES_CURVES},
};

const PlotKindInfo *plot_kind_info(PlotKind kind) {
  return &kinds[kind];
}

PlotKind plot_kind_find(const char *name) {
  PlotKind kind = 0;
  while (kind < PLOT_N_KINDS && g_strcmp0(kinds[kind].name, name) != 0)
    kind++;
  return kind;
}

bool plot_kind_is_over_time(PlotKind kind) {
  return kind >= PLOT_KIND_STEPS && kind <= PLOT_KIND_PROBES;
}

bool plot_kind_is_of_errors(PlotKind kind) {
  return kind == PLOT_KIND_CONVERGENCE || kind == PLOT_KIND_COMPARISON;
}

Range plot_kind_extent(PlotKind kind, AniSession *session) {
  const Loop *loop = ani_session_get_shown(session);
  if (loop && plot_kind_is_over_time(kind))
    return (Range){0, loop->plan->problem->equation->end_time};
  if (loop && kind == PLOT_KIND_CUT && ani_session_get_cut(session))
    return cut_extent(ani_session_get_cut(session));
  return (Range){0};
}

static Plot *new_message(PlotKind kind, const char *message) {
  Plot *plot = plot_new(_(kinds[kind].label));
  plot->otherwise = g_markup_escape_text(message, -1);
  return plot;
}

static Plot *build_cut(AniSession *session, const Loop *loop, Range zoom) {
  const NamedSpan *cut = ani_session_get_cut(session);
  if (!cut)
    return new_message(PLOT_KIND_CUT, _("Draw a line on the picture, or choose one above."));
  double t = ani_session_get_time(session);
  const Problem *problem = loop->plan->problem;
  AniComparison *comparison = ani_comparison_for_session(session);
  Plot *plot = NULL;
  if (ani_comparison_is_side_by_side(comparison)) {
    plot = run_curves_plot_cut(comparison, cut, zoom, t);
  } else if (loop->fields) {
    g_autoptr(Field) field = loop_solution(loop, t);
    plot = cut_plot(cut, zoom, field, problem->equation->exact, t);
  }
  if (!plot)
    return new_message(PLOT_KIND_CUT, _("This loop is being solved again…"));
  // An axis that followed the values would hide how they grow as time is played.
  if (range_is_empty(zoom) && !equation_is_stationary(problem->equation) &&
      isfinite(problem->bounds[1] - problem->bounds[0]))
    plot->axes[PLOT_Y].reach = (Range){problem->bounds[0], problem->bounds[1]};
  return plot;
}

static Plot *build_history(PlotKind kind, AniSession *session, GoalHistory *goal,
                           const Loop *loop) {
  if (equation_is_stationary(loop->plan->problem->equation))
    return new_message(kind, _("This problem is stationary."));
  if (!loop->fields)
    return new_message(kind, _("This loop is being solved again…"));
  if (kind == PLOT_KIND_PROBES)
    return history_plot_probes(loop,
                               ani_comparison_get_probes(ani_comparison_for_session(session)));
  const char *reason;
  const GArray *values = goal_history_get(goal, loop, &reason);
  return values ? history_plot_goal(loop, values) : new_message(kind, reason);
}

static Plot *build_over_time(PlotKind kind, AniSession *session, GoalHistory *goal,
                             const Loop *loop, Range zoom) {
  Plot *plot = kind == PLOT_KIND_STEPS      ? run_plot_steps(loop, ani_session_get_marks(session))
               : kind == PLOT_KIND_ETA_TAU  ? run_plot_eta_tau(loop)
               : kind == PLOT_KIND_UNKNOWNS ? run_plot_unknowns(loop)
                                            : build_history(kind, session, goal, loop);
  plot->cursor = ani_session_get_time(session);
  if (!range_is_empty(zoom))
    plot->axes[PLOT_X].span = zoom;
  return plot;
}

Plot *plot_kind_build(PlotKind kind, AniSession *session, GoalHistory *goal, Range zoom,
                      bool published, int root) {
  const Loop *loop = ani_session_get_shown(session);
  if (!loop)
    return new_message(kind, _("No loop is solved yet."));
  int n_loops, shown = ani_session_get_shown_index(session);
  Loop *const *loops = ani_session_get_loops(session, &n_loops);
  Plot *plot;
  switch (kind) {
  case PLOT_KIND_CONVERGENCE:
    plot = run_plot_convergence(loops, n_loops, shown);
    break;
  case PLOT_KIND_COMPARISON:
    plot = run_curves_plot(ani_comparison_for_session(session));
    break;
  case PLOT_KIND_EFFECTIVITY:
    return run_plot_effectivity(loops, n_loops, shown);
  case PLOT_KIND_GOAL:
    return run_plot_goal(loops, n_loops, shown);
  case PLOT_KIND_OVERSHOOT:
    return run_plot_overshoot(loops, n_loops, shown);
  case PLOT_KIND_CUT:
    return build_cut(session, loop, zoom);
  default:
    return build_over_time(kind, session, goal, loop, zoom);
  }
  run_plot_take_root(plot, root);
  if (published)
    curves_add_published(plot, loop->plan->problem);
  if (kind == PLOT_KIND_COMPARISON && plot->series->len == 1)
    plot->note = g_markup_escape_text(_("The Compare menu adds further curves."), -1);
  return plot;
}

char *plot_kind_describe_subject(PlotKind kind, AniSession *session) {
  const Problem *problem = ani_session_get_shown(session)->plan->problem;
  const char *title = *problem->title ? language_translate(problem->title) : problem->name;
  int number = ani_session_get_shown_index(session) + 1;
  bool at_time = kind == PLOT_KIND_CUT && !equation_is_stationary(problem->equation);
  bool of_panes =
      kind == PLOT_KIND_CUT && ani_comparison_is_side_by_side(ani_comparison_for_session(session));
  if (kinds[kind].uses & PLOT_USES_LOOPS || (of_panes && !at_time))
    return g_strdup(title);
  if (!at_time)
    // Translators: the heading of a plot; %s is the title of the problem.
    return g_strdup_printf(_("%s, loop %d"), title, number);
  g_autofree char *time = typeset_brief(ani_session_get_time(session), 4);
  if (of_panes)
    return g_strdup_printf("%s, t = %s", title, time);
  return g_strdup_printf(_("%s, loop %d, t = %s"), title, number, time);
}
