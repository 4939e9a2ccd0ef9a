// The compared runs, which of them each pane shows, and the probes: the part of a comparison that
// Undo brings back and that is saved. Runs count from 1, and 0 stands for the present run.
#pragma once

#include "compared-run.h"

typedef struct {
  GPtrArray *runs; // of ComparedRun
  Arrangement arrangement;
  int saved_shown; // the index of the loop to show once a saved exploration is solved, or −1
  Probes probes;
} ComparisonState;

// `saved` may be NULL.
ComparisonState *comparison_state_new(const SavedComparison *saved);
// The copy shares the runs.
ComparisonState *comparison_state_copy(const ComparisonState *state);
void comparison_state_free(ComparisonState *state);

// Leaves out the runs that have no loop yet. `shown` is the index of the present run's loop.
SavedComparison *comparison_state_save(const ComparisonState *state, int shown);
// Whether it has just the runs, loops and probes that were saved.
bool comparison_state_is_saved(const ComparisonState *state, const SavedComparison *saved);

bool probes_equal(const Probes *a, const Probes *b);

// Takes over the run, and gives it the first colour that is free.
void comparison_state_add(ComparisonState *state, ComparedRun *run);
// The panes that showed it go too.
void comparison_state_remove(ComparisonState *state, int number);
// Has the panes follow the loop shown again.
void comparison_state_follow_shown(ComparisonState *state);
// The first pane that shows the run, or −1.
int comparison_state_find_pane(const ComparisonState *state, int number);

// NULL if the pane shows the present run.
ComparedRun *comparison_state_get_pane_run(const ComparisonState *state, int pane);
// The unknowns of the loop that the panes are matched to. `shown` is the present run's.
gint64 comparison_state_count_lead(const ComparisonState *state, const Loop *shown);
// The index of the loop that a pane of a compared run shows; −1 if that run has none.
int comparison_state_find_loop(const ComparisonState *state, int pane, const Loop *shown);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ComparisonState, comparison_state_free)
