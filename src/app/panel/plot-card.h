// A slot's plot under a bar with its choosers and commands.
#pragma once

#include "plot-board.h"

#include <gtk/gtk.h>

#define ANI_TYPE_PLOT_CARD (ani_plot_card_get_type())
G_DECLARE_FINAL_TYPE(AniPlotCard, ani_plot_card, ANI, PLOT_CARD, GtkBox)

GtkWidget *ani_plot_card_new(AniPlotBoard *board, PlotSlot slot);
