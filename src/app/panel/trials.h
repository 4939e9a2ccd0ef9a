// Runs one problem with several settings in the background. The trial with the fewest unknowns
// always goes next, so that all curves grow side by side.
#pragma once

#include "curve.h"

typedef struct Trials Trials;

// Called on the main loop when a curve has grown, or the last trial has ended. `error` is NULL
// unless a trial failed; the others go on. May free the trials.
typedef void (*TrialsReport)(const GError *error, void *data);

// Fills the empty `curves` (of Curve), which must live until they are dropped or the trials freed.
// Besides the limits in its settings, a trial ends before it would take longer than `seconds`.
Trials *trials_new(const GPtrArray *curves, double seconds, gsize bytes_in_use, TrialsReport report,
                   void *data);
// Returns at once; nothing more is reported.
void trials_free(Trials *trials);

// Ends the trial of this curve, if it has one.
void trials_drop(Trials *trials, const Curve *curve);

bool trials_are_done(const Trials *trials);
// From 0 to 1.
double trials_get_progress(const Trials *trials);
