#include "pane-head.h"

#include "observe.h"
#include "pane-captions.h"
#include "plot-series.h"
#include "shrinker.h"
#include "typeset.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>
#include <math.h>

// Text shrinks to this share of its size before it takes another line.
#define LEAST_SCALE 0.85
#define SPACING 4

struct _AniPaneHead {
  GtkWidget parent;
  AniComparison *comparison;
  int pane;
  GtkWidget *run_menu, *view_menu, *facts;
  char *run;
};

G_DEFINE_FINAL_TYPE(AniPaneHead, ani_pane_head, GTK_TYPE_WIDGET)

// Fields, then indicators, then the mesh.
static GMenuModel *list_views(const char *view_action) {
  static const View order[] = {
      VIEW_SOLUTION, VIEW_OVERSHOOT, VIEW_ERROR,      VIEW_DUAL,  VIEW_ETA_X,
      VIEW_ETA_Y,    VIEW_ETA_H,     VIEW_ANISOTROPY, VIEW_MARKS, VIEW_MESH,
      VIEW_DEGREE,   VIEW_ASPECT,    VIEW_PECLET,
  };
  G_STATIC_ASSERT(G_N_ELEMENTS(order) == N_VIEWS);
  g_autofree char *action = g_strconcat("win.", view_action, NULL);
  GMenu *menu = g_menu_new();
  g_autoptr(GMenu) section = NULL;
  for (int i = 0; i < N_VIEWS; i++) {
    if (order[i] == VIEW_SOLUTION || order[i] == VIEW_ETA_X || order[i] == VIEW_MARKS) {
      g_clear_object(&section);
      section = g_menu_new();
      g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    }
    const ViewInfo *info = view_info(order[i]);
    g_autoptr(GMenuItem) item = g_menu_item_new(_(info->label), NULL);
    g_menu_item_set_action_and_target(item, action, "s", info->name);
    g_menu_item_set_attribute(item, "use-markup", "s", "true");
    g_menu_append_item(section, item);
  }
  return G_MENU_MODEL(menu);
}

static void label_menu(GtkWidget *menu, const char *markup, const char *accessible_name) {
  gtk_label_set_markup(GTK_LABEL(gtk_menu_button_get_child(GTK_MENU_BUTTON(menu))), markup);
  gtk_accessible_update_property(GTK_ACCESSIBLE(menu), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 accessible_name, -1);
}

void pane_head_show_view(AniPaneHead *self, View view) {
  const ViewInfo *info = view_info(view);
  g_autofree char *plain = typeset_plain(_(info->label));
  // Translators: %s is the name of a view, such as “Dual solution”.
  g_autofree char *name = g_strdup_printf(_("View: %s"), plain);
  label_menu(self->view_menu, _(info->label), name);
  gtk_widget_set_tooltip_text(self->view_menu, _(info->help));
}

// With a dot in the colour of its curve.
static void name_run(AniPaneHead *self, const PaneCaption *caption) {
  const char *run = caption->name ? caption->name : _("This run");
  g_autofree char *plain = typeset_plain(run);
  // Translators: %s is the name of a run, such as “Uniform”.
  g_autofree char *name = g_strdup_printf(_("Run: %s"), plain);
  Rgb dot =
      plot_colour(caption->colour, adw_style_manager_get_dark(adw_style_manager_get_default()));
  g_autofree char *tinted = palette_tint("●", dot), *dotted = g_strjoin(" ", tinted, run, NULL);
  label_menu(self->run_menu, caption->name ? dotted : run, name);
}

static void show_run(AniPaneHead *self) {
  g_auto(PaneCaption) caption = {0};
  bool side_by_side = pane_caption_get(self->comparison, self->pane, &caption);
  g_autoptr(GMenuModel) runs = pane_caption_list_runs(self->comparison, self->pane);
  gtk_widget_set_visible(self->run_menu, runs != NULL);
  gtk_widget_set_visible(self->facts, side_by_side);
  name_run(self, &caption);
  g_clear_pointer(&self->run, g_free);
  if (!side_by_side)
    return;
  self->run = caption.caveat ? g_strdup_printf("%s (%s)", caption.name, caption.caveat)
                             : g_strdup(caption.name);
  g_autofree char *facts = caption.caveat
                               ? g_strdup_printf("%s · <b>%s</b>", caption.facts, caption.caveat)
                               : g_strdup(caption.facts);
  gtk_label_set_markup(GTK_LABEL(self->facts), facts);
}

// Only as it opens: a comparison under way would rebuild it under the pointer.
static void fill_run_menu(GtkMenuButton *button, void *data) {
  AniPaneHead *self = data;
  g_autoptr(GMenuModel) runs = pane_caption_list_runs(self->comparison, self->pane);
  GMenu *menu = G_MENU(gtk_menu_button_get_menu_model(button));
  g_menu_remove_all(menu);
  if (runs)
    g_menu_append_section(menu, NULL, runs);
}

const char *pane_head_get_run(AniPaneHead *self) {
  return self->run;
}

// Where a child lies, at what share of its size.
typedef struct {
  Rect box;
  double scale;
} Spot;

typedef struct {
  Spot run, view, facts;
} Spots;

static int natural_size(GtkWidget *widget, GtkOrientation orientation, int for_size) {
  int natural;
  gtk_widget_measure(widget, orientation, for_size, NULL, &natural, NULL, NULL);
  return natural;
}

