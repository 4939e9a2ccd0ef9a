#include "columns.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MEASURE(name)                                                                              \
  static double get_##name(Loop *const *loops, int index) {                                        \
    return (double)loops[index]->measures.name;                                                    \
  }

// clang-format off
MEASURE(n_cells) MEASURE(n_space) MEASURE(n_time) MEASURE(n_total) MEASURE(n_meshes)
MEASURE(degree_max)
MEASURE(goal) MEASURE(corrected) MEASURE(error) MEASURE(effectivity)
MEASURE(eta_x) MEASURE(eta_y) MEASURE(eta_mixed) MEASURE(eta_h) MEASURE(eta_tau) MEASURE(eta)
MEASURE(aspect_max) MEASURE(undershoot) MEASURE(overshoot) MEASURE(layer_width) MEASURE(eta_round)

static double get_number(G_GNUC_UNUSED Loop *const *loops, int index) {
  return index + 1;
}
// clang-format on

static double get_seconds(Loop *const *loops, int index) {
  double sum = 0;
  for (int i = 0; i <= index; i++)
    sum += loops[i]->measures.seconds;
  return sum;
}

static const ColumnInfo columns[] = {
    {"loop", N_("Loop"), N_("The number of the loop, from 1"), COLUMN_COUNT, get_number},
    {"n_cells", N_("Cells"), N_("Cells of the spatial mesh, or of the largest one"), COLUMN_COUNT,
     get_n_cells},
    {"n_space", N_("<i>N</i><sub>space</sub>"),
     N_("Unknowns in space on that mesh, boundary and hanging nodes included"), COLUMN_COUNT,
     get_n_space},
    {"n_time", N_("<i>N</i><sub>time</sub>"),
     N_("Unknowns in time: slabs × (time degree + 1), or 1 if stationary"), COLUMN_COUNT,
     get_n_time},
    {"n_total", N_("<i>N</i><sub>total</sub>"),
     N_("Unknowns in space times unknowns in time, summed over the slabs"), COLUMN_COUNT,
     get_n_total},
    {"goal", "<i>J</i>", N_("The goal value of the computed solution"), COLUMN_GOAL, get_goal},
    {"error", N_("Error"),
     N_("The true goal value minus the computed one, or the norm of the error"), COLUMN_SMALL,
     get_error},
    {"eta_x", "η<sub>x</sub>", N_("The estimated error due to the cells’ first direction"),
     COLUMN_SMALL, get_eta_x},
    {"eta_y", "η<sub>y</sub>", N_("The estimated error due to the cells’ second direction"),
     COLUMN_SMALL, get_eta_y},
    {"eta_mixed", N_("η<sub>mixed</sub>"),
     N_("The remainder of the spatial estimate, due to both directions at once"), COLUMN_SMALL,
     get_eta_mixed},
    {"eta_h", "η<sub>h</sub>", N_("The estimated error in space: the sum of its three parts"),
     COLUMN_SMALL, get_eta_h},
    {"eta_tau", "η<sub>τ</sub>", N_("The estimated error in time"), COLUMN_SMALL, get_eta_tau},
    {"eta", "η", N_("The estimated error of the goal value, in space and time"), COLUMN_SMALL,
     get_eta},
    {"effectivity", N_("<i>I</i><sub>eff</sub>"),
     N_("The estimate over the true error; 1 is ideal, and below 0 the estimate has the wrong "
        "sign. A CSV has only its size"),
     COLUMN_PLAIN, get_effectivity},
    {"aspect_max", N_("Aspect"), N_("The largest aspect ratio of a cell"), COLUMN_PLAIN,
     get_aspect_max},
    {"undershoot", N_("Undershoot"),
     N_("How far the solution at the final time falls below its lower bound"), COLUMN_SMALL,
     get_undershoot},
    {"overshoot", N_("Overshoot"),
     N_("How far the solution at the final time rises above its upper bound"), COLUMN_SMALL,
     get_overshoot},
    {"layer_width", N_("Layer width"), N_("The width of the layer along the problem’s cut"),
     COLUMN_PLAIN, get_layer_width},
    {"seconds", N_("Seconds"), N_("Time spent on this loop and all before it"), COLUMN_SECONDS,
     get_seconds},
    {"goal_corrected", "<i>J</i> + η", N_("The goal value corrected by the estimate"), COLUMN_GOAL,
     get_corrected},
    {"n_meshes", N_("Meshes"), N_("How many meshes follow one another in time"), COLUMN_COUNT,
     get_n_meshes},
    {"eta_round", N_("η<sub>round</sub>"), N_("The likely effect of round-off on the goal value"),
     COLUMN_SMALL, get_eta_round},
    {"degree_max", N_("<i>p</i><sub>max</sub>"),
     N_("The highest degree in space, of any patch and direction"), COLUMN_COUNT, get_degree_max},
};

const ColumnInfo *columns_table(int *n_columns) {
  *n_columns = G_N_ELEMENTS(columns);
  return columns;
}

const ColumnInfo *columns_find(const char *key) {
  for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
    if (g_str_equal(columns[i].key, key))
      return &columns[i];
  return NULL;
}

double columns_value_shown(const ColumnInfo *column, Loop *const *loops, int index) {
  const LoopMeasures *measures = &loops[index]->measures;
  double value = column->value(loops, index);
  return column->value == get_effectivity && measures->eta / measures->error < 0 ? -value : value;
}

static const char *choose_format(ColumnStyle style, double size) {
  bool moderate = size == 0 || (size >= 1e-2 && size < 1e6);
  switch (style) {
  case COLUMN_COUNT:
    return "%.0f";
  case COLUMN_GOAL:
    return !moderate ? "%.3e" : size < 9 ? "%.7f" : "%#.8g";
  case COLUMN_SMALL:
    return size == 0 ? "%.0f" : "%.2e";
  case COLUMN_PLAIN:
    return !moderate ? "%.1e" : size < 999 ? "%#.4g" : "%.0f";
  default:
    return size < 1000 ? "%.2f" : "%.0f";
  }
}

char *columns_format(ColumnStyle style, double value) {
  if (isnan(value))
    return g_strdup("");
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return g_strdup(g_ascii_formatd(text, sizeof text, choose_format(style, fabs(value)), value));
}
