// The errors of runs side by side, as a bar each. They take the spare place of a grid of three.
#pragma once

#include "picture.h"

// Does nothing unless the sheet has that place, and its panes are of several runs.
void error_chart_draw(cairo_t *cr, const Sheet *sheet, const PicturePane *panes);