static Spot place_menu(GtkWidget *menu, Point corner, double room) {
  int width = natural_size(menu, GTK_ORIENTATION_HORIZONTAL, -1);
  double scale = width > room ? room / width : 1;
  return (Spot){
      {corner.x, corner.y, scale * width, natural_size(menu, GTK_ORIENTATION_VERTICAL, -1)}, scale};
}

static Spot place_facts(GtkWidget *facts, double top, double room) {
  int least, natural;
  gtk_widget_measure(facts, GTK_ORIENTATION_HORIZONTAL, -1, &least, &natural, NULL, NULL);
  double scale = fmin(CLAMP(room / MAX(natural, 1), LEAST_SCALE, 1), room / MAX(least, 1));
  int height = natural_size(facts, GTK_ORIENTATION_VERTICAL, (int)ceil(room / scale));
  return (Spot){{0, top, room, height}, scale};
}

static Spots arrange(AniPaneHead *self, int width) {
  double room = MAX(width, 1), run = natural_size(self->run_menu, GTK_ORIENTATION_HORIZONTAL, -1);
  double both = run + natural_size(self->view_menu, GTK_ORIENTATION_HORIZONTAL, -1);
  bool one_line = run == 0 || LEAST_SCALE * both <= room;
  Spots spots = {
      .run = place_menu(self->run_menu, (Point){0}, one_line ? room * run / MAX(both, 1) : room)};
  Rect first = spots.run.box;
  spots.view = one_line
                   ? place_menu(self->view_menu, (Point){round(first.width), 0}, room - first.width)
                   : place_menu(self->view_menu, (Point){0, first.height}, room);
  spots.facts = place_facts(self->facts, spots.view.box.y + spots.view.box.height, room);
  return spots;
}

Rect pane_head_get_shelf(AniPaneHead *self, int width, int height) {
  Rect view = arrange(self, width).view.box;
  double left = view.x + view.width + SPACING;
  Rect shelf = {left, view.y, width - left - SPACING, height - view.y};
  if (!gtk_widget_get_visible(self->facts))
    return shelf;
  // Beside the facts too, unless they leave too little.
  double facts = natural_size(self->facts, GTK_ORIENTATION_HORIZONTAL, -1) + SPACING;
  Rect tall = {fmax(left, facts), view.y, width - fmax(left, facts) - SPACING, shelf.height};
  shelf.height = view.height;
  return tall.width > shelf.width / 2 ? tall : shelf;
}

static GtkSizeRequestMode get_request_mode(G_GNUC_UNUSED GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

// It takes any size that it is given.
static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, G_GNUC_UNUSED int *minimum_baseline,
                    G_GNUC_UNUSED int *natural_baseline) {
  AniPaneHead *self = ANI_PANE_HEAD(widget);
  Spots spots = arrange(self, for_size < 0 || orientation == GTK_ORIENTATION_HORIZONTAL ? G_MAXINT16
                                                                                        : for_size);
  *minimum = 0;
  if (orientation == GTK_ORIENTATION_VERTICAL)
    *natural = (int)(spots.facts.box.y + spots.facts.box.height);
  else
    *natural = MAX((int)ceil(spots.view.box.x + spots.view.box.width),
                   natural_size(self->facts, orientation, -1));
}

static void allocate(GtkWidget *child, Spot spot) {
  if (gtk_widget_get_visible(child))
    shrinker_allocate(child, (graphene_point_t){spot.box.x, spot.box.y}, spot.box.width,
                      (int)spot.box.height, spot.scale);
}

static void size_allocate(GtkWidget *widget, int width, G_GNUC_UNUSED int height,
                          G_GNUC_UNUSED int baseline) {
  AniPaneHead *self = ANI_PANE_HEAD(widget);
  Spots spots = arrange(self, width);
  allocate(self->run_menu, spots.run);
  allocate(self->view_menu, spots.view);
  allocate(self->facts, spots.facts);
}

static void dispose(GObject *object) {
  AniPaneHead *self = ANI_PANE_HEAD(object);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  g_clear_pointer(&self->run, g_free);
  G_OBJECT_CLASS(ani_pane_head_parent_class)->dispose(object);
}

static void ani_pane_head_class_init(AniPaneHeadClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  widget_class->get_request_mode = get_request_mode;
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;
  gtk_widget_class_set_css_name(widget_class, "pane-head");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static GtkWidget *add_menu(AniPaneHead *self) {
  GtkWidget *menu = g_object_new(GTK_TYPE_MENU_BUTTON, "child", gtk_label_new(NULL), "has-frame",
                                 FALSE, "always-show-arrow", TRUE, NULL);
  gtk_widget_set_parent(menu, GTK_WIDGET(self));
  return menu;
}

static void ani_pane_head_init(AniPaneHead *self) {
  g_autoptr(GMenu) runs = g_menu_new();
  self->run_menu = add_menu(self);
  g_object_set(self->run_menu, "menu-model", runs, "tooltip-text",
               _("The run that this pane shows"), NULL);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->run_menu), fill_run_menu, self, NULL);
  self->view_menu = add_menu(self);
  self->facts = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "wrap", TRUE, NULL);
  gtk_widget_set_parent(self->facts, GTK_WIDGET(self));
}

AniPaneHead *ani_pane_head_new(AniComparison *comparison, int pane, const char *view_action) {
  AniPaneHead *self = g_object_new(ANI_TYPE_PANE_HEAD, NULL);
  self->comparison = comparison;
  self->pane = pane;
  g_autoptr(GMenuModel) views = list_views(view_action);
  gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->view_menu), views);
  observe(comparison, "changed", show_run, self);
  observe(adw_style_manager_get_default(), "notify::dark", show_run, self);
  show_run(self);
  return self;
}
