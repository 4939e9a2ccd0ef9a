// What the writer and the reader of explorations agree on.
#pragma once

#include "plan.h"

// The newest. A file is written in the oldest format that can hold it.
#define EXPLORATION_FORMAT 3
#define EXPLORATION_HEAD_GROUP "anisoscope exploration"
#define EXPLORATION_END_GROUP "end"
#define EXPLORATION_LOOP_GROUP "loop %d"
#define EXPLORATION_RUN_GROUP "run %d"
#define EXPLORATION_RUN_LOOP_GROUP "run %d loop %d"
#define EXPLORATION_PANES_GROUP "panes"
#define EXPLORATION_PROBE_GROUP "probe %d"
#define EXPLORATION_SETTING_PREFIX "method."
// By its letter case: ancillary, private, and safe for editors to copy.
#define EXPLORATION_PNG_CHUNK "anSc"

#define EXPLORATION_MAX_LOOPS 10000 // of all runs together
// Of the file, and again of all that it unpacks to.
#define EXPLORATION_MAX_MIB 256
#define EXPLORATION_MAX_BYTES ((gsize)EXPLORATION_MAX_MIB << 20)

// What a stored thing counts against that limit: about the memory that it takes once it is read.
enum {
  EXPLORATION_COST_OF_COARSE_CELL = 128,
  EXPLORATION_COST_OF_PATCH_LETTER = 8,
  EXPLORATION_COST_OF_SLAB = 8,
  EXPLORATION_COST_OF_MESH = 256, // in a loop that has several
};

// The cells of all meshes together.
static inline gint64 exploration_count_cells(const Plan *plan) {
  gint64 n_cells = 0;
  for (int k = 0; k < plan->n_epochs; k++)
    n_cells += plan->epochs[k].mesh->n_cells;
  return n_cells;
}

// Format 1 is from before a mesh file's $Periodic joined edges. `mesh_file` may be NULL.
static inline bool exploration_mesh_is_periodic(GBytes *mesh_file) {
  static const char section[] = "$Periodic";
  return mesh_file && g_bytes_get_size(mesh_file) > 0 &&
         memmem(g_bytes_get_data(mesh_file, NULL), g_bytes_get_size(mesh_file), section,
                strlen(section));
}

static inline gsize exploration_cost_of_problem(const Problem *problem) {
  GBytes *mesh_file = problem_get_mesh_file(problem);
  return (gsize)problem->equation->coarse->n_cells * EXPLORATION_COST_OF_COARSE_CELL +
         (mesh_file ? g_bytes_get_size(mesh_file) : 0);
}
