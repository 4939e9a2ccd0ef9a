// The meshes of a loop side by side in time, with those that the next loop makes two of.
#pragma once

#include "marks.h"

#include <cairo.h>

// The mesh at time t stands out. `marks` may be NULL.
void mesh_strip_draw(cairo_t *cr, const Loop *loop, const Marks *marks, double t, int width,
                     int height, bool dark);
