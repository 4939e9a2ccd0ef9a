#include "stopping.h"

#include "doubts.h"
#include "marks.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// While a layer is not resolved, the estimate is about half of the error.
#define SAFETY 2
// Two degrees more may show only a quarter of the error at a corner.
#define SAFETY_OF_HP 4
// It is believed to this factor once J + η has settled.
#define LEAST_SAFETY 1.25
// Indicators may cancel to this share of their sizes and still be believed.
#define CANCELLATION 0.25
// Indicators that grow by more than this are finding something new, unless they stay negligible.
#define GROWTH 1.5
#define NEGLIGIBLE 1e-3

// If u or z is all zero, it may be that neither samples nor bounds have met the data yet.
// Everything is marked then, and believed from this many cells on.
enum {
  CELLS_TO_TRUST_ZERO = 4096,
};

// A run has stalled if so many loops have changed its size by less than this factor, and have not
// lessened the indicators by its square.
#define LOOPS_TO_STALL 20
#define PROGRESS 1.1

static bool may_be_blind(const Loop *loop) {
  const Equation *equation = loop->plan->problem->equation;
  const Formula *weight = loop->plan->problem->goal.weight;
  bool varies = weight && !formula_is_constant(weight);
  for (int m = 0; m < equation->n_materials; m++)
    varies |= !formula_is_constant(equation->materials[m].data[DATUM_SOURCE]) ||
              !formula_is_constant(equation->materials[m].data[DATUM_INITIAL]);
  for (int part = 0; part < equation->n_parts; part++)
    varies |= !formula_is_constant(equation->parts[part].value);
  return varies && loop->measures.eta_absolute + loop->measures.eta_round == 0 &&
         loop->measures.n_cells < CELLS_TO_TRUST_ZERO;
}

static double sum_parts(const LoopMeasures *measures) {
  return fabs(measures->eta_h) + fabs(measures->eta - measures->eta_h);
}

// What the estimate misses is the error of J + η. If that halves with the estimate, it is less than
// its last change; we allow twice as much.
static double bound_error(const Loop *loop, const LoopMeasures *before) {
  const LoopMeasures *last = &loop->measures;
  double safety = settings_adapt_degrees(&loop->plan->settings) ? SAFETY_OF_HP : SAFETY;
  double parts = sum_parts(last), change = fabs(last->corrected - before->corrected);
  if (parts > sum_parts(before) / 2)
    return safety * parts;
  return CLAMP(parts + 2 * change, LEAST_SAFETY * parts, safety * parts);
}

static bool is_safely_below(Loop *const *loops, int n_loops, double tolerance) {
  const Loop *loop = loops[n_loops - 1];
  const LoopMeasures *last = &loop->measures;
  double unresolved = last->unresolved_h + last->unresolved_tau;
  // This goal is the error itself.
  if (loop->plan->problem->goal.kind == GOAL_L2_ERROR)
    return sqrt(last->error * (last->error + unresolved)) <= tolerance &&
           fabs(last->eta) <= tolerance;
  double left = tolerance - unresolved - SAFETY * last->eta_round;
  if (loop_is_ruined(loop) || may_be_blind(loop) || loop->plan->problem->doubts.has_infinite_flux)
    return false;
  if (loop_is_noise(loop))
    return SAFETY * last->eta_absolute <= left;
  if (n_loops < 2)
    return false;
  const LoopMeasures *before = &loops[n_loops - 2]->measures;
  return bound_error(loop, before) <= left && CANCELLATION * last->eta_absolute <= left &&
         fabs(last->corrected - before->corrected) <= tolerance &&
         last->eta_absolute <= fmax(GROWTH * before->eta_absolute, NEGLIGIBLE * tolerance);
}

static bool marks_nothing(const Loop *loop) {
  g_autoptr(Marks) marks = marks_new(loop);
  return marks_are_empty(marks);
}

static bool has_stalled(Loop *const *loops, int n_loops) {
  if (n_loops <= LOOPS_TO_STALL)
    return false;
  const Loop *start = loops[n_loops - 1 - LOOPS_TO_STALL];
  for (Loop *const *loop = loops + n_loops - LOOPS_TO_STALL; loop < loops + n_loops; loop++) {
    const Settings *settings = &(*loop)->plan->settings;
    if (settings->theta_coarsen == 0 || (*loop)->plan->problem != start->plan->problem ||
        settings_differ(settings, &start->plan->settings, SETTING_AFFECTS_MARKS) ||
        (double)(*loop)->measures.n_total > PROGRESS * (double)start->measures.n_total ||
        (double)start->measures.n_total > PROGRESS * (double)(*loop)->measures.n_total ||
        PROGRESS * PROGRESS * (*loop)->measures.eta_absolute < start->measures.eta_absolute)
      return false;
  }
  return true;
}

StopReason stopping_reason(Loop *const *loops, int n_loops) {
  const Settings *settings = &loops[n_loops - 1]->plan->settings;
  if (settings->tolerance > 0 && is_safely_below(loops, n_loops, settings->tolerance))
    return STOP_TOLERANCE;
  const Loop *last = loops[n_loops - 1];
  if (loop_is_ruined(last) || (settings->tolerance > 0 && loop_is_noise(last)))
    return STOP_ROUND_OFF;
  if (settings->loops > 0)
    return n_loops >= settings->loops ? STOP_LOOPS : STOP_NONE;
  if (has_stalled(loops, n_loops))
    return STOP_STALLED;
  return marks_nothing(loops[n_loops - 1]) ? STOP_NOTHING_MARKED : STOP_NONE;
}

char *stopping_describe(StopReason reason, Loop *const *loops, int n_loops) {
  const Loop *last = loops[n_loops - 1];
  if (reason == STOP_LOOPS)
    return g_strdup_printf(ngettext("The limit of %d loop was reached.",
                                    "The limit of %d loops was reached.",
                                    last->plan->settings.loops),
                           last->plan->settings.loops);
  if (reason == STOP_ROUND_OFF)
    return loop_describe_round_off(last);
  if (reason == STOP_TOLERANCE)
    return g_strdup_printf(_("The estimate is safely below the tolerance %g."),
                           last->plan->settings.tolerance);
  if (reason == STOP_STALLED)
    return g_strdup(
        _("The run has stalled: coarsening takes back what is refined. Lower theta-coarsen."));
  return g_strdup(_("Nothing is marked, so another loop would change nothing."));
}
