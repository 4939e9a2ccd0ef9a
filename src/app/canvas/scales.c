#include "scales.h"

#include "error-chart.h"

struct _AniScales {
  GtkWidget parent;
  Sheet sheet; // of its figures only the scenes are kept alive
  char *runs[SHEET_MAX_PANES];
};

G_DEFINE_FINAL_TYPE(AniScales, ani_scales, GTK_TYPE_WIDGET)

static void forget(AniScales *self) {
  for (int i = 0; i < self->sheet.n_panes; i++) {
    scene_unref((Scene *)self->sheet.figures[i].scene);
    g_clear_pointer(&self->runs[i], g_free);
  }
  self->sheet.n_panes = 0;
}

static bool has_same_runs(AniScales *self, const Sheet *sheet, const char *const *runs) {
  for (int i = 0; i < sheet->n_panes; i++) {
    const Scene *old = self->sheet.figures[i].scene, *new = sheet->figures[i].scene;
    if (g_strcmp0(runs[i], self->runs[i]) != 0 || (runs[i] && old && new && old->loop != new->loop))
      return false;
  }
  return true;
}

void scales_show(AniScales *self, const Sheet *sheet, const char *const *runs) {
  if (!sheet_has_same_scales(&self->sheet, sheet) || !has_same_runs(self, sheet, runs))
    gtk_widget_queue_draw(GTK_WIDGET(self));
  forget(self);
  self->sheet = *sheet;
  for (int i = 0; i < sheet->n_panes; i++) {
    if (sheet->figures[i].scene)
      scene_ref(sheet->figures[i].scene);
    self->runs[i] = g_strdup(runs[i]);
  }
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  AniScales *self = ANI_SCALES(widget);
  if (self->sheet.n_panes == 0)
    return;
  cairo_t *cr =
      gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget),
                                                              gtk_widget_get_height(widget)));
  sheet_draw_scales(cr, &self->sheet);
  error_chart_draw(cr, &self->sheet, (const char *const *)self->runs);
  cairo_destroy(cr);
}

static void dispose(GObject *object) {
  forget(ANI_SCALES(object));
  G_OBJECT_CLASS(ani_scales_parent_class)->dispose(object);
}

static void ani_scales_class_init(AniScalesClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GTK_WIDGET_CLASS(class)->snapshot = snapshot;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void ani_scales_init(AniScales *self) {
  gtk_widget_set_can_target(GTK_WIDGET(self), FALSE);
}

AniScales *ani_scales_new(void) {
  return g_object_new(ANI_TYPE_SCALES, NULL);
}
