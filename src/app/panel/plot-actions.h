// The window's actions for plots and cut lines.
#pragma once

#include "plot-board.h"

#include <gtk/gtk.h>

// The board must live as long as the actions.
void plot_actions_add(AniPlotBoard *board, GActionMap *window);
void plot_exports_add(AniPlotBoard *board, GActionMap *window);

// PLOT_N_KINDS, after telling the user, if there is no plot of that name.
PlotKind plot_actions_find_kind(AniPlotBoard *board, const char *name);
