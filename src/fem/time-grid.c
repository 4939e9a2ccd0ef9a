#include "time-grid.h"

#include "errors.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void time_grid_clear(void *data) {
  TimeGrid *grid = data;
  g_free(grid->levels);
  g_free(grid->nodes);
}

TimeGrid *time_grid_ref(const TimeGrid *grid) {
  return g_atomic_rc_box_acquire((TimeGrid *)grid);
}

void time_grid_unref(TimeGrid *grid) {
  if (grid)
    g_atomic_rc_box_release_full(grid, time_grid_clear);
}

// Counts in the smallest step there can be, so that no round-off adds up.
static bool place_nodes(TimeGrid *grid) {
  guint64 place = 0, end = (guint64)grid->n_start << TIME_GRID_MAX_LEVEL;
  for (int slab = 0; slab < grid->n_slabs; slab++) {
    if (grid->levels[slab] > TIME_GRID_MAX_LEVEL)
      return false;
    guint64 step = (guint64)1 << (TIME_GRID_MAX_LEVEL - grid->levels[slab]);
    if (place % step)
      return false;
    place += step;
    grid->nodes[slab + 1] = (double)place / (double)end;
  }
  return place == end;
}

TimeGrid *time_grid_new_from_levels(int n_start, int n_slabs, const guint8 *levels,
                                    GError **error) {
  if (n_start >= 1 && n_slabs >= n_start && n_slabs <= TIME_GRID_MAX_SLABS) {
    g_autoptr(TimeGrid) grid = g_atomic_rc_box_new(TimeGrid);
    *grid = (TimeGrid){n_start, n_slabs, g_memdup2(levels, n_slabs), g_new0(double, n_slabs + 1)};
    if (place_nodes(grid))
      return g_steal_pointer(&grid);
  }
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT,
                      _("the time slabs do not come from halving equal ones"));
  return NULL;
}

TimeGrid *time_grid_new_uniform(int n_slabs) {
  g_autofree guint8 *levels = g_new0(guint8, n_slabs);
  return time_grid_new_from_levels(n_slabs, n_slabs, levels, NULL);
}

TimeGrid *time_grid_refine(const TimeGrid *grid, const guint8 *marks) {
  g_autofree guint8 *levels = g_new(guint8, 2 * grid->n_slabs);
  int n = 0;
  for (int slab = 0; slab < grid->n_slabs; slab++) {
    int halved = marks[slab] != 0;
    for (int k = 0; k <= halved; k++)
      levels[n++] = grid->levels[slab] + halved;
  }
  return time_grid_new_from_levels(grid->n_start, n, levels, NULL);
}

bool time_grid_equal(const TimeGrid *a, const TimeGrid *b) {
  return a->n_start == b->n_start && a->n_slabs == b->n_slabs &&
         memcmp(a->levels, b->levels, a->n_slabs) == 0;
}

double time_grid_step(const TimeGrid *grid, int slab) {
  return ldexp(1.0 / grid->n_start, -grid->levels[slab]);
}

int time_grid_find(const TimeGrid *grid, double fraction) {
  int low = 0, high = grid->n_slabs - 1;
  while (low < high) {
    int middle = (low + high) / 2;
    if (fraction * (1 - 1e-15) > grid->nodes[middle + 1])
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
