// How the window and pictures speak of a loop's unknowns, meshes, slabs and cuts. All is translated
// Pango markup, and but for the cuts plain text too; the caller frees it.
#pragma once

#include "marks.h"

// The label of a setting beside those others. Not to be freed.
const char *phrase_setting(const Settings *settings, const SettingInfo *info);

// “5,182 unknowns in space × 86 in time” with one mesh. With several no such product is the total:
// “91,204 unknowns on 16 meshes”.
char *phrase_unknowns(const Plan *plan);
// “mesh 3 of 16”, for the mesh at time t.
char *phrase_mesh(const Plan *plan, double t);
// “slab 5”, “slabs 5–8” or “all slabs”.
char *phrase_slabs(const Plan *plan, const Epoch *slabs);
// What indicators are of: “slab 5 alone”, “summed over slabs 5–8”.
char *phrase_summed(const Plan *plan, const Epoch *slabs);

// The heading, and the counts of patches in each direction after samples of their marks: the cuts
// that were chosen, those that the one-level rule adds, and the raised degrees. The second is NULL
// if there are none.
char *phrase_chosen_cuts(const char *heading, const MarkCounts *counts, bool dark);
char *phrase_forced_cuts(const char *heading, const MarkCounts *counts, bool dark);
char *phrase_raises(const char *heading, const MarkCounts *counts, bool dark);
char *phrase_slab_cuts(const char *heading, int n_slabs, bool dark);

// The sample of a change of degree.
#define PHRASE_TRIANGLES "⧓"
