#include "run-curves.h"

#include "cut.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GPtrArray *curves;
  Loop *const *loops;
  int n_loops, shown;
} RunCurves;

static void run_curves_clear(RunCurves *all) {
  g_ptr_array_unref(all->curves);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RunCurves, run_curves_clear)

Likeness run_curves_likeness(AniComparison *comparison, const Plan *plan) {
  const Loop *shown = ani_session_get_shown(ani_comparison_get_session(comparison));
  return problem_likeness(plan->problem, shown->plan->problem);
}

static Curve *make_curve(AniComparison *comparison, int number) {
  const ComparedRun *run = ani_comparison_get_runs(comparison)->pdata[number - 1];
  const Plan *last = compared_run_last_plan(run);
  Curve *curve = run->plans->len == 0
                     ? curve_new(last->problem, &last->settings)
                     : curve_new_from_plans((Plan *const *)run->plans->pdata,
                                            (Loop *const *)run->loops->pdata, (int)run->plans->len);
  curve->colour = run->colour;
  curve->pin = run->pin;
  curve->swept = run->swept;
  curve->unlike = run_curves_likeness(comparison, last) != LIKENESS_SAME;
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++)
    if (ani_comparison_get_pane_run(comparison, pane) == number)
      curve->selected = ani_comparison_get_pane_index(comparison, pane) + 1;
  return curve;
}

static RunCurves gather(AniComparison *comparison) {
  AniSession *session = ani_comparison_get_session(comparison);
  RunCurves all = {.curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free),
                   .shown = ani_session_get_shown_index(session)};
  int n_solved;
  all.loops = ani_session_get_loops(session, &n_solved);
  all.n_loops = all.shown + 1;
  while (all.n_loops < n_solved &&
         all.loops[all.n_loops]->plan->problem == all.loops[all.shown]->plan->problem)
    all.n_loops++;
  for (int number = 1; number <= (int)ani_comparison_get_runs(comparison)->len; number++)
    g_ptr_array_add(all.curves, make_curve(comparison, number));
  return all;
}

Plot *run_curves_plot(AniComparison *comparison) {
  g_auto(RunCurves) all = gather(comparison);
  Plot *plot = curves_plot(all.curves, all.loops, all.n_loops, all.shown);
  // The band is where the pictures are from.
  const Loop *first = ani_comparison_get_pane_loop(comparison, 0);
  if (first)
    plot->cursor = (double)first->measures.n_total;
  return plot;
}

GStrv run_curves_label(AniComparison *comparison) {
  g_auto(RunCurves) all = gather(comparison);
  return curves_label(all.curves, all.loops, all.n_loops);
}

char *run_curves_name(AniComparison *comparison, int run) {
  g_auto(RunCurves) all = gather(comparison);
  return curves_name(all.curves, all.loops, all.n_loops, run > 0 ? run - 1 : (int)all.curves->len);
}

static bool is_first_pane_of_run(AniComparison *comparison, int pane) {
  for (int before = 0; before < pane; before++)
    if (ani_comparison_get_pane_run(comparison, before) ==
        ani_comparison_get_pane_run(comparison, pane))
      return false;
  return true;
}

Plot *run_curves_plot_cut(AniComparison *comparison, const NamedSpan *cut, Range part, double t) {
  g_autoptr(GPtrArray) fields = g_ptr_array_new_with_free_func((GDestroyNotify)field_free);
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  CutCurve curves[COMPARISON_MAX_PANES];
  bool any_unlike = false;
  for (int pane = 0; pane < ani_comparison_get_layout(comparison)->n_panes; pane++) {
    const Loop *loop = ani_comparison_get_pane_loop(comparison, pane);
    if (!loop || !loop->fields || !is_first_pane_of_run(comparison, pane))
      continue;
    int number = ani_comparison_get_pane_run(comparison, pane);
    const ComparedRun *run = number ? ani_comparison_get_runs(comparison)->pdata[number - 1] : NULL;
    // Whatever the goal is, u is the same.
    bool unlike = run_curves_likeness(comparison, loop->plan) == LIKENESS_OTHER_EQUATION;
    any_unlike |= unlike;
    Field *field = loop_solution(loop, t);
    char *label = run_curves_name(comparison, number);
    curves[fields->len] =
        (CutCurve){field, label, run ? run->colour : PLOT_INK, unlike ? PLOT_DOTTED : PLOT_THIN};
    g_ptr_array_add(fields, field);
    g_ptr_array_add(labels, label);
  }
  if (fields->len == 0)
    return NULL;
  const Loop *shown = ani_session_get_shown(ani_comparison_get_session(comparison));
  Plot *plot = cut_plot_several(cut, part, curves, (int)fields->len,
                                shown->plan->problem->equation->exact, t);
  if (any_unlike)
    plot->note = g_markup_escape_text(_("Dotted: another equation."), -1);
  return plot;
}
