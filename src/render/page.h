// A figure on a page of its own, under a caption: what picture.h draws.
#pragma once

#include "figure.h"
#include "picture.h"

// The scene's figure, its frame cut to the region that was asked for. `marks` may be NULL.
Figure page_lay_out(const Scene *scene, const PictureOptions *options, const Marks *marks);

// All but the field: overlay, legends and caption.
void page_finish(cairo_t *cr, const Figure *figure, const PictureOptions *options);

// The time that the options ask for, within the problem's.
double page_time(const Loop *loop, const PictureOptions *options);
