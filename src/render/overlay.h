// What lies on a figure's field: outline, arrows, cut line and goal.
#pragma once

#include "figure.h"

void overlay_draw(cairo_t *cr, const Figure *figure);

// The goal, if the overlay marks boundary parts as that; or NULL.
const Goal *overlay_boundary_goal(const Figure *figure);

// White with a dark rim shows on every colour.
void overlay_stroke_with_rim(cairo_t *cr, double width, double rim);
void overlay_draw_dot(cairo_t *cr, Point at, double radius, Rgb colour);
