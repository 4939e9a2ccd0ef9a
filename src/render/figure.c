#include "figure.h"

#include "axes.h"
#include "colour-bar.h"
#include "legend.h"
#include "relief.h"

#include <math.h>

// In type sizes: half a label may hang over the end of an axis.
#define ROOM_ABOVE 0.6
#define ROOM_RIGHT 2.0

Figure figure_still(const Scene *scene, const Look *look, const Marks *marks) {
  return (Figure){
      .scene = scene,
      .look = *look,
      .marks = marks,
      .cut_opacity = marks != NULL,
      .goal = &scene_problem(scene)->goal,
  };
}

Rect figure_frame(Rect room, double type_size, bool colour_bar) {
  double left = round(AXES_LEFT * type_size), top = round(ROOM_ABOVE * type_size);
  double right = round((colour_bar ? COLOUR_BAR_ROOM : ROOM_RIGHT) * type_size);
  return (Rect){room.x + left, room.y + top, fmax(room.width - left - right, 1),
                fmax(room.height - top - round(AXES_BELOW * type_size), 1)};
}

Rect figure_stage(const Figure *figure) {
  if (figure->scene->relief)
    return relief_view(&figure->viewport, figure_domain(figure)).bounds;
  return viewport_clip(&figure->viewport, figure_domain(figure));
}

void figure_draw_legends(cairo_t *cr, const Figure *figure) {
  cairo_save(cr);
  axes_draw(cr, figure);
  colour_bar_draw(cr, figure);
  legend_draw(cr, figure);
  cairo_restore(cr);
}
