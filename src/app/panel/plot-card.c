#include "plot-card.h"

#include "language.h"
#include "observe.h"
#include "panel-widgets.h"
#include "plot-view.h"
#include "probe-bar.h"
#include "shrinker.h"

#include <glib/gi18n-lib.h>

enum {
  LONGEST_WHOLE_NAME = 32, // characters; a user's own name for a cut must not widen the panel
};

struct _AniPlotCard {
  GtkBox parent;
  AniPlotBoard *board;
  AniSession *session;
  PlotSlot slot;
  GtkWidget *kind_chooser, *cut_chooser, *root_chooser, *whole, *enlarge, *probe_bar;
};

G_DEFINE_FINAL_TYPE(AniPlotCard, ani_plot_card, GTK_TYPE_BOX)

static PlotKind get_kind(AniPlotCard *self) {
  return ani_plot_board_get_kind(self->board, self->slot);
}

static void set_menu(GtkMenuButton *button, GMenu *menu) {
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void fill_kind_menu(GtkMenuButton *button, gpointer data) {
  AniPlotCard *self = data;
  g_autofree char *action = g_strconcat("win.", plot_slot_name(self->slot), NULL);
  g_autoptr(GMenu) menu = g_menu_new();
  GMenu *section = NULL;
  for (PlotKind kind = 0; kind < PLOT_N_KINDS; kind++) {
    if (kind == 0 || kind == PLOT_KIND_STEPS)
      section = panel_menu_append_section(menu, kind == 0 ? _("All loops") : _("The loop shown"));
    g_autofree char *label = g_markup_escape_text(_(plot_kind_info(kind)->label), -1);
    panel_menu_append(section, label, action, g_variant_new_string(plot_kind_info(kind)->name));
  }
  set_menu(button, menu);
}

static void fill_cut_menu(GtkMenuButton *button, gpointer data) {
  AniPlotCard *self = data;
  const Loop *loop = ani_session_get_shown(self->session);
  g_autoptr(GMenu) menu = g_menu_new();
  GMenu *named = panel_menu_append_section(menu, NULL);
  for (guint i = 0; loop && i < loop->plan->problem->cuts->len; i++) {
    const char *name = g_array_index(loop->plan->problem->cuts, NamedSpan, i).name;
    g_autofree char *label = g_markup_escape_text(language_translate(name), -1);
    panel_menu_append(named, label, "win.cut", g_variant_new_string(name));
  }
  g_menu_append(panel_menu_append_section(menu, NULL), _("Draw a Line on the Picture"),
                "win.draw-cut");
  set_menu(button, menu);
}

static const struct {
  int root;
  const char *sign, *label;
} roots[] = {
    {0, "log", N_("Logarithm: a power law is a straight line")},
    {2, "√N", N_("Square root")},
    {3, "∛N", N_("Cube root: hp is about a straight line")},
    {4, "∜N", N_("Fourth root")},
};

static void fill_root_menu(GtkMenuButton *button, G_GNUC_UNUSED gpointer data) {
  g_autoptr(GMenu) menu = g_menu_new();
  GMenu *section = panel_menu_append_section(menu, _("Spacing of the unknowns"));
  for (gsize i = 0; i < G_N_ELEMENTS(roots); i++)
    panel_menu_append(section, _(roots[i].label), "win.plot-root",
                      g_variant_new_int32(roots[i].root));
  set_menu(button, menu);
}

static void fill_export_menu(GtkMenuButton *button, gpointer data) {
  static const char *const formats[][2] = {
      {N_("Export as SVG…"), "svg"}, {N_("Export as PDF…"), "pdf"}, {N_("Export as PNG…"), "png"}};
  AniPlotCard *self = data;
  PlotKind kind = get_kind(self);
  g_autoptr(GMenu) menu = g_menu_new();
  for (gsize i = 0; kind < PLOT_N_KINDS && i < G_N_ELEMENTS(formats); i++)
    panel_menu_append(menu, _(formats[i][0]), "win.export-named-plot",
                      g_variant_new("(ss)", plot_kind_info(kind)->name, formats[i][1]));
  bool has_several = ani_comparison_is_side_by_side(ani_plot_board_get_comparison(self->board));
  if (kind == PLOT_KIND_CUT)
    g_menu_append(menu,
                  has_several ? _("Export This Run’s Values as CSV…") : _("Export Values as CSV…"),
                  "win.export-cut");
  set_menu(button, menu);
}

static void set_chooser_text(GtkWidget *chooser, const char *text) {
  bool may_shorten = g_utf8_strlen(text, -1) > LONGEST_WHOLE_NAME;
  g_object_set(gtk_menu_button_get_child(GTK_MENU_BUTTON(chooser)), "label", text, "ellipsize",
               may_shorten ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
}

static void show_choices(AniPlotCard *self) {
  PlotKind kind = get_kind(self);
  const NamedSpan *cut = ani_session_get_cut(self->session);
  gtk_widget_set_visible(self->cut_chooser, kind == PLOT_KIND_CUT);
  set_chooser_text(self->cut_chooser, !cut        ? _("No line")
                                      : cut->name ? language_translate(cut->name)
                                                  : _("Own line"));
  gtk_widget_set_visible(self->root_chooser, plot_kind_is_of_errors(kind));
  for (gsize i = 0; i < G_N_ELEMENTS(roots); i++)
    if (roots[i].root == ani_plot_board_get_root(self->board))
      set_chooser_text(self->root_chooser, roots[i].sign);
  gtk_widget_set_visible(self->whole,
                         kind < PLOT_N_KINDS &&
                             !range_is_empty(ani_plot_board_get_zoom(self->board, kind)));
}

static void show_kind(AniPlotCard *self) {
  if (get_kind(self) == PLOT_N_KINDS)
    return;
  const PlotKindInfo *info = plot_kind_info(get_kind(self));
  set_chooser_text(self->kind_chooser, _(info->label));
  panel_name_menu_button(self->kind_chooser, _("Choose the plot"), _(info->help));
  gtk_actionable_set_action_target(GTK_ACTIONABLE(self->whole), "(sdd)", info->name, 0.0, 0.0);
  if (self->slot != SLOT_LARGE)
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->enlarge), "s", info->name);
  gtk_widget_set_visible(self->probe_bar, get_kind(self) == PLOT_KIND_PROBES);
  show_choices(self);
}

