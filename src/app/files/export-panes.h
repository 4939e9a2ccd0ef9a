// What the panes show, taken down for an export on another thread.
#pragma once

#include "canvas.h"
#include "comparison.h"

// Both give an array of PicturePane that owns its loops and names.

GArray *export_panes_list_shown(AniCanvas *canvas);
// As many panes again for each loop of the first pane's run. Beside it, other runs show their loop
// that is nearest in unknowns.
GArray *export_panes_list_loops(const GArray *shown, AniComparison *comparison);
