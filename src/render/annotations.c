#include "annotations.h"

#include "axes.h"
#include "colour-bar.h"
#include "legend.h"

#include <math.h>

// In type sizes: half a label may hang over the end of an axis.
#define ROOM_ABOVE 0.6
#define ROOM_RIGHT 2.0

Rect annotations_frame(Rect room, double type_size, bool colour_bar) {
  double left = round(AXES_LEFT * type_size), top = round(ROOM_ABOVE * type_size);
  double right = round((colour_bar ? COLOUR_BAR_ROOM : ROOM_RIGHT) * type_size);
  return (Rect){room.x + left, room.y + top, fmax(room.width - left - right, 1),
                fmax(room.height - top - round(AXES_BELOW * type_size), 1)};
}

void annotations_draw(cairo_t *cr, const Figure *figure) {
  cairo_save(cr);
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(Rect));
  axes_draw(cr, figure, (AxesLabels){true, true, taken});
  if (figure->scene->paint != PAINT_BLANK)
    colour_bar_draw(cr, figure, scene_symbol(figure->scene, figure->scene->view),
                    figure_stage(figure), figure->viewport.room);
  legend_draw(cr, figure);
  cairo_restore(cr);
}
