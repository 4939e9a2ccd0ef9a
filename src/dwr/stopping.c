#include "stopping.h"

#include "marks.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static bool is_safely_below(Loop *const *loops, int n_loops, double tolerance) {
  if (n_loops < 2)
    return false;
  const LoopFigures *last = &loops[n_loops - 1]->figures, *before = &loops[n_loops - 2]->figures;
  return fabs(last->eta) <= tolerance && fabs(last->corrected - before->corrected) <= tolerance;
}

static bool marks_nothing(const Loop *loop) {
  g_autoptr(Marks) marks = marks_new(loop);
  return marks->n_split[0] + marks->n_split[1] + marks->n_merged + marks->n_slabs_split == 0;
}

StopReason stopping_reason(Loop *const *loops, int n_loops) {
  const Settings *settings = &loops[n_loops - 1]->plan->settings;
  if (settings->tolerance > 0 && is_safely_below(loops, n_loops, settings->tolerance))
    return STOP_TOLERANCE;
  if (settings->loops > 0)
    return n_loops >= settings->loops ? STOP_LOOPS : STOP_NONE;
  return marks_nothing(loops[n_loops - 1]) ? STOP_NOTHING_MARKED : STOP_NONE;
}

char *stopping_describe(StopReason reason, Loop *const *loops, int n_loops) {
  const Loop *last = loops[n_loops - 1];
  if (reason == STOP_LOOPS)
    return g_strdup_printf(ngettext("The limit of %d loop was reached.",
                                    "The limit of %d loops was reached.",
                                    last->plan->settings.loops),
                           last->plan->settings.loops);
  if (reason == STOP_TOLERANCE)
    return g_strdup_printf(_("The estimate is safely below the tolerance %g."),
                           last->plan->settings.tolerance);
  return g_strdup(_("Nothing is marked, so another loop would change nothing."));
}
