// What the indicators of a loop ask to refine: the paper's Algorithm 1, or bulk marking. Needs no
// solve and no fields. Immutable and reference-counted.
#pragma once

#include "loop.h"
#include "refine.h"

// Of patches.
typedef struct {
  int n_split[2], n_forced[2]; // by direction; the forced splits are among the splits
  int n_raised[2];
  int n_merged, n_lowered;
} MarkCounts;

// For the slabs that are to share a mesh in the next loop: an epoch, or a part of one.
typedef struct {
  Epoch slabs;     // with their present mesh
  guint8 *patches; // MARK_ bits per patch
  guint8 *forced;  // those of the MARK_SPLIT bits that only the one-level rule asks for
  // With adaptive degrees, per patch and direction: what decides between a cut and a higher
  // degree, which it gets below SMOOTH_DECAY (decay.h). Otherwise NULL.
  double (*decays)[2];
  MarkCounts counts;
} MeshMarks;

typedef struct {
  int n_meshes;
  MeshMarks *meshes; // in order of time
  MarkCounts counts; // in all meshes
  guint8 *slabs;     // 1 per slab to halve
  int n_slabs_split;
  bool space_held, time_held; // `balance` holds that refinement back in this loop
  bool on_noise;              // nothing is marked, since the indicators are round-off
} Marks;

// Marks by the settings of the loop's plan; see loop_with_settings.
Marks *marks_new(const Loop *loop);
Marks *marks_ref(const Marks *marks);
void marks_unref(Marks *marks);

static inline bool marks_are_empty(const Marks *marks) {
  const MarkCounts *n = &marks->counts;
  return n->n_split[0] + n->n_split[1] + n->n_raised[0] + n->n_raised[1] + n->n_merged +
             n->n_lowered + marks->n_slabs_split ==
         0;
}

// Those of the mesh at time t. `plan` is the loop's.
const MeshMarks *marks_at(const Marks *marks, const Plan *plan, double t);

// The next loop's plan: the same problem and settings on the refined meshes.
Plan *marks_apply(const Marks *marks, const Loop *loop);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Marks, marks_unref)
