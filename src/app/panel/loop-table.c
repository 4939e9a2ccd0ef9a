#include "loop-table.h"

#include "observe.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _AniLoopTable {
  GtkBox parent;
  AniSession *session;
  bool wide, updating;
  GPtrArray *columns; // of ColumnInfo
  GPtrArray *widths;  // a GtkSizeGroup per column
  GtkWidget *header, *list, *scroller, *footnote;
};

G_DEFINE_FINAL_TYPE(AniLoopTable, ani_loop_table, GTK_TYPE_BOX)

char *loop_table_typeset(ColumnStyle style, double value) {
  if (style == COLUMN_COUNT && isfinite(value))
    return typeset_count(llround(value));
  if (style == COLUMN_SECONDS)
    return g_strdup_printf("%.2f", value);
  if (style == COLUMN_SMALL)
    return typeset_scientific(value, 3);
  return typeset_number(value, style == COLUMN_GOAL ? (fabs(value) < 10 ? 6 : 7) : 3);
}

static bool applies(const ColumnInfo *column, Loop *const *loops, int n_loops) {
  bool counts_meshes = g_str_equal(column->key, "n_meshes");
  bool is_degree = g_str_equal(column->key, "degree_max");
  for (int i = 0; i < n_loops; i++)
    if (counts_meshes ? column->value(loops, i) > 1
        : is_degree   ? settings_adapt_degrees(&loops[i]->plan->settings)
                      : !isnan(column->value(loops, i)))
      return true;
  return false;
}

// The goal value stands in for an error that is not known.
static bool is_main(const ColumnInfo *column, Loop *const *loops, int n_loops) {
  const char *const keys[] = {"loop", "n_total", "eta",
                              applies(columns_find("error"), loops, n_loops) ? "error" : "goal",
                              NULL};
  return g_strv_contains(keys, column->key);
}

static GPtrArray *choose_columns(AniLoopTable *self, Loop *const *loops, int n_loops) {
  int n_columns;
  const ColumnInfo *all = columns_table(&n_columns);
  GPtrArray *columns = g_ptr_array_new();
  // A small screen cuts off the right of the wide table, so details come last.
  static const char *const leading[] = {"loop",  "n_meshes", "n_total",     "degree_max", "goal",
                                        "error", "eta",      "effectivity", NULL};
  for (const char *const *key = leading; *key; key++) {
    const ColumnInfo *column = columns_find(*key);
    if (self->wide ? applies(column, loops, n_loops) : is_main(column, loops, n_loops))
      g_ptr_array_add(columns, (gpointer)column);
  }
  for (int i = 0; self->wide && i < n_columns; i++)
    if (!g_strv_contains(leading, all[i].key) && applies(&all[i], loops, n_loops))
      g_ptr_array_add(columns, (gpointer)&all[i]);
  return columns;
}

static GtkWidget *append_cell(AniLoopTable *self, GtkWidget *line, guint column) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "hexpand", column > 0, NULL);
  gtk_size_group_add_widget(self->widths->pdata[column], label);
  gtk_box_append(GTK_BOX(line), label);
  return label;
}

static void keep_rows(AniLoopTable *self, int n_rows) {
  GtkListBoxRow *row;
  while ((row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->list), n_rows)))
    gtk_list_box_remove(GTK_LIST_BOX(self->list), GTK_WIDGET(row));
}

static void set_columns(AniLoopTable *self, GPtrArray *columns) {
  if (columns->len == self->columns->len &&
      (columns->len == 0 ||
       memcmp(columns->pdata, self->columns->pdata, columns->len * sizeof(gpointer)) == 0))
    return;
  keep_rows(self, 0);
  for (GtkWidget *cell; (cell = gtk_widget_get_first_child(self->header));)
    gtk_box_remove(GTK_BOX(self->header), cell);
  g_ptr_array_set_size(self->columns, 0);
  g_ptr_array_set_size(self->widths, 0);
  for (guint i = 0; i < columns->len; i++) {
    const ColumnInfo *column = columns->pdata[i];
    g_ptr_array_add(self->columns, columns->pdata[i]);
    g_ptr_array_add(self->widths, gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL));
    GtkWidget *label = append_cell(self, self->header, i);
    gtk_label_set_markup(GTK_LABEL(label), _(column->label));
    gtk_widget_set_valign(label, GTK_ALIGN_BASELINE);
    gtk_widget_set_tooltip_text(label, _(column->help));
  }
}

static GtkListBoxRow *get_row(AniLoopTable *self, int index) {
  GtkListBox *list = GTK_LIST_BOX(self->list);
  if (!gtk_list_box_get_row_at_index(list, index)) {
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    for (guint i = 0; i < self->columns->len; i++)
      append_cell(self, line, i);
    gtk_list_box_append(list, line);
  }
  return gtk_list_box_get_row_at_index(list, index);
}

