#include "indicators.h"

Indicators *indicators_new(const Plan *plan) {
  Indicators *self = g_atomic_rc_box_new(Indicators);
  *self = (Indicators){.n_epochs = plan->n_epochs,
                       .n_slabs = plan->times->n_slabs,
                       .epochs = g_new0(EpochIndicators, plan->n_epochs),
                       .eta_tau = g_new0(double, plan->times->n_slabs),
                       .unresolved_tau = g_new0(double, plan->times->n_slabs),
                       .roughness_tau = g_new0(double, plan->times->n_slabs)};
  for (int k = 0; k < plan->n_epochs; k++) {
    Epoch whole = plan->epochs[k];
    mesh_ref(whole.mesh);
    self->epochs[k].whole = (IndicatorSum){whole, g_new0(CellIndicator, whole.mesh->n_cells)};
    bool may_split = plan->settings.meshes == MESHES_AUTO && whole.n_slabs > 1;
    int n_parts = self->epochs[k].n_parts = may_split ? MIN(whole.n_slabs, MAX_EPOCH_PARTS) : 0;
    for (int part = 0; part < n_parts; part++) {
      int begin = whole.n_slabs * part / n_parts, end = whole.n_slabs * (part + 1) / n_parts;
      self->epochs[k].parts[part] = (IndicatorSum){
          {.mesh = whole.mesh, .first_slab = whole.first_slab + begin, .n_slabs = end - begin},
          g_new0(CellIndicator, whole.mesh->n_cells)};
    }
  }
  return self;
}

static void indicators_clear(void *data) {
  Indicators *self = data;
  for (EpochIndicators *epoch = self->epochs; epoch < self->epochs + self->n_epochs; epoch++) {
    mesh_unref(epoch->whole.slabs.mesh);
    g_free(epoch->whole.cells);
    for (int part = 0; part < epoch->n_parts; part++)
      g_free(epoch->parts[part].cells);
    g_free(epoch->violations);
  }
  g_free(self->epochs);
  g_free(self->eta_tau);
  g_free(self->unresolved_tau);
  g_free(self->roughness_tau);
}

Indicators *indicators_ref(const Indicators *self) {
  return g_atomic_rc_box_acquire((Indicators *)self);
}

void indicators_unref(Indicators *self) {
  if (self)
    g_atomic_rc_box_release_full(self, indicators_clear);
}

static void add_cells(IndicatorSum *self, const CellIndicator *cells) {
  for (int cell = 0; cell < self->slabs.mesh->n_cells; cell++) {
    CellIndicator *sum = &self->cells[cell];
    for (int kind = 0; kind < N_HIGH_KINDS; kind++)
      sum->eta[kind] += cells[cell].eta[kind];
    for (int d = 0; d < 2; d++) {
      sum->eta_dual[d] += cells[cell].eta_dual[d];
      sum->unresolved[d] += cells[cell].unresolved[d];
      sum->decay[d].sum += cells[cell].decay[d].sum;
      sum->decay[d].weight += cells[cell].decay[d].weight;
      sum->roughness[d] += cells[cell].roughness[d];
    }
  }
}

void indicator_sum_join(IndicatorSum *self, const IndicatorSum *other) {
  add_cells(self, other->cells);
  self->slabs.first_slab = MIN(self->slabs.first_slab, other->slabs.first_slab);
  self->slabs.n_slabs += other->slabs.n_slabs;
}

void indicators_add_slab(Indicators *self, int epoch, int slab, const CellIndicator *cells) {
  EpochIndicators *own = &self->epochs[epoch];
  add_cells(&own->whole, cells);
  for (IndicatorSum *part = own->parts; part < own->parts + own->n_parts; part++)
    if (slab >= part->slabs.first_slab && slab <= epoch_last_slab(&part->slabs))
      add_cells(part, cells);
}

void indicator_sum_scale(IndicatorSum *self, double factor) {
  for (int cell = 0; self->cells && cell < self->slabs.mesh->n_cells; cell++) {
    for (int kind = 0; kind < N_HIGH_KINDS; kind++)
      self->cells[cell].eta[kind] *= factor;
    for (int d = 0; d < 2; d++) {
      self->cells[cell].eta_dual[d] *= factor;
      self->cells[cell].unresolved[d] *= factor;
    }
  }
}

void indicators_scale(Indicators *self, double factor) {
  for (int k = 0; k < self->n_epochs; k++) {
    indicator_sum_scale(&self->epochs[k].whole, factor);
    for (int part = 0; part < self->epochs[k].n_parts; part++)
      indicator_sum_scale(&self->epochs[k].parts[part], factor);
  }
  for (int slab = 0; slab < self->n_slabs; slab++) {
    self->eta_tau[slab] *= factor;
    self->unresolved_tau[slab] *= factor;
  }
}
