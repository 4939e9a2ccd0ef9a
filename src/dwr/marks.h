// What the indicators of a loop ask to split. Needs no solve and no fields.
// Immutable and reference-counted.
#pragma once

#include "loop.h"
#include "refine.h"

typedef struct {
  guint8 *patches; // MARK_ bits per patch, those that the one-level rule forces included
  guint8 *slabs;   // 1 per slab to halve
  int n_split[2], n_merged, n_slabs_split;
  bool space_held, time_held; // `balance` holds that refinement back in this loop
} Marks;

// Marks by the settings of the loop's plan; see loop_with_settings.
Marks *marks_new(const Loop *loop);
Marks *marks_ref(const Marks *marks);
void marks_unref(Marks *marks);

// The next loop's plan: the same problem and settings on the refined meshes.
Plan *marks_apply(const Marks *marks, const Loop *loop);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Marks, marks_unref)