static void fill_row(AniLoopTable *self, Loop *const *loops, int index) {
  GtkListBoxRow *row = get_row(self, index);
  GtkWidget *cell = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
  g_autoptr(GString) spoken = g_string_new(NULL);
  for (guint i = 0; i < self->columns->len; i++, cell = gtk_widget_get_next_sibling(cell)) {
    const ColumnInfo *column = self->columns->pdata[i];
    g_autofree char *text =
        loop_table_typeset(column->style, columns_value_shown(column, loops, index));
    g_autofree char *name = typeset_plain(_(column->label));
    if (!g_str_equal(gtk_label_get_text(GTK_LABEL(cell)), text))
      gtk_label_set_text(GTK_LABEL(cell), text);
    g_string_append_printf(spoken, "%s%s %s", i > 0 ? "; " : "", name, text);
  }
  gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken->str,
                                 -1);
}

// Rows are all as high as each other, so this works before a new one has been laid out.
static void scroll_to_shown(AniLoopTable *self) {
  int n_loops, shown = ani_session_get_shown_index(self->session);
  ani_session_get_loops(self->session, &n_loops);
  GtkAdjustment *range = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller));
  double height = gtk_adjustment_get_upper(range) / MAX(n_loops, 1);
  gtk_adjustment_clamp_page(range, shown * height, (shown + 1) * height);
}

// Spells out the product that the title bar gives, such as 576 × 60.
static char *explain_unknowns(const Loop *loop, int number) {
  const LoopMeasures *counts = &loop->measures;
  g_autofree char *total = typeset_count(counts->n_total);
  g_autofree char *space = typeset_count(counts->n_space), *time = typeset_count(counts->n_time);
  if (counts->n_meshes > 1)
    return g_strdup_printf(
        _("Loop %d has %s unknowns: up to %s in space, on %d meshes, for each of %s in time."),
        number, total, space, counts->n_meshes, time);
  return g_strdup_printf(_("Loop %d has %s unknowns: %s in space × %s in time."), number, total,
                         space, time);
}

static void show_footnote(AniLoopTable *self) {
  const Loop *loop = ani_session_get_shown(self->session);
  bool has_time = loop && !equation_is_stationary(loop->plan->problem->equation);
  g_autofree char *text =
      has_time ? explain_unknowns(loop, ani_session_get_shown_index(self->session) + 1) : NULL;
  gtk_label_set_text(GTK_LABEL(self->footnote), text ? text : "");
  gtk_widget_set_visible(self->footnote, has_time);
}

static void update(AniLoopTable *self) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  int n_loops, shown = ani_session_get_shown_index(self->session);
  Loop *const *loops = ani_session_get_loops(self->session, &n_loops);
  g_autoptr(GPtrArray) columns = choose_columns(self, loops, n_loops);
  self->updating = true;
  set_columns(self, columns);
  keep_rows(self, n_loops);
  for (int i = 0; i < n_loops; i++)
    fill_row(self, loops, i);
  gtk_list_box_select_row(GTK_LIST_BOX(self->list), shown >= 0 ? get_row(self, shown) : NULL);
  self->updating = false;
  show_footnote(self);
  scroll_to_shown(self);
}

static void on_row_selected(AniLoopTable *self, GtkListBoxRow *row) {
  if (row && !self->updating)
    ani_session_show(self->session, gtk_list_box_row_get_index(row));
}

static void finalize(GObject *object) {
  AniLoopTable *self = ANI_LOOP_TABLE(object);
  g_ptr_array_unref(self->columns);
  g_ptr_array_unref(self->widths);
  g_object_unref(self->session);
  G_OBJECT_CLASS(ani_loop_table_parent_class)->finalize(object);
}

static void ani_loop_table_class_init(AniLoopTableClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "looptable");
}

static GtkWidget *new_scroller(GtkWidget *child, GtkPolicyType across, GtkPolicyType down) {
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy", across,
                      "vscrollbar-policy", down, "hexpand", TRUE, "vexpand", TRUE,
                      "overlay-scrolling", down != GTK_POLICY_NEVER, NULL);
}

// The header scrolls sideways with the rows, but not up and down.
static void ani_loop_table_init(AniLoopTable *self) {
  self->columns = g_ptr_array_new();
  self->widths = g_ptr_array_new_with_free_func(g_object_unref);
  self->header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(self->header, "table-header");
  self->list = gtk_list_box_new();
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Table of loops"), -1);
  self->scroller = new_scroller(self->list, GTK_POLICY_NEVER, GTK_POLICY_AUTOMATIC);
  GtkWidget *sheet = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(sheet), self->header);
  gtk_box_append(GTK_BOX(sheet), self->scroller);
  gtk_box_append(GTK_BOX(self), new_scroller(sheet, GTK_POLICY_AUTOMATIC, GTK_POLICY_NEVER));
  self->footnote =
      g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0F, "max-width-chars", 1,
                   "margin-start", 8, "margin-end", 8, "margin-top", 4, "margin-bottom", 6,
                   "css-classes", (const char *[]){"caption", "dim-label", NULL}, NULL);
  gtk_box_append(GTK_BOX(self), self->footnote);
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}

GtkWidget *ani_loop_table_new(AniSession *session, bool wide) {
  AniLoopTable *self = g_object_new(ANI_TYPE_LOOP_TABLE, NULL);
  self->session = g_object_ref(session);
  self->wide = wide;
  observe(self->list, "row-selected", on_row_selected, self);
  observe(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)), "changed",
          scroll_to_shown, self);
  observe(session, "loops-changed", update, self);
  observe(session, "shown-changed", update, self);
  g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
  return GTK_WIDGET(self);
}
