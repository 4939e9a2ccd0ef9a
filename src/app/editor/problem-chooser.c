#include "problem-chooser.h"

#include "language.h"
#include "recent-files.h"

#define GALLERY_FOLDER "/org/anisoscope/Anisoscope/gallery/"

enum {
  COLUMNS = 6,
  PICTURE_WIDTH = 150, // so that the popover fits a screen of 1024 pixels
  PICTURE_HEIGHT = 84,
  MOST_RECENT_FILES = 4,
};

struct _AniProblemChooser {
  GtkPopover parent_instance;
  AniSession *session;
  GtkGrid *gallery;
  GtkWidget *recent_heading;
  GtkBox *recent;
};

G_DEFINE_FINAL_TYPE(AniProblemChooser, ani_problem_chooser, GTK_TYPE_POPOVER)

static GtkWidget *opening_button_new(AniProblemChooser *self, const char *target, GtkWidget *child,
                                     const char *name) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", child, "has-frame", FALSE, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.open-problem");
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(gtk_popover_popdown), self);
  return button;
}

static GtkWidget *wrapped_label_new(const char *text, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "xalign", 0.0,
                                  "max-width-chars", 1, NULL);
  gtk_widget_add_css_class(label, style);
  return label;
}

// The files have more pixels than the card, for dense screens. As an overlay they do not widen it.
static GtkWidget *thumbnail_new(const char *name) {
  g_autofree char *path = g_strconcat(GALLERY_FOLDER, name, ".png", NULL);
  GtkWidget *frame =
      g_object_new(GTK_TYPE_OVERLAY, "width-request", PICTURE_WIDTH, "height-request",
                   PICTURE_HEIGHT, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_widget_add_css_class(frame, "thumbnail");
  if (g_resources_get_info(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL, NULL, NULL)) {
    GtkWidget *picture = gtk_picture_new_for_resource(path);
    gtk_picture_set_content_fit(GTK_PICTURE(picture), GTK_CONTENT_FIT_COVER);
    gtk_overlay_add_overlay(GTK_OVERLAY(frame), picture);
  }
  return frame;
}

static GtkWidget *card_new(AniProblemChooser *self, const Problem *problem) {
  const char *title = language_translate(problem->title);
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append(box, thumbnail_new(problem->name));
  gtk_box_append(box, wrapped_label_new(title, "heading"));
  gtk_box_append(box, wrapped_label_new(language_translate(problem->description), "caption"));
  GtkWidget *card = opening_button_new(self, problem->name, GTK_WIDGET(box), title);
  gtk_widget_set_name(card, problem->name);
  return card;
}

static void fill_gallery(AniProblemChooser *self) {
  g_auto(GStrv) names = problem_list_builtin();
  for (int i = 0; names[i]; i++) {
    g_autoptr(Problem) problem = problem_open(names[i], NULL);
    gtk_grid_attach(self->gallery, card_new(self, problem), i % COLUMNS, i / COLUMNS, 1, 1);
  }
}

static void mark_present_problem(AniProblemChooser *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  for (GtkWidget *card = gtk_widget_get_first_child(GTK_WIDGET(self->gallery)); card;
       card = gtk_widget_get_next_sibling(card)) {
    gtk_widget_remove_css_class(card, "present");
    if (problem && g_str_equal(problem->name, gtk_widget_get_name(card)))
      gtk_widget_add_css_class(card, "present");
  }
}

static void fill_recent(AniProblemChooser *self) {
  for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->recent)));)
    gtk_box_remove(self->recent, old);
  g_auto(GStrv) paths = ani_recent_files_list(MOST_RECENT_FILES);
  for (char **path = paths; *path; path++) {
    if (!g_utf8_validate(*path, -1, NULL)) // an action's parameter cannot hold it
      continue;
    g_autofree char *name = g_filename_display_basename(*path);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "max-width-chars", 16,
                                    "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    GtkWidget *button = opening_button_new(self, *path, label, name);
    gtk_widget_set_tooltip_text(button, *path);
    gtk_box_append(self->recent, button);
  }
  gtk_widget_set_visible(self->recent_heading, paths[0] != NULL);
}

// The gallery is filled only now, to keep its pictures out of the program's start.
static void show(GtkWidget *widget) {
  AniProblemChooser *self = ANI_PROBLEM_CHOOSER(widget);
  if (!gtk_widget_get_first_child(GTK_WIDGET(self->gallery)))
    fill_gallery(self);
  mark_present_problem(self);
  fill_recent(self);
  GTK_WIDGET_CLASS(ani_problem_chooser_parent_class)->show(widget);
}

static void finalize(GObject *object) {
  g_object_unref(ANI_PROBLEM_CHOOSER(object)->session);
  G_OBJECT_CLASS(ani_problem_chooser_parent_class)->finalize(object);
}

static void ani_problem_chooser_class_init(AniProblemChooserClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  widget->show = show;
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/anisoscope/Anisoscope/problem-chooser.ui");
  gtk_widget_class_bind_template_child(widget, AniProblemChooser, gallery);
  gtk_widget_class_bind_template_child(widget, AniProblemChooser, recent_heading);
  gtk_widget_class_bind_template_child(widget, AniProblemChooser, recent);
  gtk_widget_class_bind_template_callback(widget, gtk_popover_popdown);
}

static void ani_problem_chooser_init(AniProblemChooser *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *ani_problem_chooser_new(AniSession *session) {
  AniProblemChooser *self = g_object_new(ANI_TYPE_PROBLEM_CHOOSER, NULL);
  self->session = g_object_ref(session);
  return GTK_WIDGET(self);
}
