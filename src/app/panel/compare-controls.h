// The controls of a comparison. The board must outlive them.
#pragma once

#include "plot-board.h"

#include <gtk/gtk.h>

// A button with the menu of comparisons.
GtkWidget *compare_button_new(AniPlotBoard *board);
// The progress of a comparison, with a button to stop it. Hidden when there is none.
GtkWidget *compare_progress_new(AniPlotBoard *board);
// Says that the sweep is of another problem, and offers to repeat it. Hidden otherwise.
GtkWidget *compare_warning_new(AniPlotBoard *board);
// Says why the two kinds of steering may come out alike, if they are compared with marking by
// cells.
GtkWidget *compare_steering_hint_new(AniPlotBoard *board);
