// The grid lines and holes that a document states, as numbers.
#pragma once

#include "coarse-mesh.h"
#include "document.h"
#include "formula.h"

typedef struct {
  char *group;
  Box box;       // around it
  Point centre;  // of that box
  double radius; // 0 unless it is round
} HoleShape;

typedef struct {
  bool is_grid;
  Box box;          // of the grid
  GArray *lines[2]; // of double: [mesh] x and y; empty unless it is a grid
  GArray *holes;    // of HoleShape; those that cannot be read are left out
  GArray *names;    // of FormulaName
} Shapes;

Shapes *shapes_read(const Document *document);
void shapes_free(Shapes *shapes);
// With the document's parameters. NULL if it cannot be read.
Formula *shapes_parse(const Shapes *shapes, const char *text);

static inline double *point_axis(Point *point, int d) {
  return d ? &point->y : &point->x;
}

static inline double point_along(Point point, int d) {
  return d ? point.y : point.x;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shapes, shapes_free)
