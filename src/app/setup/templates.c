#include "templates.h"

#include "file-dialog.h"
#include "fit.h"
#include "language.h"
#include "sketch.h"
#include "spelling.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

enum {
  PICTURE_WIDTH = 208,
  PICTURE_HEIGHT = 130,
};

static const char *const names[] = {"box", "channel", "obstacle", "pipe", NULL};

Problem *template_open(const char *name, GError **error) {
  int found;
  if (!spelling_choose(name, names, &found, error))
    return NULL;
  g_autofree char *path =
      g_strdup_printf("/org/anisoscope/Anisoscope/templates/%s.ini", names[found]);
  g_autoptr(GBytes) text = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
  g_autofree char *origin = g_strconcat("my-", names[found], NULL);
  g_autoptr(Problem) problem = text ? problem_parse(origin, text, NULL, error) : NULL;
  // Saying that nothing flows across leads the flow round the holes.
  return problem ? fit_change(problem, &(ProblemChange){"problem", "convection-y", NULL}, 1, NULL,
                              error)
                 : NULL;
}

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                 void *data) {
  const Problem *problem = data;
  Sketch sketch = {.cr = cr,
                   .problem = problem,
                   .map = sketch_map_fit(problem->equation->coarse->box, width, height, 12),
                   .width = width,
                   .height = height,
                   .dark = adw_style_manager_get_dark(adw_style_manager_get_default())};
  sketch_draw_domain(&sketch);
  sketch_draw_conditions(&sketch);
}

static void add_words(GtkBox *box, const char *text, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify",
                                  GTK_JUSTIFY_CENTER, "max-width-chars", 1, NULL);
  gtk_widget_add_css_class(label, style);
  gtk_box_append(box, label);
}

static GtkWidget *add_card(GtkFlowBox *cards, GtkWidget *picture, const char *title,
                           const char *description) {
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_widget_set_size_request(picture, PICTURE_WIDTH, PICTURE_HEIGHT);
  gtk_box_append(box, picture);
  add_words(box, title, "heading");
  add_words(box, description, "caption");
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);
  gtk_widget_add_css_class(button, "card");
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  gtk_flow_box_append(cards, button);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
  return button;
}

static void ask_for_mesh(GtkWidget *button) {
  ani_choose_file_to_open(button, "win.open-problem");
}

GtkWidget *template_cards_new(void) {
  GtkFlowBox *cards =
      g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                   "max-children-per-line", 5, "column-spacing", 6, "row-spacing", 6, NULL);
  for (const char *const *name = names; *name; name++) {
    Problem *problem = template_open(*name, NULL);
    GtkWidget *picture = gtk_drawing_area_new();
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(picture), draw, problem,
                                   (GDestroyNotify)problem_unref);
    GtkWidget *card = add_card(cards, picture, language_translate(problem->title),
                               language_translate(problem->description));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", *name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.new-problem-from");
  }
  GtkWidget *icon =
      g_object_new(GTK_TYPE_IMAGE, "icon-name", "document-open-symbolic", "pixel-size", 48, NULL);
  g_signal_connect(add_card(cards, icon, _("Gmsh File…"), _("Any domain that you have meshed")),
                   "clicked", G_CALLBACK(ask_for_mesh), NULL);
  return GTK_WIDGET(cards);
}
