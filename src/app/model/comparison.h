// The runs beside which the present one is seen, and which run and loop each pane shows. There are
// pinned runs, and those of one sweep. They belong to the session's exploration: they are steps of
// its Undo, are saved with it, and outlast any change of its problem. Main thread only.
//
// Runs count from 1, and 0 stands for the present run. Panes and indices of loops count from 0.
//
// Signals:
//   pane-changed (int pane)   it shows another run, or another loop of a compared run
//   changed                   anything here; follows the others
#pragma once

#include "compared-run.h"
#include "likeness.h"
#include "session.h"
#include "sweep.h"

#define ANI_TYPE_COMPARISON (ani_comparison_get_type())
G_DECLARE_FINAL_TYPE(AniComparison, ani_comparison, ANI, COMPARISON, GObject)

// The session keeps it, and it must not be used without.
AniComparison *ani_comparison_for_session(AniSession *session);
AniSession *ani_comparison_get_session(AniComparison *self);

// Getters lend their results as the session's do. Errors are ANI_ERROR_INPUT.

// --- Runs

// Of ComparedRun.
const GPtrArray *ani_comparison_get_runs(AniComparison *self);
// Keeps the present run, which must have a loop.
bool ani_comparison_pin(AniComparison *self, GError **error);
// Replaces the sweep by runs of the present problem and settings, from the start mesh, and shows
// them side by side.
bool ani_comparison_sweep(AniComparison *self, const Sweep *sweep, GError **error);
// The values of the sweep's runs. False if there are none.
bool ani_comparison_get_sweep(AniComparison *self, Sweep *sweep);
// Does nothing if there is no such run.
void ani_comparison_remove(AniComparison *self, int run);
void ani_comparison_clear(AniComparison *self);
// What is to be saved beside ani_session_list_plans.
SavedComparison *ani_comparison_save(AniComparison *self);

// Whether loops are still to be solved. That waits while the session is busy.
bool ani_comparison_is_busy(AniComparison *self);
double ani_comparison_get_progress(AniComparison *self);
// Keeps what was computed.
void ani_comparison_stop(AniComparison *self);

// --- Probes, which are kept in the same way. They count from 0.

const Probes *ani_comparison_get_probes(AniComparison *self);
// The point must lie in the domain of the loop shown.
bool ani_comparison_add_probe(AniComparison *self, Point point, GError **error);
// Does nothing if there is no such probe.
void ani_comparison_remove_probe(AniComparison *self, int index);

// --- Panes. Those of the present run show the session's loop. The others show their loop that is
// nearest to it in unknowns, or to the loop that was last asked for.

int ani_comparison_get_pane_run(AniComparison *self, int pane);
// −1 if the run has no loop yet.
int ani_comparison_get_pane_index(AniComparison *self, int pane);
// NULL, or without fields, while it is being solved.
const Loop *ani_comparison_get_pane_loop(AniComparison *self, int pane);
const Marks *ani_comparison_get_pane_marks(AniComparison *self, int pane);

// Adds panes up to that one.
bool ani_comparison_set_pane_run(AniComparison *self, int pane, int run, GError **error);
// Gives the run a pane if it has none.
bool ani_comparison_show_loop(AniComparison *self, int run, int index, GError **error);

// Whether any pane shows a compared run.
bool ani_comparison_is_side_by_side(AniComparison *self);
// Shows the sweep, or the present run and its pins, whichever is newer; or else the present alone.
bool ani_comparison_set_side_by_side(AniComparison *self, bool side_by_side, GError **error);

// What the canvas is to show, and what the user has made it show. Runs side by side have a layout
// of their own, and the usual one comes back after them.
const PaneLayout *ani_comparison_get_layout(AniComparison *self);
void ani_comparison_set_layout(AniComparison *self, const PaneLayout *layout);
