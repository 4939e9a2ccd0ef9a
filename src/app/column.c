#include "column.h"

struct _AniColumn {
  AdwBin parent;
};

G_DEFINE_FINAL_TYPE(AniColumn, ani_column, ADW_TYPE_BIN)

static GtkSizeRequestMode get_request_mode(G_GNUC_UNUSED GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, G_GNUC_UNUSED int *minimum_baseline,
                    G_GNUC_UNUSED int *natural_baseline) {
  GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
  if (child)
    gtk_widget_measure(child, orientation,
                       orientation == GTK_ORIENTATION_HORIZONTAL ? -1 : for_size, minimum, natural,
                       NULL, NULL);
  // The picture gets whatever room is left.
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *natural = *minimum;
}

static void allocate(GtkWidget *widget, int width, int height, int baseline) {
  GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
  if (child)
    gtk_widget_allocate(child, width, height, baseline, NULL);
}

static void ani_column_class_init(G_GNUC_UNUSED AniColumnClass *class) {
}

static void ani_column_init(AniColumn *self) {
  gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                gtk_custom_layout_new(get_request_mode, measure, allocate));
}
