#include "load-sum.h"

LoadSum *load_sum_new(const Discretization *discretization) {
  LoadSum *self = g_new(LoadSum, 1);
  *self = (LoadSum){.discretization = discretization,
                    .in_cells = g_ptr_array_new_with_free_func((GDestroyNotify)load_free),
                    .on_sides = g_ptr_array_new_with_free_func((GDestroyNotify)side_load_free)};
  return self;
}

void load_sum_free(LoadSum *self) {
  if (!self)
    return;
  g_ptr_array_unref(self->in_cells);
  g_ptr_array_unref(self->on_sides);
  g_free(self);
}

void load_sum_set_slab(LoadSum *self, int slab, const TimeRule *rule, bool projected) {
  for (guint k = 0; k < self->in_cells->len; k++)
    load_set_slab(self->in_cells->pdata[k], slab, rule, projected);
  for (guint k = 0; k < self->on_sides->len; k++)
    side_load_set_slab(self->on_sides->pdata[k], slab, rule, projected);
}

void load_sum_combine(const LoadSum *self, LoadPart part, const double *weights, double *cellwise) {
  size_t n_slots = self->discretization->space->n_slots;
  if (self->in_cells->len == 0)
    memset(cellwise, 0, n_slots * sizeof *cellwise);
  for (guint k = 0; k < self->in_cells->len; k++)
    load_combine(self->in_cells->pdata[k], part, weights, k > 0, cellwise);
  for (guint k = 0; part == LOAD_GALERKIN && k < self->on_sides->len; k++)
    side_load_add(self->on_sides->pdata[k], weights, cellwise);
}
