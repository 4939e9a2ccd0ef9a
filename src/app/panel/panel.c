#include "panel.h"

#include "compare-actions.h"
#include "compare-controls.h"
#include "headline.h"
#include "loop-table.h"
#include "observe.h"
#include "outdated.h"
#include "pane-layout.h"
#include "panel-widgets.h"
#include "plot-actions.h"
#include "plot-card.h"
#include "sweep-form.h"

#include <glib/gi18n-lib.h>

// The share of the window that the panel takes, if that is more than its style asks for.
#define WINDOW_SHARE 0.21

struct _AniPanel {
  GtkWidget parent;
  AniPlotBoard *board;
  GtkWidget *content, *sweep_form;
  GtkStack *pages, *large_view;
  int width; // that suits the window
};

G_DEFINE_FINAL_TYPE(AniPanel, ani_panel, GTK_TYPE_WIDGET)

static GtkWidget *new_table_card(AniSession *session, bool wide) {
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _("Table of loops"), "hexpand", TRUE,
                                  "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class(title, "table-title");
  GtkWidget *bar = panel_box_new(
      GTK_ORIENTATION_HORIZONTAL, 0,
      (GtkWidget *[]){title,
                      panel_button_new("document-save-symbolic", _("Export the table as CSV"),
                                       "win.export-csv"),
                      wide ? panel_button_new("window-close-symbolic", _("Back to the picture"),
                                              "win.enlarge('')")
                           : panel_button_new("view-fullscreen-symbolic", _("Show all columns"),
                                              "win.enlarge('table')"),
                      NULL});
  gtk_widget_add_css_class(bar, "plot-bar");
  GtkWidget *card = panel_box_new(GTK_ORIENTATION_VERTICAL, 0,
                                  (GtkWidget *[]){bar, ani_loop_table_new(session, wide), NULL});
  gtk_widget_add_css_class(card, "plot-card");
  gtk_widget_set_overflow(card, GTK_OVERFLOW_HIDDEN);
  return card;
}

static void show_large_view(AniPanel *self) {
  bool table = ani_plot_board_shows_table(self->board);
  gtk_stack_set_visible_child_name(self->large_view, table ? "table" : "plot");
  gtk_widget_set_visible(GTK_WIDGET(self->large_view),
                         table || ani_plot_board_get_kind(self->board, SLOT_LARGE) < PLOT_N_KINDS);
}

static void close_large_view(AniPanel *self) {
  g_object_set(self->board, plot_slot_name(SLOT_LARGE), "", NULL);
}

// These tools need the picture.
static void on_tool_changed(AniPanel *self, G_GNUC_UNUSED const char *name, GVariant *state) {
  if (g_variant_get_boolean(state))
    close_large_view(self);
}

// Escape goes first to an open menu or an entry, and stays the key of Stop while there is work.
static bool is_escape_taken(AniPanel *self) {
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
  return (focus && (GTK_IS_EDITABLE(focus) || GTK_IS_POPOVER(gtk_widget_get_native(focus)))) ||
         ani_session_is_busy(ani_plot_board_get_session(self->board)) ||
         ani_comparison_is_busy(ani_plot_board_get_comparison(self->board));
}

static gboolean on_window_key(AniPanel *self, guint key) {
  if (key != GDK_KEY_Escape || !gtk_widget_get_visible(GTK_WIDGET(self->large_view)) ||
      is_escape_taken(self))
    return FALSE;
  close_large_view(self);
  return TRUE;
}

static void build_large_view(AniPanel *self, AniSession *session) {
  self->large_view = g_object_ref_sink(GTK_STACK(gtk_stack_new()));
  gtk_widget_add_css_class(GTK_WIDGET(self->large_view), "large-view");
  gtk_stack_add_named(self->large_view, ani_plot_card_new(self->board, SLOT_LARGE), "plot");
  gtk_stack_add_named(self->large_view, new_table_card(session, true), "table");
  observe(self->board, "notify::enlarge", show_large_view, self);
  show_large_view(self);
}

// Not while the choices of an earlier start are being restored.
static void show_plots_page(AniPanel *self) {
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    gtk_stack_set_visible_child_name(self->pages, "plots");
}

