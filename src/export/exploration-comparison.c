#include "exploration-comparison.h"

static void clear_run(void *data) {
  SavedRun *run = data;
  g_ptr_array_unref(run->plans);
}

SavedComparison *saved_comparison_new(void) {
  SavedComparison *comparison = g_new(SavedComparison, 1);
  *comparison = (SavedComparison){.runs = g_array_new(false, false, sizeof(SavedRun)), .shown = -1};
  g_array_set_clear_func(comparison->runs, clear_run);
  return comparison;
}

void saved_comparison_free(SavedComparison *comparison) {
  if (comparison)
    g_array_unref(comparison->runs);
  g_free(comparison);
}

bool arrangement_is_side_by_side(const Arrangement *arrangement) {
  for (int pane = 0; pane < arrangement->layout.n_panes; pane++)
    if (arrangement->runs[pane] > 0)
      return true;
  return false;
}
