// The words above a picture and its panes, in translated Pango markup. The caller frees them.
#pragma once

#include "picture.h"

char *caption_title(const Sheet *sheet);
// What all panes have in common: the view if there is one pane, the loop, the time, θ and δ₀.
char *caption_setting(const Sheet *sheet, const PicturePane *panes);
// Cells, unknowns, J and η.
char *caption_measures(const Scene *scene);

// Its letter, its run if it has one, and its view.
char *caption_name_pane(const Sheet *sheet, const PicturePane *panes, int pane);
// “Loop 4 · 6,120 unknowns · error 3.1×10⁻⁵”; the estimate if the error is not known.
char *caption_loop(const Loop *loop, int number);
// That, and those of θ and δ₀ in which the panes differ.
char *caption_pane_facts(const Sheet *sheet, const PicturePane *panes, int pane);
