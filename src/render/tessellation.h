// Cuts the cells in view into pieces that are flat to a fraction of a pixel. It is done anew, in
// double, whenever the camera moves: so curves stay round and nothing jitters at any zoom.
#pragma once

#include "camera.h"
#include "mesh.h"

// The outline of every cell of a mesh. Immutable and reference-counted.
typedef struct CellShapes CellShapes;

CellShapes *cell_shapes_new(const Mesh *mesh);
CellShapes *cell_shapes_ref(const CellShapes *shapes);
void cell_shapes_unref(CellShapes *shapes);

// A piece is a dyadic rectangle of its cell's unit square. `centre` is in units of 2⁻³², and its
// lowest set bit is half the size of the piece.
typedef struct {
  float x, y; // pixels
  guint32 cell, centre[2];
} PieceVertex;

// Laid out for the vertex shader, corners in the order of a cell's.
typedef struct {
  PieceVertex corners[4];
} Piece;

static inline guint32 piece_half_size(guint32 centre) {
  return centre & (~centre + 1);
}

typedef struct {
  Rect window;    // pieces outside it are left out
  double longest; // no piece is wider or higher, in pixels
  // For drawing as they are: pieces are widened to leave no cracks, and left out if they cover no
  // pixel's centre.
  bool fit_to_pixels;
} TessellationOptions;

// Appends Piece to `pieces`. Returns how many cells in the window are thinner than a pixel.
int tessellate(const CellShapes *shapes, const Viewport *viewport,
               const TessellationOptions *options, GArray *pieces);
