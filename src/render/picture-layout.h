// Figures in a picture of their own, under a caption: what picture.h draws.
#pragma once

#include "picture.h"

// Places a figure for each pane, their frames cut to the region that was asked for.
Sheet picture_lay_out(const Figure *figures, const PicturePane *panes, int n_panes,
                      const PictureOptions *options);

// All but the fields: overlays, scales, legends and captions.
void picture_finish(cairo_t *cr, const Sheet *sheet, const PicturePane *panes,
                    const PictureOptions *options);

// The time that the options ask for, within the problem's.
double picture_time(const Loop *loop, const PictureOptions *options);
