// The curves beside which the run on show is seen: pinned runs, and one family of computed ones.
// Pins last until another problem is opened; a family only until the problem is changed in any way.
//
// Property: `published`. Signal: `changed`.
#pragma once

#include "curve.h"
#include "session.h"

#define ANI_TYPE_COMPARISON (ani_comparison_get_type())
G_DECLARE_FINAL_TYPE(AniComparison, ani_comparison, ANI, COMPARISON, GObject)

AniComparison *ani_comparison_new(AniSession *session);

// Of Curve.
const GPtrArray *ani_comparison_get_curves(AniComparison *self);
// Keeps the curve of the present run, which must have a loop.
void ani_comparison_pin(AniComparison *self);
// Does nothing if there is no such curve.
void ani_comparison_remove(AniComparison *self, int index);
void ani_comparison_clear(AniComparison *self);

// Replaces the family by runs of the present problem and settings, from the start mesh, with
// several values of one setting: refinement, theta-h, theta-tau, delta0 or meshes. Fails with
// ANI_ERROR_INPUT for other keys, and if the setting has no effect on this run.
bool ani_comparison_sweep(AniComparison *self, const char *key, GError **error);
// Keeps what was computed.
void ani_comparison_stop(AniComparison *self);
bool ani_comparison_is_busy(AniComparison *self);
double ani_comparison_get_progress(AniComparison *self);

// Whether the problem's published curves are to be shown.
bool ani_comparison_get_published(AniComparison *self);
