#include "window-layout.h"

// The window keeps it.
typedef struct {
  WindowParts parts;
  GSimpleAction *show_sidebar, *all_settings, *presentation;
  struct {
    bool sidebar, panel, fullscreen;
  } before; // the presentation
} Layout;

static bool is_on(GSimpleAction *action) {
  g_autoptr(GVariant) state = g_action_get_state(G_ACTION(action));
  return g_variant_get_boolean(state);
}

static void turn(GSimpleAction *action, bool on) {
  g_simple_action_set_state(action, g_variant_new_boolean(on));
}

static void show_sidebar_or_rail(Layout *self) {
  const WindowParts *parts = &self->parts;
  bool shown = is_on(self->show_sidebar), presenting = is_on(self->presentation);
  bool brief = presenting && !is_on(self->all_settings);
  gtk_widget_set_visible(parts->rail, shown && brief);
  gtk_widget_set_visible(gtk_paned_get_start_child(parts->sidebar_divider), shown && !brief);
  gtk_widget_set_visible(parts->fewer_settings, presenting);
}

static bool is_in_lesson(Layout *self) {
  g_autoptr(GVariant) lesson =
      g_action_group_get_action_state(G_ACTION_GROUP(self->parts.window), "lesson");
  return *g_variant_get_string(lesson, NULL);
}

static void begin_presentation(Layout *self) {
  GtkWindow *window = GTK_WINDOW(self->parts.window);
  GtkWidget *panel = gtk_paned_get_start_child(self->parts.panel_divider);
  self->before.sidebar = is_on(self->show_sidebar);
  self->before.panel = gtk_widget_get_visible(panel);
  self->before.fullscreen = gtk_window_is_fullscreen(window);
  turn(self->show_sidebar, true);
  turn(self->all_settings, false);
  // A lesson may be speaking of the plots.
  if (!is_in_lesson(self))
    gtk_widget_set_visible(panel, FALSE);
  gtk_widget_add_css_class(GTK_WIDGET(window), "presentation");
  gtk_window_fullscreen(window);
}

static void end_presentation(Layout *self) {
  GtkWindow *window = GTK_WINDOW(self->parts.window);
  turn(self->show_sidebar, self->before.sidebar);
  gtk_widget_set_visible(gtk_paned_get_start_child(self->parts.panel_divider), self->before.panel);
  gtk_widget_remove_css_class(GTK_WIDGET(window), "presentation");
  if (!self->before.fullscreen)
    gtk_window_unfullscreen(window);
}

static void present(Layout *self, GVariant *state) {
  bool on = g_variant_get_boolean(state);
  if (on == is_on(self->presentation))
    return;
  if (on)
    begin_presentation(self);
  else
    end_presentation(self);
  turn(self->presentation, on);
}

static gboolean end_before_closing(Layout *self) {
  g_action_change_state(G_ACTION(self->presentation), g_variant_new_boolean(FALSE));
  return GDK_EVENT_PROPAGATE;
}

// The rail stands for the first page only.
static void choose_sidebar_page(Layout *self, GVariant *state) {
  const char *name = g_variant_get_string(state, NULL);
  if (!gtk_stack_get_child_by_name(self->parts.sidebar_pages, name))
    return;
  gtk_stack_set_visible_child_name(self->parts.sidebar_pages, name);
  turn(self->all_settings, !g_str_equal(name, "method"));
  turn(self->show_sidebar, true);
}

static void follow_sidebar_page(GSimpleAction *action, G_GNUC_UNUSED GParamSpec *property,
                                GtkStack *pages) {
  const char *name = gtk_stack_get_visible_child_name(pages);
  if (name)
    g_simple_action_set_state(action, g_variant_new_string(name));
}

static void choose_width(GtkPaned *divider, GVariant *state) {
  int width = g_variant_get_int32(state);
  gtk_paned_set_position(divider, width > 0 ? MIN(width, G_MAXINT16) : -1);
}

static void follow_width(GSimpleAction *action, G_GNUC_UNUSED GParamSpec *property,
                         GtkPaned *divider) {
  gboolean chosen;
  g_object_get(divider, "position-set", &chosen, NULL);
  g_simple_action_set_state(action,
                            g_variant_new_int32(chosen ? gtk_paned_get_position(divider) : 0));
}

// It is lent.
static GSimpleAction *add_state(Layout *self, const char *name, GVariant *state) {
  bool is_switch = g_variant_is_of_type(state, G_VARIANT_TYPE_BOOLEAN);
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful(name, is_switch ? NULL : g_variant_get_type(state), state);
  g_action_map_add_action(G_ACTION_MAP(self->parts.window), G_ACTION(action));
  return action;
}

static GSimpleAction *add_sidebar_switch(Layout *self, const char *name, bool on) {
  GSimpleAction *action = add_state(self, name, g_variant_new_boolean(on));
  g_signal_connect_swapped(action, "notify::state", G_CALLBACK(show_sidebar_or_rail), self);
  return action;
}

static void add_width(Layout *self, const char *name, GtkPaned *divider) {
  GSimpleAction *action = add_state(self, name, g_variant_new_int32(0));
  g_signal_connect_object(action, "change-state", G_CALLBACK(choose_width), divider,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(divider, "notify::position", G_CALLBACK(follow_width), action,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(divider, "notify::position-set", G_CALLBACK(follow_width), action,
                          G_CONNECT_SWAPPED);
}

static void add_property(Layout *self, const char *name, gpointer object, const char *property) {
  g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
  g_action_map_add_action(G_ACTION_MAP(self->parts.window), G_ACTION(action));
}

void ani_window_layout_attach(const WindowParts *parts) {
  Layout *self = g_new(Layout, 1);
  *self = (Layout){.parts = *parts};
  g_object_set_data_full(G_OBJECT(parts->window), "layout", self, g_free);
  gtk_widget_set_direction(
      GTK_WIDGET(parts->panel_divider),
      gtk_widget_get_default_direction() == GTK_TEXT_DIR_RTL ? GTK_TEXT_DIR_LTR : GTK_TEXT_DIR_RTL);

  self->show_sidebar = add_sidebar_switch(self, "show-sidebar", true);
  self->all_settings = add_sidebar_switch(self, "all-settings", false);
  self->presentation = add_sidebar_switch(self, "presentation", false);
  g_signal_connect_swapped(self->presentation, "change-state", G_CALLBACK(present), self);
  g_signal_connect_swapped(parts->window, "close-request", G_CALLBACK(end_before_closing), self);

  add_property(self, "show-panel", gtk_paned_get_start_child(parts->panel_divider), "visible");
  add_property(self, "fullscreen", parts->window, "fullscreened");
  add_width(self, "sidebar-width", parts->sidebar_divider);
  add_width(self, "panel-width", parts->panel_divider);

  GSimpleAction *page = add_state(self, "sidebar-page", g_variant_new_string("method"));
  g_signal_connect_swapped(page, "change-state", G_CALLBACK(choose_sidebar_page), self);
  g_signal_connect_object(parts->sidebar_pages, "notify::visible-child-name",
                          G_CALLBACK(follow_sidebar_page), page, G_CONNECT_SWAPPED);
}
