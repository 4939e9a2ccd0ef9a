#include "pane-captions.h"

#include "captions.h"
#include "panel-widgets.h"
#include "run-curves.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>

// Unknowns that differ by more than this factor are pointed out.
static const double LIKE_COST = 1.25;

static const ComparedRun *get_run(AniComparison *comparison, int run) {
  return run > 0 ? ani_comparison_get_runs(comparison)->pdata[run - 1] : NULL;
}

// NULL while a compared run's loop is not solved.
static const Loop *get_loop(AniComparison *comparison, int run, int index) {
  int n_loops;
  return run > 0 ? get_run(comparison, run)->loops->pdata[index]
                 : ani_session_get_loops(ani_comparison_get_session(comparison), &n_loops)[index];
}

static const Plan *get_plan(AniComparison *comparison, int run, int index) {
  return run > 0 ? get_run(comparison, run)->plans->pdata[index]
                 : get_loop(comparison, run, index)->plan;
}

static char *describe_caveat(AniComparison *comparison, const Plan *plan, gint64 first_unknowns) {
  Likeness likeness = run_curves_likeness(comparison, plan);
  if (likeness != LIKENESS_SAME)
    return g_strdup(likeness == LIKENESS_OTHER_GOAL ? _("other goal") : _("other equation"));
  gint64 unknowns = plan_count_total(plan);
  if (first_unknowns == 0 || cost_ratio(unknowns, first_unknowns) <= LIKE_COST)
    return NULL;
  double ratio = (double)unknowns / (double)first_unknowns;
  g_autofree char *factor = ratio < 10 ? typeset_brief(ratio, 2) : typeset_count(llround(ratio));
  // Translators: over a pane, compared with the first pane; %s is a factor such as 2.6 or 0.5.
  return g_strdup_printf(_("%s× the unknowns"), factor);
}

void pane_caption_of_loop(AniComparison *comparison, int run, int index, gint64 first_unknowns,
                          PaneCaption *caption) {
  *caption = (PaneCaption){.name = run_curves_name(comparison, run),
                           .colour = run > 0 ? get_run(comparison, run)->colour : PLOT_INK};
  const Loop *loop = index >= 0 ? get_loop(comparison, run, index) : NULL;
  if (loop)
    caption->facts = caption_loop(loop, index + 1);
  else
    caption->facts =
        g_strdup(ani_comparison_is_busy(comparison) ? _("Being solved…") : _("Not solved"));
  if (index >= 0)
    caption->caveat = describe_caveat(comparison, get_plan(comparison, run, index), first_unknowns);
}

bool pane_caption_get(AniComparison *comparison, int pane, PaneCaption *caption) {
  *caption = (PaneCaption){0};
  if (!ani_comparison_is_side_by_side(comparison))
    return false;
  int first = ani_comparison_get_pane_index(comparison, 0);
  gint64 first_unknowns =
      first < 0 ? 0
                : plan_count_total(
                      get_plan(comparison, ani_comparison_get_pane_run(comparison, 0), first));
  pane_caption_of_loop(comparison, ani_comparison_get_pane_run(comparison, pane),
                       ani_comparison_get_pane_index(comparison, pane), first_unknowns, caption);
  return true;
}

void pane_caption_clear(PaneCaption *caption) {
  g_free(caption->name);
  g_free(caption->facts);
  g_free(caption->caveat);
  *caption = (PaneCaption){0};
}

GMenuModel *pane_caption_list_runs(AniComparison *comparison, int pane) {
  int n_runs = (int)ani_comparison_get_runs(comparison)->len;
  if (n_runs == 0)
    return NULL;
  g_autofree char *action = g_strdup_printf("win.pane-%d-run", pane + 1);
  GMenu *menu = g_menu_new();
  for (int run = 0; run <= n_runs; run++) {
    g_autofree char *name = run_curves_name(comparison, run);
    panel_menu_append(menu, name, action, g_variant_new_int32(run));
  }
  return G_MENU_MODEL(menu);
}
