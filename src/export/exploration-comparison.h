// What an exploration holds beside its own run: the runs that it is compared with, which of them
// the panes show, and its probes. Runs count from 1, and 0 stands for the exploration's own.
#pragma once

#include "plan.h"

enum {
  COMPARISON_MAX_RUNS = 32,
  COMPARISON_MAX_PANES = 4,
  MAX_PROBES = 8,
  VIEW_NAME_SIZE = 24,
  LEAD_BEST_MATCH = -1, // in place of a run: the finest loops whose unknowns match well
};

typedef struct {
  int n_panes;
  char views[COMPARISON_MAX_PANES][VIEW_NAME_SIZE]; // their names, which only the window knows
} PaneLayout;

// All zero if every pane shows the exploration's own run.
typedef struct {
  PaneLayout layout;
  int runs[COMPARISON_MAX_PANES];
  // Panes of compared runs take the loop that is nearest to this one in unknowns. Of run 0 it is
  // the loop shown, whatever the index.
  int lead_run, lead_index;
} Arrangement;

typedef struct {
  GPtrArray *plans;         // of Plan, at least one
  int pin;                  // counts the pinned runs from 1; 0 for a run of the sweep
  const SettingInfo *swept; // NULL for a pin, and if a later version swept a setting of its own
} SavedRun;

// Points at which u is plotted over time.
typedef struct {
  int n;
  Point at[MAX_PROBES];
} Probes;

typedef struct {
  GArray *runs;            // of SavedRun
  Arrangement arrangement; // its lead is a loop, not LEAD_BEST_MATCH
  int shown;               // the index of the loop shown beside them, or −1 for the last
  Probes probes;
} SavedComparison;

// With no runs.
SavedComparison *saved_comparison_new(void);
void saved_comparison_free(SavedComparison *comparison);

// Whether any pane shows a compared run.
bool arrangement_is_side_by_side(const Arrangement *arrangement);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SavedComparison, saved_comparison_free)
