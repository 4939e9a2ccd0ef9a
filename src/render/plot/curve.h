// Runs as curves of their errors, and the names that tell them apart.
#pragma once

#include "loop.h"
#include "plot.h"

typedef struct {
  Problem *problem;
  Settings settings;
  GArray *measures; // of LoopMeasures; a loop that is not solved yet has no unknowns
  int first;        // the loops before this one were of another problem, and are not drawn
  int colour;
  int pin;                  // counts the pinned runs from 1; 0 for other curves
  const SettingInfo *swept; // or NULL
  bool unlike;              // of another goal or equation than the run on show
  int selected;             // the loop that a pane shows, from 1; or 0
} Curve;

// With no loops yet.
Curve *curve_new(const Problem *problem, const Settings *settings);
// Of at least one loop. `loops` has the result of each plan, or NULL.
Curve *curve_new_from_plans(Plan *const *plans, Loop *const *loops, int n_loops);
Curve *curve_new_from_run(Loop *const *loops, int n_loops);
void curve_free(Curve *curve);

// Markup that tells each Curve in `curves` from the others; and, if there are loops, last their
// run.
GStrv curves_label(const GPtrArray *curves, Loop *const *loops, int n_loops);
// The label at that index, cut down to what suits a title.
char *curves_name(const GPtrArray *curves, Loop *const *loops, int n_loops, int index);

// The curves and the run on show: their errors if all are known, or else their estimates.
Plot *curves_plot(const GPtrArray *curves, Loop *const *loops, int n_loops, int shown);

// Lays the problem's published curves over a plot against unknowns, and notes where they are from.
void curves_add_published(Plot *plot, const Problem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Curve, curve_free)
