// Which plot stands where, and how far each is zoomed. The picture has a cut line just when one of
// these plots shows it.
//
// Properties: `plot`, `lower-plot` and `enlarge` hold the name of a kind. `enlarge` may also be
// "table" or empty, and `table` says which. Other values are ignored. `published` lays the
// problem's published curves over the plots of errors.
// Signals: `changed` (guint: the PlotUses that are out of date), `revealed`.
#pragma once

#include "comparison.h"
#include "plot-kinds.h"

#define ANI_TYPE_PLOT_BOARD (ani_plot_board_get_type())
G_DECLARE_FINAL_TYPE(AniPlotBoard, ani_plot_board, ANI, PLOT_BOARD, GObject)

typedef enum {
  SLOT_UPPER,
  SLOT_LOWER,
  SLOT_LARGE,
  N_SLOTS,
} PlotSlot;

AniPlotBoard *ani_plot_board_new(AniSession *session);
AniSession *ani_plot_board_get_session(AniPlotBoard *self);
AniComparison *ani_plot_board_get_comparison(AniPlotBoard *self);

// The name of the slot's property, and of its action.
const char *plot_slot_name(PlotSlot slot);
// PLOT_N_KINDS if the large slot holds no plot.
PlotKind ani_plot_board_get_kind(AniPlotBoard *self, PlotSlot slot);
bool ani_plot_board_shows(AniPlotBoard *self, PlotKind kind);
bool ani_plot_board_shows_table(AniPlotBoard *self);
// Puts the plot into that slot, unless one holds it already, and asks for it to be seen.
void ani_plot_board_reveal(AniPlotBoard *self, PlotKind kind, PlotSlot slot);

// Empty if all is shown. What is set is cut down to the plot's extent.
Range ani_plot_board_get_zoom(AniPlotBoard *self, PlotKind kind);
void ani_plot_board_set_zoom(AniPlotBoard *self, PlotKind kind, Range zoom);
// Of the unknowns in the plots of errors; see run_plot_take_root.
int ani_plot_board_get_root(AniPlotBoard *self);
void ani_plot_board_set_root(AniPlotBoard *self, int root);

// Unless it is to `wait`, a plot whose data take long says so, and `changed` follows.
Plot *ani_plot_board_build(AniPlotBoard *self, PlotKind kind, bool wait);
