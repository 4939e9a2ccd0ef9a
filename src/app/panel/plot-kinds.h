// The plots that the window offers, and how each is made from the session.
#pragma once

#include "goal-history.h"
#include "plot.h"
#include "session.h"

typedef enum {
  PLOT_KIND_CONVERGENCE,
  PLOT_KIND_COMPARISON,
  PLOT_KIND_EFFECTIVITY,
  PLOT_KIND_GOAL,
  PLOT_KIND_OVERSHOOT,
  PLOT_KIND_STEPS, // from here to the probes, over time
  PLOT_KIND_ETA_TAU,
  PLOT_KIND_UNKNOWNS,
  PLOT_KIND_GOAL_HISTORY,
  PLOT_KIND_PROBES,
  PLOT_KIND_CUT,
  PLOT_N_KINDS, // also stands for no plot
} PlotKind;

// What a plot is made from.
typedef enum {
  PLOT_USES_LOOPS = 1,
  PLOT_USES_SHOWN = 2,
  PLOT_USES_MARKS = 4,
  PLOT_USES_TIME = 8,
  PLOT_USES_CUT = 16,
  PLOT_USES_CURVES = 32,
  PLOT_USES_ZOOM = 64,
  PLOT_USES_GOAL_HISTORY = 128,
} PlotUses;

typedef struct {
  const char *name;
  const char *label, *help; // to be passed through gettext; the help is markup
  PlotUses uses;
} PlotKindInfo;

const PlotKindInfo *plot_kind_info(PlotKind kind);
PlotKind plot_kind_find(const char *name);
bool plot_kind_is_over_time(PlotKind kind);
bool plot_kind_is_of_errors(PlotKind kind);

// All that the x axis of a plot could show; empty if the plot cannot be zoomed.
Range plot_kind_extent(PlotKind kind, AniSession *session);
// `zoom` is the part of that extent to show, or empty. `published` adds the problem's curves,
// and `root` is as for run_plot_take_root; both are for the plots of errors.
Plot *plot_kind_build(PlotKind kind, AniSession *session, GoalHistory *goal, Range zoom,
                      bool published, int root);
// Plain text that says which problem, loop and time the plot is of. A loop must be shown.
char *plot_kind_describe_subject(PlotKind kind, AniSession *session);
