// Small solved problems, and pixels of their pictures.
#pragma once

#include "picture-layout.h"

// On the unit square, in 2×2 cells, with `exact` as its solution and boundary data, within the
// bounds 0 and 1.
Loop *fixture_solve_square(const char *exact, int degree);
// A built-in problem on a mesh split at random so many times. `changes` may be NULL.
Loop *fixture_solve_refined(const char *name, int degree, int rounds, const ProblemChange *changes,
                            int n_changes);

typedef struct {
  cairo_surface_t *surface;
  PictureOptions options;
} Shot;

void shot_clear(Shot *shot);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shot, shot_clear)

// Nothing but the field, the region filling the picture exactly.
PictureOptions fixture_bare(View view, Box region, int width, int height);
// The scene alone, laid out as in such a picture.
Figure fixture_figure(const Scene *scene, const PictureOptions *options);
Shot fixture_shoot(PictureRenderer *pictures, const Loop *loop, PictureOptions options);

// The point at the centre of a pixel of a bare picture.
Point shot_point(const Shot *shot, int x, int y);
Rgb shot_pixel(const Shot *shot, int x, int y);
Rgb shot_colour_at(const Shot *shot, Point point);

// The greatest difference of a channel, from 0 to 255.
double colour_difference(Rgb a, Rgb b);
// What the colour bar of the shot says of a value.
Rgb colour_of_value(const ColourScale *scale, const Shot *shot, double value);
ColourScale fixture_scale(const Loop *loop, const Shot *shot);
