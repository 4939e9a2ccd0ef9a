// A figure in a picture of its own, under a caption: what picture.h draws.
#pragma once

#include "figure.h"
#include "picture.h"

// The scene's figure, its frame cut to the region that was asked for. `marks` may be NULL.
Figure picture_lay_out(const Scene *scene, const PictureOptions *options, const Marks *marks);

// All but the field: overlay, legends and caption.
void picture_finish(cairo_t *cr, const Figure *figure, const PictureOptions *options);

// The time that the options ask for, within the problem's.
double picture_time(const Loop *loop, const PictureOptions *options);
