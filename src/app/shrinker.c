#include "shrinker.h"

#include <math.h>

#define LEAST_SCALE 0.7

struct _AniShrinker {
  AdwBin parent;
};

G_DEFINE_FINAL_TYPE(AniShrinker, ani_shrinker, ADW_TYPE_BIN)

void shrinker_allocate(GtkWidget *child, graphene_point_t corner, double width, int height,
                       double scale) {
  corner.y += round((1 - scale) * height / 2);
  gtk_widget_allocate(child, (int)ceil(width / scale), height, -1,
                      gsk_transform_scale(gsk_transform_translate(NULL, &corner), scale, scale));
}

static GtkSizeRequestMode get_request_mode(G_GNUC_UNUSED GtkWidget *widget) {
  return GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size,
                    int *minimum, int *natural, G_GNUC_UNUSED int *minimum_baseline,
                    G_GNUC_UNUSED int *natural_baseline) {
  gtk_widget_measure(adw_bin_get_child(ADW_BIN(widget)), orientation, -1, minimum, natural, NULL,
                     NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = (int)ceil(LEAST_SCALE * *minimum);
}

static void allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline) {
  GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
  int needed;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &needed, NULL, NULL, NULL);
  shrinker_allocate(child, (graphene_point_t){0}, width, height,
                    needed > width ? (double)MAX(width, 1) / needed : 1);
}

static void ani_shrinker_class_init(G_GNUC_UNUSED AniShrinkerClass *class) {
}

static void ani_shrinker_init(AniShrinker *self) {
  gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                gtk_custom_layout_new(get_request_mode, measure, allocate));
}

GtkWidget *ani_shrinker_new(GtkWidget *child) {
  return g_object_new(ANI_TYPE_SHRINKER, "child", child, NULL);
}
