// All that makes one picture. The renderer draws its field, and cairo the rest on top.
#pragma once

#include "marks.h"
#include "scene.h"

// Borrows what it points to.
typedef struct {
  const Scene *scene;
  Look look;
  Viewport viewport;
  const Marks *marks;   // of the scene's loop; may be NULL
  double cut_opacity;   // of the marks, from 0 to 1
  GBytes *refinements;  // see scene_find_refinements; may be NULL
  double growth;        // of those, from 0 to 1
  const Goal *goal;     // may be NULL
  const NamedSpan *cut; // may be NULL
  Rect shelf;           // free room above the frame, which a legend may take; may be empty
  int n_thin;           // cells thinner than a pixel
  bool hints;           // tell what to do to see more
  bool moving;          // speed counts for more than finish
} Figure;

// A still of the scene, with the goal of its loop. `marks` may be NULL.
Figure figure_still(const Scene *scene, const Look *look, const Marks *marks);

// The marks of the mesh shown, or NULL.
static inline const MeshMarks *figure_mesh_marks(const Figure *figure) {
  const Scene *scene = figure->scene;
  return figure->marks ? marks_at(figure->marks, scene->loop->plan, scene->time) : NULL;
}

static inline Box figure_domain(const Figure *figure) {
  return scene_mesh(figure->scene)->coarse->box;
}

// What the renderer is to fill.
static inline Rect figure_area(const Figure *figure) {
  return figure->scene->relief ? figure->viewport.room : figure->viewport.frame;
}

// The part of that which the field takes.
Rect figure_stage(const Figure *figure);

static inline double figure_line_width(const Figure *figure) {
  return figure->look.type_size / LOOK_TYPE_SIZE;
}
