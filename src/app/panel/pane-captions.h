// What is said over a pane while runs are shown side by side.
#pragma once

#include "comparison.h"

// The texts are markup.
typedef struct {
  char *name;   // of the run
  char *facts;  // its loop, the unknowns and the error
  char *caveat; // why it is not to be compared as an equal, or NULL; to be shown with the name
  int colour;   // of its curve, for plot_colour
} PaneCaption;

// False, with an empty caption, unless runs are side by side.
bool pane_caption_get(AniComparison *comparison, int pane, PaneCaption *caption);
// Of any loop of any run, beside a first pane of so many unknowns. An `index` of −1 is no loop.
void pane_caption_of_loop(AniComparison *comparison, int run, int index, gint64 first_unknowns,
                          PaneCaption *caption);
void pane_caption_clear(PaneCaption *caption);

// The choice of the pane's run, for a menu. NULL if there are no compared runs.
GMenuModel *pane_caption_list_runs(AniComparison *comparison, int pane);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PaneCaption, pane_caption_clear)
