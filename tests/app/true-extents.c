// Preloaded into the window, so that tests can click on what they find by name.
//
// To place a widget for a screen reader, GTK 4.18 adds up the offsets of its ancestors, but
// measures each from within its parent's padding. This measures from the parent's outer corner.
#include <gtk/gtk.h>

#if GTK_CHECK_VERSION(4, 10, 0)

static gboolean get_bounds(GtkAccessible *accessible, int *x, int *y, int *width, int *height) {
  GtkWidget *widget = GTK_WIDGET(accessible);
  GtkWidget *parent = gtk_widget_get_parent(widget) ? gtk_widget_get_parent(widget) : widget;
  graphene_rect_t own, parents;
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_compute_bounds(widget, parent, &own) ||
      !gtk_widget_compute_bounds(parent, parent, &parents))
    own = parents = GRAPHENE_RECT_INIT(0, 0, 0, 0);
  *x = (int)(own.origin.x - parents.origin.x);
  *y = (int)(own.origin.y - parents.origin.y);
  *width = (int)own.size.width;
  *height = (int)own.size.height;
  return TRUE;
}

// Subclasses copy the interface when they are first used, which is later.
__attribute__((constructor)) static void replace_get_bounds(void) {
  GtkAccessibleInterface *interface =
      g_type_interface_peek(g_type_class_ref(GTK_TYPE_WIDGET), GTK_TYPE_ACCESSIBLE);
  interface->get_bounds = get_bounds;
  g_unsetenv("LD_PRELOAD");
}

#endif
