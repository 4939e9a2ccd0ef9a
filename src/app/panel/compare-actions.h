// The window's actions for pins, sweeps, probes and the runs that the panes show.
#pragma once

#include "plot-board.h"

void compare_actions_add(AniPlotBoard *board, GActionMap *window);
