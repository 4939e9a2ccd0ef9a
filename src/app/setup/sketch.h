// A drawing of a problem that needs no solve: its coarse mesh, materials, flow, parts and goal.
#pragma once

#include "problem.h"
#include "shapes.h"

#include <cairo.h>

// pixel = origin + scale·point; scale.y is negative.
typedef struct {
  Point origin, scale;
} SketchMap;

typedef struct {
  cairo_t *cr;
  const Problem *problem;
  SketchMap map;
  double width, height;
  bool dark;
  double type_size; // 0 for a drawing without words
} Sketch;

// Shows all of the box. Shapes are true, unless it is too slender for that.
SketchMap sketch_map_fit(Box box, double width, double height, double margin);
Point sketch_map_to_pixel(SketchMap map, Point point);
Point sketch_map_to_plane(SketchMap map, Point pixel);

// What lies under the boundary parts.
void sketch_draw_domain(const Sketch *sketch);
// A glow along the edges, which are of int.
void sketch_draw_glow(const Sketch *sketch, const GArray *edges, double alpha);
// The parts and the goal, with their names.
void sketch_draw_conditions(const Sketch *sketch);
// Rulers, the grid's own lines, and the holes that do not fit.
void sketch_draw_guides(const Sketch *sketch, const Shapes *shapes, const GArray *misfits);
// A dashed rectangle, or the ellipse within it.
void sketch_draw_outline(const Sketch *sketch, Box box, bool is_round, bool is_wrong);
// Words on a plate, which is centred at that pixel as far as it stays in the drawing.
void sketch_draw_label(const Sketch *sketch, const char *markup, Point at);
