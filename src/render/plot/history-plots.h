// The goal, and u at the probes, over the time of one loop, which must not be stationary.
#pragma once

#include "exploration-comparison.h"
#include "loop.h"
#include "plot.h"

// `values` is the loop's history_of_goal.
Plot *history_plot_goal(const Loop *loop, const GArray *values);
// The loop must have its fields.
Plot *history_plot_probes(const Loop *loop, const Probes *probes);
// Markup, such as “u(4, 0.5)”.
char *history_name_probe(Point probe);
