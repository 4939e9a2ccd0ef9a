// Where the panes and their controls go: a chooser on the top row of each pane, the toolbar at the
// top right.
#include "canvas-private.h"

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

static int header_height(const AniCanvas *self) {
  return MAX(natural_size(self->choosers[0], GTK_ORIENTATION_VERTICAL),
             natural_size(self->toolbar, GTK_ORIENTATION_VERTICAL));
}

// The same for any number of panes, so that the window does not grow with them.
void canvas_measure(GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size,
                    int *minimum, int *natural, G_GNUC_UNUSED int *minimum_baseline,
                    G_GNUC_UNUSED int *natural_baseline) {
  *minimum = orientation == GTK_ORIENTATION_HORIZONTAL
                 ? 2 * LEAST_PANE_WIDTH
                 : 2 * (LEAST_PANE_HEIGHT + header_height(ANI_CANVAS(widget)));
  *natural = 2 * *minimum;
}

static double scale_within(Box domain, double width, double height) {
  return fmin((width - LEGEND_WIDTH) / (domain.high.x - domain.low.x),
              (height - LEGEND_HEIGHT) / (domain.high.y - domain.low.y));
}

// Two panes stand whichever way shows the domain larger.
static int count_columns(const AniCanvas *self, int width, int height) {
  const Scene *scene = self->panes[0]->scene;
  if (self->n_panes != 2 || !scene)
    return MIN(self->n_panes, 2);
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

void canvas_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline) {
  AniCanvas *self = ANI_CANVAS(widget);
  if (self->n_panes == 0)
    return;
  int columns = count_columns(self, width, height), header = header_height(self);
  int cell_width = width / columns, cell_height = (height - SPACING) / (self->n_panes / columns);
  int toolbar_width = natural_size(self->toolbar, GTK_ORIENTATION_HORIZONTAL);
  place(self->toolbar, width - toolbar_width - SPACING, SPACING, toolbar_width, header);
  for (int i = 0; i < self->n_panes; i++) {
    int x = i % columns * cell_width, y = SPACING + i / columns * cell_height;
    int room = cell_width - 2 * SPACING - (i == columns - 1 ? toolbar_width : 0);
    int taken = MIN(natural_size(self->choosers[i], GTK_ORIENTATION_HORIZONTAL), room);
    place(self->choosers[i], x + SPACING, y, taken, header);
    self->panes[i]->shelf = (Rect){2 * SPACING + taken, 0, room - taken - 2 * SPACING, header};
    place(GTK_WIDGET(self->panes[i]), x, y, cell_width, cell_height);
  }
  canvas_publish(self);
}
