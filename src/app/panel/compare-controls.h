// The controls of a comparison. The board must outlive them.
#pragma once

#include "plot-board.h"

#include <gtk/gtk.h>

// A button with the menu of comparisons.
GtkWidget *compare_button_new(AniPlotBoard *board);
// The progress of a comparison, with a button to stop it. Hidden when there is none.
GtkWidget *compare_progress_new(AniPlotBoard *board);
