#include "indicator-sizes.h"

// Lends each IndicatorSum that some time shows, once.
static GPtrArray *list_sums(const Loop *loop, IndicatorScope scope) {
  const Plan *plan = loop->plan;
  GPtrArray *sums = g_ptr_array_new();
  for (int slab = 0; slab < plan->times->n_slabs; slab++) {
    const IndicatorSum *sum = loop_indicators(loop, plan_slab_start(plan, slab + 1), scope);
    if (sums->len == 0 || sums->pdata[sums->len - 1] != sum)
      g_ptr_array_add(sums, (void *)sum);
  }
  return sums;
}

IndicatorSizes indicator_sizes_measure(const Loop *loop, IndicatorScope scope) {
  g_autoptr(GPtrArray) sums = list_sums(loop, scope);
  IndicatorSizes sizes = {0};
  for (guint k = 0; k < sums->len; k++) {
    const IndicatorSum *sum = sums->pdata[k];
    for (int cell = 0; cell < sum->slabs.mesh->n_cells; cell++) {
      sizes.directed = fmax(sizes.directed, indicator_larger_direction(&sum->cells[cell]));
      sizes.whole = fmax(sizes.whole, fabs(cell_indicator_total(&sum->cells[cell])));
    }
  }
  return sizes;
}
