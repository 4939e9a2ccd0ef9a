// The slabs of (0,T]: equal ones at the start, then halved. Immutable and reference-counted.
// Times are fractions of T. A stationary problem has one slab.
#pragma once

#include <glib.h>
#include <stdbool.h>

#define TIME_GRID_MAX_LEVEL 30
#define TIME_GRID_MAX_SLABS 1000000

typedef struct {
  int n_start, n_slabs;
  guint8 *levels; // slab n has the size 1 / (n_start · 2^levels[n])
  double *nodes;  // n_slabs + 1 values from 0 to 1
} TimeGrid;

TimeGrid *time_grid_new_uniform(int n_slabs);
// Takes untrusted levels. Fails with ANI_ERROR_INPUT unless halving can produce them.
TimeGrid *time_grid_new_from_levels(int n_start, int n_slabs, const guint8 *levels, GError **error);
// Halves each slab whose entry of `marks` is not 0. The result must stay within the limits above.
TimeGrid *time_grid_refine(const TimeGrid *grid, const guint8 *marks);
TimeGrid *time_grid_ref(const TimeGrid *grid);
void time_grid_unref(TimeGrid *grid);
bool time_grid_equal(const TimeGrid *a, const TimeGrid *b);

double time_grid_step(const TimeGrid *grid, int slab);
// The slab with nodes[slab] < fraction ≤ nodes[slab + 1], to round-off; clamped to the grid.
int time_grid_find(const TimeGrid *grid, double fraction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TimeGrid, time_grid_unref)
