#include "figure.h"

#include "relief.h"

Figure figure_still(const Scene *scene, const Look *look, const Marks *marks) {
  return (Figure){
      .scene = scene,
      .look = *look,
      .marks = marks,
      .cut_opacity = marks != NULL,
      .goal = &scene_problem(scene)->goal,
  };
}

Rect figure_stage(const Figure *figure) {
  if (figure->scene->relief)
    return relief_view(&figure->viewport, figure_domain(figure)).bounds;
  return viewport_clip(&figure->viewport, figure_domain(figure));
}