static void build_content(AniPanel *self, AniSession *session) {
  GtkWidget *plots =
      panel_box_new(GTK_ORIENTATION_VERTICAL, 6,
                    (GtkWidget *[]){ani_plot_card_new(self->board, SLOT_UPPER),
                                    ani_plot_card_new(self->board, SLOT_LOWER), NULL});
  gtk_box_set_homogeneous(GTK_BOX(plots), TRUE);
  self->pages = GTK_STACK(gtk_stack_new());
  gtk_stack_add_titled(self->pages, plots, "plots", _("Plots"));
  gtk_stack_add_titled(self->pages, new_table_card(session, false), "table", _("Table"));
  observe(self->board, "revealed", show_plots_page, self);
  observe(self->board, "notify::plot", show_plots_page, self);
  observe(self->board, "notify::lower-plot", show_plots_page, self);

  GtkWidget *switcher =
      g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->pages, "hexpand", TRUE, NULL);
  GtkWidget *bar = panel_box_new(GTK_ORIENTATION_HORIZONTAL, 6,
                                 (GtkWidget *[]){switcher, compare_button_new(self->board), NULL});
  gtk_widget_add_css_class(bar, "panel-bar");
  self->sweep_form = ani_sweep_form_new(session);
  self->content = panel_box_new(
      GTK_ORIENTATION_VERTICAL, 6,
      (GtkWidget *[]){ani_headline_new(session), bar, self->sweep_form,
                      compare_progress_new(self->board), compare_warning_new(self->board),
                      compare_steering_hint_new(self->board), GTK_WIDGET(self->pages), NULL});
  gtk_widget_set_parent(self->content, GTK_WIDGET(self));
}

GtkWidget *ani_panel_new(AniSession *session) {
  AniPanel *self = g_object_new(ANI_TYPE_PANEL, NULL);
  self->board = ani_plot_board_new(session);
  build_content(self, session);
  build_large_view(self, session);
  fade_while_previewing(GTK_WIDGET(self->pages), session);
  fade_while_previewing(GTK_WIDGET(self->large_view), session);
  return GTK_WIDGET(self);
}

GtkWidget *ani_panel_get_large_view(AniPanel *self) {
  return GTK_WIDGET(self->large_view);
}

static void on_page_requested(AniPanel *self, GVariant *state) {
  const char *name = g_variant_get_string(state, NULL);
  if (gtk_stack_get_child_by_name(self->pages, name))
    gtk_stack_set_visible_child_name(self->pages, name);
}

static void show_page(GSimpleAction *action, G_GNUC_UNUSED GParamSpec *spec, GtkStack *pages) {
  const char *name = gtk_stack_get_visible_child_name(pages);
  if (name)
    g_simple_action_set_state(action, g_variant_new_string(name));
}

void ani_panel_add_actions(AniPanel *self, GActionMap *window) {
  g_autoptr(GSimpleAction) page = g_simple_action_new_stateful("panel-page", G_VARIANT_TYPE_STRING,
                                                               g_variant_new_string("plots"));
  observe(page, "change-state", on_page_requested, self);
  observe(self->pages, "notify::visible-child-name", show_page, page);
  g_action_map_add_action(window, G_ACTION(page));
  GtkEventController *keys = panel_add_controller(window, gtk_event_controller_key_new());
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  observe(keys, "key-pressed", on_window_key, self);
  observe(window, "action-state-changed::draw-cut", on_tool_changed, self);
  observe(window, "action-state-changed::pick-goal", on_tool_changed, self);
  plot_actions_add(self->board, window);
  compare_actions_add(self->board, window);
  ani_sweep_form_add_action(ANI_SWEEP_FORM(self->sweep_form), window);
  pane_layout_attach(ani_plot_board_get_comparison(self->board), G_ACTION_GROUP(window));
  plot_exports_add(self->board, window);
}

// The width does not follow the contents, so the picture stays put as measures and labels change.
static void measure(GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size,
                    int *least, int *natural, G_GNUC_UNUSED int *least_baseline,
                    G_GNUC_UNUSED int *natural_baseline) {
  gtk_widget_measure(ANI_PANEL(widget)->content, orientation, -1, least, natural, NULL, NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *natural = *least = MAX(*least, ANI_PANEL(widget)->width);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  gtk_widget_allocate(ANI_PANEL(widget)->content, width, height, baseline, NULL);
}

static void on_surface_layout(AniPanel *self, int window_width) {
  int width = (int)(WINDOW_SHARE * window_width);
  if (width != self->width) {
    self->width = width;
    gtk_widget_queue_resize(GTK_WIDGET(self));
  }
}

static void realize(GtkWidget *widget) {
  GTK_WIDGET_CLASS(ani_panel_parent_class)->realize(widget);
  observe(gtk_native_get_surface(gtk_widget_get_native(widget)), "layout", on_surface_layout,
          widget);
}

static void dispose(GObject *object) {
  AniPanel *self = ANI_PANEL(object);
  if (self->board)
    ani_comparison_stop(ani_plot_board_get_comparison(self->board));
  g_clear_pointer(&self->content, gtk_widget_unparent);
  g_clear_object(&self->large_view);
  g_clear_object(&self->board);
  G_OBJECT_CLASS(ani_panel_parent_class)->dispose(object);
}

static void ani_panel_class_init(AniPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;
  widget_class->realize = realize;
  gtk_widget_class_set_css_name(widget_class, "plotpanel");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void ani_panel_init(AniPanel *self) {
  gtk_widget_set_hexpand(GTK_WIDGET(self), FALSE);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Figures and plots"), -1);
}
