#include "window.h"

#include "canvas-actions.h"
#include "canvas-toolbar.h"
#include "column.h"
#include "commands.h"
#include "exports.h"
#include "file-commands.h"
#include "file-dialog.h"
#include "help-window.h"
#include "language.h"
#include "lesson-bar.h"
#include "messages.h"
#include "method-page.h"
#include "panel.h"
#include "preferences.h"
#include "problem-chooser.h"
#include "problem-editor.h"
#include "rail.h"
#include "session-actions.h"
#include "setup-page.h"
#include "shortcuts-window.h"
#include "shortcuts.h"
#include "shrinker.h"
#include "stage-strip.h"
#include "status.h"
#include "time-bar.h"
#include "window-layout.h"

#include <glib/gi18n-lib.h>

#define BRIEF_SECONDS 0.5

struct _AniWindow {
  AdwApplicationWindow parent;
  AniSession *session;
  AniFileQueue *files;
  GSimpleAction *busy;
  GtkWidget *canvas, *strip;

  GtkMenuButton *problem_button, *learn_button;
  GtkLabel *problem_label;
  GtkStack *run_or_stop, *sidebar_pages;
  AdwWindowTitle *status;
  GtkProgressBar *progress;
  GtkWidget *sidebar, *fewer_settings;
  GtkPaned *sidebar_divider, *panel_divider;
  GtkOverlay *body;
  GtkBox *centre;
  AdwBin *method_slot, *editor_slot, *panel_slot, *rail_slot;
};

G_DEFINE_FINAL_TYPE(AniWindow, ani_window, ADW_TYPE_APPLICATION_WINDOW)

static void show_name(AniWindow *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  if (!problem) {
    ani_status_name_problem(self->problem_label, _("Problem"));
    return;
  }
  const char *path = ani_session_get_path(self->session);
  const char *name = *problem->title ? language_translate(problem->title) : problem->name;
  g_autofree char *file = path ? g_filename_display_basename(path) : NULL;
  g_autofree char *title = g_strdup_printf(
      "%s%s – Anisoscope", ani_session_is_modified(self->session) ? "• " : "", file ? file : name);
  if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
    gtk_window_set_title(GTK_WINDOW(self), title);
  ani_status_name_problem(self->problem_label, name);
}

static void show_activity(AniWindow *self) {
  bool solving = ani_session_is_busy(self->session);
  bool busy = solving || ani_file_queue_get_status(self->files);
  show_name(self);
  gtk_widget_set_sensitive(self->sidebar, ani_session_get_problem(self->session) != NULL);
  ani_status_show(self->status, self->session, self->files);
  gtk_stack_set_visible_child_name(
      self->run_or_stop, busy && !ani_session_is_dragging(self->session) ? "stop" : "run");
  double exported = ani_file_queue_get_progress(self->files);
  // Showing and hiding the bar for each place of a dragged goal would lay out the whole window.
  const Loop *shown = ani_session_get_shown(self->session);
  bool is_brief =
      ani_session_is_dragging(self->session) && shown && shown->measures.seconds < BRIEF_SECONDS;
  gtk_widget_set_visible(GTK_WIDGET(self->progress), (solving && !is_brief) || exported >= 0);
  gtk_progress_bar_set_fraction(
      self->progress, exported >= 0 ? exported : ani_session_get_progress(self->session, NULL));
  g_simple_action_set_state(self->busy, g_variant_new_boolean(busy));
}

static void present_large(AniWindow *self, G_GNUC_UNUSED const char *action, GVariant *state) {
  gboolean large = g_variant_get_boolean(state);
  g_object_set(ani_canvas_get_viewing(ANI_CANVAS(self->canvas)), "presentation", large, NULL);
  ani_stage_strip_show_sentence(ANI_STAGE_STRIP(self->strip), !large);
  gtk_widget_grab_focus(self->canvas);
}

static void show_about(AniWindow *self) {
  adw_show_about_window(
      GTK_WINDOW(self), "application-name", "Anisoscope", "application-icon", APPLICATION_ID,
      "version", VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
      _("Watch anisotropic, goal-oriented adaptivity at work. The method is that of Bause, "
        "Bruchhäuser, Endtmayer, Margenberg, Toulopoulos and Wick: “Anisotropic space-time "
        "goal-oriented error control and mesh adaptivity for convection-diffusion-reaction "
        "equations”."),
      NULL);
}

static void add_own_actions(AniWindow *self) {
  Command about = {"about", NULL, G_CALLBACK(show_about), COMMAND_ALWAYS};
  commands_add(G_ACTION_MAP(self), self->session, &about, 1, self);
  self->busy = commands_add_readout(G_ACTION_MAP(self), "busy", g_variant_new_boolean(FALSE));
}

