#include "canvas-layout.h"

#include <math.h>

#define LEAST_PANE_WIDTH 150
#define LEAST_PANE_HEIGHT 80
#define SPACING 4
// Roughly what a pane's chooser, axes and colour bar take.
#define LEGEND_WIDTH 120
#define LEGEND_HEIGHT 75
#define RELIEF_ASPECT 1.2 // width to height

static int natural_size(GtkWidget *widget, GtkOrientation orientation) {
  int natural;
  gtk_widget_measure(widget, orientation, -1, NULL, &natural, NULL, NULL);
  return natural;
}

static int header_height(const CanvasParts *parts) {
  return MAX(natural_size(parts->choosers[0], GTK_ORIENTATION_VERTICAL),
             natural_size(parts->toolbar, GTK_ORIENTATION_VERTICAL));
}

int canvas_layout_least_size(const CanvasParts *parts, GtkOrientation orientation) {
  return orientation == GTK_ORIENTATION_HORIZONTAL ? 2 * LEAST_PANE_WIDTH
                                                   : 2 * (LEAST_PANE_HEIGHT + header_height(parts));
}

static double scale_within(Box domain, double width, double height) {
  return fmin((width - LEGEND_WIDTH) / (domain.high.x - domain.low.x),
              (height - LEGEND_HEIGHT) / (domain.high.y - domain.low.y));
}

// Two panes stand whichever way shows the domain larger.
static int count_columns(const CanvasParts *parts, int width, int height) {
  const Scene *scene = pane_get_scene(parts->panes[0]);
  if (parts->n_panes != 2 || !scene)
    return MIN(parts->n_panes, 2);
  Box domain = scene->relief ? (Box){{0, 0}, {RELIEF_ASPECT, 1}} : scene_mesh(scene)->coarse->box;
  return scale_within(domain, width / 2.0, height) > scale_within(domain, width, height / 2.0) ? 2
                                                                                               : 1;
}

static void place(GtkWidget *child, int x, int y, int width, int height) {
  int least_width, least_height;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);
  gtk_widget_size_allocate(
      child, &(GtkAllocation){x, y, MAX(width, least_width), MAX(height, least_height)}, -1);
}

void canvas_layout_place(const CanvasParts *parts, int width, int height) {
  if (parts->n_panes == 0)
    return;
  int columns = count_columns(parts, width, height), header = header_height(parts);
  int cell_width = width / columns, cell_height = (height - SPACING) / (parts->n_panes / columns);
  int toolbar_width = natural_size(parts->toolbar, GTK_ORIENTATION_HORIZONTAL);
  place(parts->toolbar, width - toolbar_width - SPACING, SPACING, toolbar_width, header);
  for (int i = 0; i < parts->n_panes; i++) {
    int x = i % columns * cell_width, y = SPACING + i / columns * cell_height;
    int room = cell_width - 2 * SPACING - (i == columns - 1 ? toolbar_width : 0);
    int taken = MIN(natural_size(parts->choosers[i], GTK_ORIENTATION_HORIZONTAL), room);
    place(parts->choosers[i], x + SPACING, y, taken, header);
    pane_set_shelf(parts->panes[i],
                   (Rect){2 * SPACING + taken, 0, room - taken - 2 * SPACING, header});
    place(GTK_WIDGET(parts->panes[i]), x, y, cell_width, cell_height);
  }
}
