#include "ranking.h"

#include <math.h>

#define NEAR_TIE 1e-6

enum {
  ARRAYS_PER_CELL = 5,
};

Ranking *ranking_new(int n_cells, int n_slabs) {
  size_t n = n_cells;
  double *room = g_new0(double, ARRAYS_PER_CELL *n + n_slabs);
  Ranking *self = g_atomic_rc_box_new(Ranking);
  *self = (Ranking){.n_cells = n_cells,
                    .n_slabs = n_slabs,
                    .cells = {{room, room + n}, room + 2 * n, {room + 3 * n, room + 4 * n}},
                    .eta_tau = room + ARRAYS_PER_CELL * n};
  return self;
}

static void ranking_clear(void *data) {
  Ranking *self = data;
  g_free(self->cells.eta[0]);
  g_free(self->violation[0]);
}

Ranking *ranking_ref(const Ranking *self) {
  return g_atomic_rc_box_acquire((Ranking *)self);
}

void ranking_unref(Ranking *self) {
  if (self)
    g_atomic_rc_box_release_full(self, ranking_clear);
}

void ranking_scale(Ranking *self, double factor) {
  for (size_t k = 0; k < (size_t)ARRAYS_PER_CELL * self->n_cells + self->n_slabs; k++)
    self->cells.eta[0][k] *= factor;
}

// Quickselect: the greatest value such that those at or above it weigh `target` or more. A value
// weighs 1, or itself.
static double select_threshold(int n, const double *values, bool by_sum, double target) {
  g_autofree double *open = g_memdup2(values, n * sizeof *values);
  double found = 0;
  while (n > 0) {
    double pivot = open[n / 2], above = 0, equal = 0;
    for (int k = 0; k < n; k++) {
      double weight = by_sum ? open[k] : 1;
      above += open[k] > pivot ? weight : 0;
      equal += open[k] == pivot ? weight : 0;
    }
    bool go_up = above >= target;
    found = pivot;
    if (!go_up && above + equal >= target)
      break;
    target -= go_up ? 0 : above + equal;
    int kept = 0;
    for (int k = 0; k < n; k++)
      if (go_up ? open[k] > pivot : open[k] < pivot)
        open[kept++] = open[k];
    n = kept;
  }
  return found * (1 - NEAR_TIE);
}

double ranking_threshold_by_count(int n, const double *values, int count) {
  return select_threshold(n, values, false, count);
}

double ranking_threshold_by_sum(int n, const double *values, double share) {
  double sum = 0;
  for (int k = 0; k < n; k++)
    sum += values[k];
  return select_threshold(n, values, true, share * sum);
}
