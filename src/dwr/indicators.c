#include "indicators.h"

Indicators *indicators_new(const Plan *plan) {
  Indicators *self = g_atomic_rc_box_new(Indicators);
  *self = (Indicators){.n_epochs = plan->n_epochs,
                       .n_slabs = plan->times->n_slabs,
                       .epochs = g_new0(EpochIndicators, plan->n_epochs),
                       .eta_tau = g_new0(double, plan->times->n_slabs)};
  for (int k = 0; k < plan->n_epochs; k++) {
    Epoch whole = plan->epochs[k];
    mesh_ref(whole.mesh);
    self->epochs[k].whole = (IndicatorSum){whole, g_new0(CellIndicator, whole.mesh->n_cells)};
    Epoch half = {.mesh = whole.mesh, .first_slab = whole.first_slab, .n_slabs = whole.n_slabs / 2};
    if (plan->settings.meshes == MESHES_AUTO && half.n_slabs > 0)
      self->epochs[k].first_half = (IndicatorSum){half, g_new0(CellIndicator, half.mesh->n_cells)};
  }
  return self;
}

static void indicators_clear(void *data) {
  Indicators *self = data;
  for (EpochIndicators *epoch = self->epochs; epoch < self->epochs + self->n_epochs; epoch++) {
    mesh_unref(epoch->whole.slabs.mesh);
    g_free(epoch->whole.cells);
    g_free(epoch->first_half.cells);
    g_free(epoch->violations);
  }
  g_free(self->epochs);
  g_free(self->eta_tau);
}

Indicators *indicators_ref(const Indicators *self) {
  return g_atomic_rc_box_acquire((Indicators *)self);
}

void indicators_unref(Indicators *self) {
  if (self)
    g_atomic_rc_box_release_full(self, indicators_clear);
}

void cell_indicator_add(CellIndicator *sum, double factor, const CellIndicator *term) {
  for (int kind = 0; kind < N_HIGH_KINDS; kind++)
    sum->eta[kind] += factor * term->eta[kind];
  for (int d = 0; d < 2; d++)
    sum->eta_dual[d] += factor * term->eta_dual[d];
  sum->roughness += factor * term->roughness;
}

static void add_if_within(IndicatorSum *sum, int slab, const CellIndicator *cells) {
  if (!sum->cells || slab > epoch_last_slab(&sum->slabs))
    return;
  for (int cell = 0; cell < sum->slabs.mesh->n_cells; cell++)
    cell_indicator_add(&sum->cells[cell], 1, &cells[cell]);
}

void indicators_add_slab(Indicators *self, int epoch, int slab, const CellIndicator *cells) {
  add_if_within(&self->epochs[epoch].whole, slab, cells);
  add_if_within(&self->epochs[epoch].first_half, slab, cells);
}

void indicator_sum_scale(IndicatorSum *self, double factor) {
  for (int cell = 0; self->cells && cell < self->slabs.mesh->n_cells; cell++) {
    for (int kind = 0; kind < N_HIGH_KINDS; kind++)
      self->cells[cell].eta[kind] *= factor;
    for (int d = 0; d < 2; d++)
      self->cells[cell].eta_dual[d] *= factor;
  }
}

void indicators_scale(Indicators *self, double factor) {
  for (int k = 0; k < self->n_epochs; k++) {
    indicator_sum_scale(&self->epochs[k].whole, factor);
    indicator_sum_scale(&self->epochs[k].first_half, factor);
  }
  for (int slab = 0; slab < self->n_slabs; slab++)
    self->eta_tau[slab] *= factor;
}
