// Edges of meshes as cairo paths: round at any zoom, and without what lies far outside the frame,
// where cairo's fixed-point coordinates would overflow.
#pragma once

#include "camera.h"
#include "mesh.h"

#include <cairo.h>

void outline_segment(cairo_t *cr, const Viewport *viewport, Point from, Point to);
void outline_circle(cairo_t *cr, const Viewport *viewport, Point centre, double radius);
void outline_coarse_edge(cairo_t *cr, const Viewport *viewport, const CoarseMesh *mesh, int edge);
void outline_cell(cairo_t *cr, const Viewport *viewport, const Mesh *mesh, int cell);
// The lines of a patch. Over all patches, each line of the mesh is added once.
void outline_patch(cairo_t *cr, const Viewport *viewport, const Mesh *mesh, int patch);
