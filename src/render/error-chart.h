// The errors of runs side by side, as a bar each. They take the spare place of a grid of three.
#pragma once

#include "sheet.h"

// `runs` names each pane's in markup. Does nothing unless the sheet has that place, and each pane a
// figure and a run.
void error_chart_draw(cairo_t *cr, const Sheet *sheet, const char *const *runs);
