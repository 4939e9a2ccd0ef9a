// How the window and pictures speak of a loop's unknowns, meshes and slabs. All is translated plain
// text that is also valid markup; the caller frees it.
#pragma once

#include "plan.h"

// “5,182 × 86 unknowns” with one mesh. With several no such product is the total:
// “91,204 unknowns on 16 meshes”.
char *phrase_unknowns(const Plan *plan);
// “mesh 3 of 16”, for the mesh at time t.
char *phrase_mesh(const Plan *plan, double t);
// “slab 5”, “slabs 5–8” or “all slabs”.
char *phrase_slabs(const Plan *plan, const Epoch *slabs);
// What indicators are of: “slab 5 alone”, “summed over slabs 5–8”.
char *phrase_summed(const Plan *plan, const Epoch *slabs);
