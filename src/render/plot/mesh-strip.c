#include "mesh-strip.h"

#include "palette.h"

#include <math.h>

// In pixels. Narrower meshes run together, since gaps would show only a beat with the pixels.
#define LEAST_VISIBLE_MESH 4
#define LEAST_ROOMY_MESH 12

static double place_of(const Plan *plan, int slab, int width) {
  return round(plan->times->nodes[slab] * width);
}

static void add_mesh(cairo_t *cr, const Plan *plan, int k, int width, int height) {
  const Epoch *epoch = &plan->epochs[k];
  double left = place_of(plan, epoch->first_slab, width);
  double length = place_of(plan, epoch_last_slab(epoch) + 1, width) - left;
  bool parted = length >= LEAST_VISIBLE_MESH;
  double gap_after = parted && k + 1 < plan->n_epochs;
  double gap_before = length >= LEAST_ROOMY_MESH && k > 0;
  cairo_rectangle(cr, left + gap_before, 0, fmax(length - gap_before - gap_after, 1), height);
}

void mesh_strip_draw(cairo_t *cr, const Loop *loop, const Marks *marks, double t, int width,
                     int height, bool dark) {
  const Plan *plan = loop->plan;
  const Palette *palette = palette_get(dark);
  for (int k = 0; k < plan->n_epochs; k++)
    add_mesh(cr, plan, k, width, height);
  palette_set_source(cr, palette->muted, 0.45);
  cairo_fill(cr);
  if (plan->n_epochs > 1) {
    add_mesh(cr, plan, plan_find_epoch(plan, t), width, height);
    palette_set_source(cr, palette->ink, 0.85);
    cairo_fill(cr);
  }
  for (int k = 0; marks && k < marks->n_meshes; k++) {
    int slab = marks->meshes[k].slabs.first_slab;
    if (slab != plan->epochs[epochs_find(plan->n_epochs, plan->epochs, slab)].first_slab)
      cairo_rectangle(cr, place_of(plan, slab, width) - 2, 0, 3, height);
  }
  palette_set_source(cr, palette->directions[PALETTE_TIME], 1);
  cairo_fill(cr);
}
