// Keeps the comparison's layout of panes and that of the canvas the same, through the window's
// actions `panes` and `view` to `fourth-view`, which must be there already.
#pragma once

#include "comparison.h"

void pane_layout_attach(AniComparison *comparison, GActionGroup *window);
