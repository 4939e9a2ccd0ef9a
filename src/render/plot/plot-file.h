// Plots as files. The ending (.svg, .pdf or .png) chooses the format; writes are atomic.
#pragma once

#include "loop.h"
#include "plot.h"

// Fails with ANI_ERROR_INPUT for any other ending, so that it can be refused before a long run.
bool plot_file_check_name(const char *path, GError **error);

// `subject` is plain text, which follows the plot's title. Fails as above, or with
// ANI_ERROR_OUTPUT.
bool plot_file_write(const Plot *plot, const char *subject, const char *path, GError **error);

// The error and each η of a run against its unknowns; `root` is as for run_plot_take_root.
bool plot_file_write_convergence(Loop *const *loops, int n_loops, int root, const char *path,
                                 GError **error);