static GtkWidget *new_menu_button(AniPlotCard *self, const char *name,
                                  GtkMenuButtonCreatePopupFunc fill) {
  GtkWidget *button = gtk_menu_button_new();
  gtk_menu_button_set_has_frame(GTK_MENU_BUTTON(button), FALSE);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), fill, self, NULL);
  panel_name_menu_button(button, name, name);
  return button;
}

static GtkWidget *new_chooser(AniPlotCard *self, const char *name,
                              GtkMenuButtonCreatePopupFunc fill) {
  GtkWidget *button = new_menu_button(self, name, fill);
  gtk_menu_button_set_child(GTK_MENU_BUTTON(button), gtk_label_new(NULL));
  gtk_menu_button_set_always_show_arrow(GTK_MENU_BUTTON(button), TRUE);
  return button;
}

static GtkWidget *new_bar(AniPlotCard *self) {
  self->kind_chooser = new_chooser(self, _("Choose the plot"), fill_kind_menu);
  self->cut_chooser = new_chooser(self, _("Choose the cut line"), fill_cut_menu);
  gtk_widget_add_css_class(self->cut_chooser, "minor");
  self->root_chooser = new_chooser(self, _("Spacing of the unknowns"), fill_root_menu);
  gtk_widget_add_css_class(self->root_chooser, "minor");
  self->whole = panel_button_new("zoom-fit-best-symbolic", _("Show the whole plot"),
                                 "win.zoom-plot(('', 0.0, 0.0))");
  GtkWidget *export = new_menu_button(self, _("Export the plot"), fill_export_menu);
  gtk_menu_button_set_icon_name(GTK_MENU_BUTTON(export), "document-save-symbolic");
  self->enlarge =
      self->slot == SLOT_LARGE
          ? panel_button_new("window-close-symbolic", _("Back to the picture"), "win.enlarge('')")
          : panel_button_new("view-fullscreen-symbolic", _("Enlarge the plot"), "win.enlarge('')");

  GtkWidget *parts[] = {self->kind_chooser, self->cut_chooser,
                        self->root_chooser, g_object_new(GTK_TYPE_BOX, "hexpand", TRUE, NULL),
                        self->whole,        export,
                        self->enlarge,      NULL};
  GtkWidget *bar = panel_box_new(GTK_ORIENTATION_HORIZONTAL, 0, parts);
  gtk_widget_add_css_class(bar, "plot-bar");
  return bar;
}

static void finalize(GObject *object) {
  g_object_unref(ANI_PLOT_CARD(object)->board);
  G_OBJECT_CLASS(ani_plot_card_parent_class)->finalize(object);
}

static void ani_plot_card_class_init(AniPlotCardClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ani_plot_card_init(AniPlotCard *self) {
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_add_css_class(GTK_WIDGET(self), "plot-card");
}

GtkWidget *ani_plot_card_new(AniPlotBoard *board, PlotSlot slot) {
  AniPlotCard *self = g_object_new(ANI_TYPE_PLOT_CARD, NULL);
  self->board = g_object_ref(board);
  self->session = ani_plot_board_get_session(board);
  self->slot = slot;
  gtk_box_append(GTK_BOX(self), ani_shrinker_new(new_bar(self)));
  self->probe_bar = probe_bar_new(ani_plot_board_get_comparison(board));
  gtk_box_append(GTK_BOX(self), self->probe_bar);
  gtk_box_append(GTK_BOX(self), ani_plot_view_new(board, slot));
  observe(board, "notify", show_kind, self);
  observe(board, "changed", show_choices, self);
  show_kind(self);
  return GTK_WIDGET(self);
}
