#include "rehearsal.h"

#include "picture.h"

struct Rehearsal {
  GThread *thread;
  Loop *loop;       // the thread's
  guint degrees;    // a bit for each that has had its turn
  int busy, ending; // atomic
};

// One view for each kind of shader that the strip and the panes lead to, the most urgent first.
static const struct {
  View view;
  bool cuts;
} takes[] = {
    {VIEW_SOLUTION, true},   {VIEW_DUAL, false},     {VIEW_ANISOTROPY, false}, {VIEW_MARKS, true},
    {VIEW_OVERSHOOT, false}, {VIEW_MESH, false},     {VIEW_ANISOTROPY, true},  {VIEW_DUAL, true},
    {VIEW_OVERSHOOT, true},  {VIEW_SOLUTION, false},
};

static void *rehearse(void *data) {
  Rehearsal *self = data;
  PictureOptions options = picture_options_default();
  options.width = options.height = PICTURE_MIN_SIDE;
  options.bare = true;
  g_autoptr(PictureRenderer) pictures = picture_renderer_new(NULL);
  for (gsize i = 0; pictures && i < G_N_ELEMENTS(takes) && !g_atomic_int_get(&self->ending); i++) {
    options.view = takes[i].view;
    options.cuts = takes[i].cuts;
    cairo_surface_destroy(picture_renderer_draw(pictures, self->loop, &options, NULL));
  }
  g_clear_pointer(&self->loop, loop_unref);
  g_atomic_int_set(&self->busy, false);
  return NULL;
}

Rehearsal *rehearsal_new(void) {
  return g_new0(Rehearsal, 1);
}

static void join(Rehearsal *rehearsal) {
  if (rehearsal->thread)
    g_thread_join(g_steal_pointer(&rehearsal->thread));
  g_clear_pointer(&rehearsal->loop, loop_unref);
}

void rehearsal_free(Rehearsal *rehearsal) {
  if (!rehearsal)
    return;
  g_atomic_int_set(&rehearsal->ending, true);
  join(rehearsal);
  g_free(rehearsal);
}

void rehearsal_offer(Rehearsal *rehearsal, const Loop *loop) {
  guint degree = 1U << loop->plan->settings.degree;
  if (!loop->fields || rehearsal->degrees & degree || g_atomic_int_get(&rehearsal->busy))
    return;
  join(rehearsal);
  rehearsal->degrees |= degree;
  rehearsal->loop = loop_ref(loop);
  g_atomic_int_set(&rehearsal->busy, true);
  rehearsal->thread = g_thread_try_new("rehearsal", rehearse, rehearsal, NULL);
}