static void place_picture(AniWindow *self) {
  GActionMap *actions = G_ACTION_MAP(self);
  GtkOverlay *overlay = g_object_new(GTK_TYPE_OVERLAY, "vexpand", TRUE, NULL);
  self->strip = ani_stage_strip_new(self->session, GTK_APPLICATION_WINDOW(self));
  ani_stage_strip_set_tools(ANI_STAGE_STRIP(self->strip), canvas_toolbar_new(self->session));
  gtk_box_append(self->centre, self->strip);
  gtk_box_append(self->centre, ani_messages_new(self->session, GTK_WIDGET(overlay), actions));

  self->canvas = ani_canvas_new(self->session);
  ani_canvas_add_actions(ANI_CANVAS(self->canvas), actions);
  gtk_overlay_set_child(overlay, self->canvas);
  ani_exports_attach(GTK_APPLICATION_WINDOW(self), self->session, self->files,
                     ANI_CANVAS(self->canvas));

  GtkWidget *time_bar = ani_time_bar_new(self->session);
  ani_time_bar_add_actions(ANI_TIME_BAR(time_bar), actions);
  gtk_box_append(self->centre, time_bar);

  GtkWidget *panel = ani_panel_new(self->session);
  ani_panel_add_actions(ANI_PANEL(panel), actions);
  adw_bin_set_child(self->panel_slot, panel);
  gtk_overlay_add_overlay(overlay, ani_panel_get_large_view(ANI_PANEL(panel)));
}

static void place_sidebar(AniWindow *self) {
  adw_bin_set_child(self->method_slot, ani_method_page_new(self->session));
  adw_bin_set_child(self->rail_slot, ani_rail_new(self->session));

  GtkWidget *editor = ani_problem_editor_new(self->session);
  ani_problem_editor_add_actions(ANI_PROBLEM_EDITOR(editor), G_ACTION_MAP(self));
  adw_bin_set_child(self->editor_slot, editor);
  ani_setup_page_attach(GTK_APPLICATION_WINDOW(self), self->body, self->session,
                        ani_problem_editor_get_edits(ANI_PROBLEM_EDITOR(editor)));

  gtk_menu_button_set_popover(self->problem_button, ani_problem_chooser_new(self->session));
}

static void place_lessons(AniWindow *self) {
  GtkWidget *lessons = ani_lesson_bar_new(self->session);
  ani_lesson_bar_add_actions(ANI_LESSON_BAR(lessons), GTK_APPLICATION_WINDOW(self));
  gtk_box_append(self->centre, lessons);
  gtk_menu_button_set_menu_model(self->learn_button,
                                 ani_lesson_bar_get_menu(ANI_LESSON_BAR(lessons)));

  ani_help_attach(GTK_APPLICATION_WINDOW(self), self->session);
  ani_shortcuts_window_attach(GTK_APPLICATION_WINDOW(self));
}

static void attach_layout(AniWindow *self) {
  ani_window_layout_attach(&(WindowParts){.window = GTK_APPLICATION_WINDOW(self),
                                          .rail = GTK_WIDGET(self->rail_slot),
                                          .sidebar_divider = self->sidebar_divider,
                                          .panel_divider = self->panel_divider,
                                          .sidebar_pages = self->sidebar_pages,
                                          .fewer_settings = self->fewer_settings});
  g_signal_connect(self, "action-state-changed::presentation", G_CALLBACK(present_large), NULL);
}

AniWindow *ani_window_new(GtkApplication *application, AniSession *session) {
  AniWindow *self = g_object_new(ANI_TYPE_WINDOW, "application", application, NULL);
  self->session = g_object_ref(session);
  self->files = ani_file_queue_new();
  ani_session_add_actions(session, G_ACTION_MAP(self));
  add_own_actions(self);
  place_picture(self);
  place_sidebar(self);
  place_lessons(self);
  ani_file_dialogs_attach(GTK_WINDOW(self), session);
  ani_file_commands_attach(GTK_APPLICATION_WINDOW(self), session, self->files);
  ani_shortcuts_attach(GTK_APPLICATION_WINDOW(self));
  attach_layout(self);
  ani_preferences_attach(GTK_APPLICATION_WINDOW(self));

  g_signal_connect_object(session, "activity-changed", G_CALLBACK(show_activity), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->files, "changed", G_CALLBACK(show_activity), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "stopped", G_CALLBACK(ani_file_queue_cancel), self->files,
                          G_CONNECT_SWAPPED);
  show_activity(self);
  gtk_widget_grab_focus(self->canvas);
  return self;
}

static void ani_window_finalize(GObject *object) {
  AniWindow *self = ANI_WINDOW(object);
  g_object_unref(self->session);
  g_object_unref(self->files);
  G_OBJECT_CLASS(ani_window_parent_class)->finalize(object);
}

static void ani_window_class_init(AniWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = ani_window_finalize;
  g_type_ensure(ANI_TYPE_COLUMN);
  g_type_ensure(ANI_TYPE_SHRINKER);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/anisoscope/Anisoscope/window.ui");
  gtk_widget_class_bind_template_child(widget_class, AniWindow, problem_button);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, problem_label);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, learn_button);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, run_or_stop);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, status);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, progress);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, sidebar_pages);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, sidebar_divider);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, panel_divider);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, fewer_settings);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, rail_slot);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, method_slot);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, editor_slot);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, body);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, centre);
  gtk_widget_class_bind_template_child(widget_class, AniWindow, panel_slot);
}

static void ani_window_init(AniWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
