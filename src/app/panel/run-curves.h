// The compared runs as curves, beside those loops of the present run that have the problem of the
// one shown. Runs are numbered as in comparison.h.
#pragma once

#include "comparison.h"
#include "curve.h"

// A loop must be shown, here and below.
Plot *run_curves_plot(AniComparison *comparison);
// The solutions of the runs that the panes show, along the cut. NULL while none has its fields.
Plot *run_curves_plot_cut(AniComparison *comparison, const NamedSpan *cut, Range part, double t);
// Markup for each compared run, and last for the present one.
GStrv run_curves_label(AniComparison *comparison);
// The same, short enough for a title.
char *run_curves_name(AniComparison *comparison, int run);
// Of the plan's problem and that of the loop shown.
Likeness run_curves_likeness(AniComparison *comparison, const Plan *plan);
