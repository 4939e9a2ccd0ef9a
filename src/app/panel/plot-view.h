// The plot of one slot, with its values on hover, selection and zoom.
#pragma once

#include "plot-board.h"

#include <gtk/gtk.h>

#define ANI_TYPE_PLOT_VIEW (ani_plot_view_get_type())
G_DECLARE_FINAL_TYPE(AniPlotView, ani_plot_view, ANI, PLOT_VIEW, GtkDrawingArea)

GtkWidget *ani_plot_view_new(AniPlotBoard *board, PlotSlot slot);
