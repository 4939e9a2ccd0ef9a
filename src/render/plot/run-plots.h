// Plots of a run, oldest loop first, and of one loop's slabs. No loop needs its fields.
#pragma once

#include "marks.h"
#include "plot.h"

// `shown` is the index of the loop to highlight, or −1.
Plot *run_plot_convergence(Loop *const *loops, int n_loops, int shown);
Plot *run_plot_effectivity(Loop *const *loops, int n_loops, int shown);
Plot *run_plot_goal(Loop *const *loops, int n_loops, int shown);
Plot *run_plot_overshoot(Loop *const *loops, int n_loops, int shown);

// An empty plot of sizes against unknowns, on log axes.
Plot *run_plot_new(const char *title, Loop *const *loops, int n_loops, int shown);

// Spaces the unknowns of such a plot by a root, against which exponential convergence is a straight
// line; 0 keeps the logarithm. The check fails with ANI_ERROR_INPUT.
#define RUN_PLOT_MAX_ROOT 4
void run_plot_take_root(Plot *plot, int root);
bool run_plot_check_root(gint64 root, GError **error);

// `marks` may be NULL; if they halve any slab, the steps that they lead to are shown too.
Plot *run_plot_steps(const Loop *loop, const Marks *marks);
Plot *run_plot_eta_tau(const Loop *loop);
// The unknowns in space of the mesh at each time.
Plot *run_plot_unknowns(const Loop *loop);

// The index from which on all loops have the goal and equation of the last.
int run_first_of_last_problem(Loop *const *loops, int n_loops);
