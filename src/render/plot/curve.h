// What is kept of a run in order to compare it with others.
#pragma once

#include "loop.h"
#include "plot.h"

typedef struct {
  Problem *problem;
  Settings settings;
  GArray *measures; // of LoopMeasures
  int first;        // the loops before this one were of another problem, and are not drawn
  int colour;
  int pin; // counts the pinned runs from 1; 0 for other curves
} Curve;

// With no loops yet.
Curve *curve_new(const Problem *problem, const Settings *settings);
// Of at least one loop.
Curve *curve_new_from_run(Loop *const *loops, int n_loops);
void curve_free(Curve *curve);

// Markup that tells each Curve in `curves` from the others; and, if there are loops, last their
// run.
GStrv curves_label(const GPtrArray *curves, Loop *const *loops, int n_loops);

// The curves and the run on show: their errors if all are known, or else their estimates.
Plot *curves_plot(const GPtrArray *curves, Loop *const *loops, int n_loops, int shown);

// Lays the problem's published curves over a plot against unknowns, and notes where they are from.
void curves_add_published(Plot *plot, const Problem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Curve, curve_free)
