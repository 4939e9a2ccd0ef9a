#include "table.h"

#include "columns.h"

#include <math.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define USUAL_WIDTH 134
#define PROBE_WIDTH 10

static bool is_transient(const Plan *plan) {
  return !equation_is_stationary(plan->problem->equation);
}

static bool has_error(const Plan *plan) {
  return plan->problem->equation->exact || !isnan(plan->problem->goal.reference);
}

// For the norm of the error, the goal would only repeat the error.
static bool has_goal_value(const Plan *plan) {
  return plan->problem->goal.kind != GOAL_L2_ERROR;
}

static bool has_bounds(const Plan *plan) {
  return !isnan(plan->problem->bounds[0]) || !isnan(plan->problem->bounds[1]);
}

static bool has_layer(const Plan *plan) {
  return plan->problem->has_layer_cut;
}

static bool adapts_degrees(const Plan *plan) {
  return settings_adapt_degrees(&plan->settings);
}

typedef struct {
  const char *key, *heading; // a NULL heading is the key
  int width;
  int drop_order; // 0: never
  bool (*applies)(const Plan *plan);
} Layout;

static const Layout layouts[] = {
    {"loop", NULL, 4, 0, NULL},
    {"n_cells", NULL, 7, 2, NULL},
    {"n_space", NULL, 7, 0, NULL},
    {"n_time", NULL, 6, 0, is_transient},
    {"n_total", NULL, 10, 4, is_transient},
    {"goal", NULL, 10, 0, has_goal_value},
    {"goal_corrected", "goal+eta", 10, 0, has_goal_value},
    {"error", NULL, 9, 0, has_error},
    {"eta_x", NULL, 9, 9, NULL},
    {"eta_y", NULL, 9, 9, NULL},
    {"eta_mixed", NULL, 9, 1, NULL},
    {"eta_h", NULL, 9, 3, is_transient},
    {"eta_tau", NULL, 9, 8, is_transient},
    {"eta", NULL, 9, 0, NULL},
    {"effectivity", "I_eff", 8, 10, has_error},
    {"aspect_max", "aspect", 7, 5, NULL},
    {"undershoot", "under", 8, 6, has_bounds},
    {"overshoot", "over", 8, 6, has_bounds},
    {"layer_width", "width", 7, 7, has_layer},
    {"seconds", NULL, 7, 0, NULL},
    {"n_meshes", "meshes", 6, 7, is_transient},
    {"degree_max", NULL, 10, 11, adapts_degrees},
};
enum {
  N_LAYOUTS = G_N_ELEMENTS(layouts),
};

struct Table {
  bool shown[N_LAYOUTS];
  int n_probes;
  int gap;
};

static int available_width(void) {
  struct winsize size;
  bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : USUAL_WIDTH;
}

static int table_width(const Table *table) {
  int width = table->n_probes * (PROBE_WIDTH + table->gap) - table->gap;
  for (int i = 0; i < N_LAYOUTS; i++)
    width += table->shown[i] ? layouts[i].width + table->gap : 0;
  return width;
}

Table *table_new(Plan *const *plans, int n_plans, int n_probes) {
  Table *table = g_new0(Table, 1);
  table->n_probes = n_probes;
  for (int i = 0; i < N_LAYOUTS; i++)
    for (int k = 0; k < n_plans; k++)
      table->shown[i] |= !layouts[i].applies || layouts[i].applies(plans[k]);
  int available = available_width();
  table->gap = 1;
  for (int order = 1; order < N_LAYOUTS && table_width(table) > available; order++)
    for (int i = 0; i < N_LAYOUTS; i++)
      table->shown[i] &= layouts[i].drop_order != order;
  table->gap = 2;
  if (table_width(table) > available)
    table->gap = 1;
  return table;
}

void table_free(Table *table) {
  g_free(table);
}

static void append_cell(const Table *table, GString *text, int position, int width,
                        const char *content) {
  g_string_append_printf(text, "%*s%*s", position > 0 ? table->gap : 0, "", width, content);
}

void table_append_header(const Table *table, GString *text) {
  for (int i = 0; i < N_LAYOUTS; i++)
    if (table->shown[i])
      append_cell(table, text, i, layouts[i].width,
                  layouts[i].heading ? layouts[i].heading : layouts[i].key);
  for (int i = 0; i < table->n_probes; i++) {
    g_autofree char *heading = g_strdup_printf("probe%d", i + 1);
    append_cell(table, text, N_LAYOUTS + i, PROBE_WIDTH, heading);
  }
  g_string_append_c(text, '\n');
}

void table_append_loop(const Table *table, GString *text, Loop *const *loops, int index,
                       const double *probes) {
  for (int i = 0; i < N_LAYOUTS; i++) {
    const ColumnInfo *column = columns_find(layouts[i].key);
    g_autofree char *content =
        columns_format(column->style, columns_value_shown(column, loops, index));
    if (table->shown[i])
      append_cell(table, text, i, layouts[i].width, content);
  }
  for (int i = 0; i < table->n_probes; i++) {
    g_autofree char *content = columns_format(COLUMN_GOAL, probes[i]);
    append_cell(table, text, N_LAYOUTS + i, PROBE_WIDTH, content);
  }
  g_string_append_c(text, '\n');
}
