#include "setup-page.h"

#include "column.h"
#include "commands.h"
#include "findings.h"
#include "sections.h"
#include "sketch-view.h"
#include "templates.h"

#include <glib/gi18n-lib.h>

typedef GtkWidget *(*MakeSection)(AniEdits *edits);

static const struct {
  const char *name, *title;
  MakeSection sections[6];
} pages[] = {
    {"geometry", N_("Geometry"), {mesh_section_new, hole_section_new, material_section_new}},
    {"boundary", N_("Boundary"), {edge_section_new, boundary_section_new}},
    {"equation", N_("Equation"), {equation_section_new, parameter_section_new}},
    {"goal", N_("Goal"), {goal_section_new}},
    {"more",
     N_("More"),
     {about_section_new, cut_section_new, region_section_new, preset_section_new,
      curve_section_new}},
    {"text", N_("Text"), {text_section_new}},
};

struct _AniSetupPage {
  AdwBin parent_instance;
  AniSession *session;
  AniEdits *edits;
  GtkWidget *hidden, *focus_before, *sketch;
  GSimpleAction *shown, *map;

  GtkStack *screens, *pages;
  AdwBin *templates_slot, *sketch_slot;
  GtkWidget *grid_tools;
  GtkScrolledWindow *findings_slot;
  GtkLabel *hint;
};

G_DEFINE_FINAL_TYPE(AniSetupPage, ani_setup_page, ADW_TYPE_BIN)

// Pages are filled when they are first seen, to keep them out of the program's start.
static void fill_page(GtkWidget *column, AniSetupPage *self) {
  if (gtk_widget_get_first_child(column))
    return;
  gsize page = GPOINTER_TO_SIZE(g_object_get_data(G_OBJECT(column), "page"));
  for (const MakeSection *make = pages[page].sections; *make; make++)
    gtk_box_append(GTK_BOX(column), (*make)(self->edits));
}

static void add_page(AniSetupPage *self, gsize page) {
  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 16);
  gtk_widget_add_css_class(column, "problem-editor");
  g_object_set_data(G_OBJECT(column), "page", GSIZE_TO_POINTER(page));
  g_signal_connect(column, "map", G_CALLBACK(fill_page), self);
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "child", column, "scroll-to-focus", TRUE, NULL);
  GtkWidget *scrolled = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport,
                                     "hscrollbar-policy", GTK_POLICY_NEVER, NULL);
  gtk_stack_add_titled(self->pages, scrolled, pages[page].name, _(pages[page].title));
}

static void show_page(AniSetupPage *self, GVariant *state) {
  const char *name = g_variant_get_string(state, NULL);
  if (gtk_stack_get_child_by_name(self->pages, name))
    gtk_stack_set_visible_child_name(self->pages, name);
}

static void follow_page(GSimpleAction *action, G_GNUC_UNUSED GParamSpec *property,
                        GtkStack *stack) {
  const char *name = gtk_stack_get_visible_child_name(stack);
  if (name)
    g_simple_action_set_state(action, g_variant_new_string(name));
}

static void show_selection(AniSetupPage *self) {
  gtk_stack_set_visible_child_name(self->pages, "boundary");
  GtkScrolledWindow *page = GTK_SCROLLED_WINDOW(gtk_stack_get_visible_child(self->pages));
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(page), 0);
}

// A new material is as the rest until it is given data.
static void show_drawn(AniSetupPage *self, const char *group) {
  gtk_stack_set_visible_child_name(self->pages, findings_page_of(group));
  if (g_str_has_prefix(group, "material"))
    ani_formula_row_focus_within(gtk_stack_get_visible_child(self->pages), group, "diffusion");
}

static void tell_map(AniSetupPage *self) {
  SketchMap map = ani_sketch_view_get_map(ANI_SKETCH_VIEW(self->sketch));
  GtkRoot *root = gtk_widget_get_root(self->sketch);
  Point origin = {0}, frame = {0};
  gtk_widget_translate_coordinates(self->sketch, GTK_WIDGET(root), map.origin.x, map.origin.y,
                                   &origin.x, &origin.y);
  gtk_native_get_surface_transform(GTK_NATIVE(root), &frame.x, &frame.y);
  g_simple_action_set_state(self->map, g_variant_new("(dddd)", origin.x + frame.x,
                                                     origin.y + frame.y, map.scale.x, map.scale.y));
}

static void follow_problem(AniSetupPage *self) {
  const Shapes *shapes = ani_edits_get_shapes(self->edits);
  gtk_widget_set_sensitive(self->grid_tools, shapes && shapes->is_grid);
}

static void show_screen(AniSetupPage *self, const char *name) {
  GtkWidget *widget = GTK_WIDGET(self);
  if (!gtk_widget_get_visible(widget))
    g_set_weak_pointer(&self->focus_before, gtk_root_get_focus(gtk_widget_get_root(widget)));
  bool is_choice = g_str_equal(name, "templates");
  if (is_choice && !adw_bin_get_child(self->templates_slot))
    adw_bin_set_child(self->templates_slot, template_cards_new());
  gtk_stack_set_visible_child_name(self->screens, name);
  gtk_widget_set_visible(widget, TRUE);
  if (is_choice)
    gtk_widget_child_focus(GTK_WIDGET(self->templates_slot), GTK_DIR_TAB_FORWARD);
  else
    gtk_widget_grab_focus(self->sketch);
  gtk_widget_set_visible(self->hidden, FALSE);
  g_simple_action_set_state(self->shown, g_variant_new_boolean(TRUE));
}

static void show_templates(AniSetupPage *self) {
  show_screen(self, "templates");
}

// A field applies its text as it loses the focus.
static void leave(AniSetupPage *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  if (!gtk_widget_get_visible(widget))
    return;
  gtk_widget_set_visible(self->hidden, TRUE);
  if (!self->focus_before || !gtk_widget_get_mapped(self->focus_before) ||
      !gtk_widget_grab_focus(self->focus_before))
    gtk_root_set_focus(gtk_widget_get_root(widget), NULL);
  gtk_widget_set_visible(widget, FALSE);
  g_simple_action_set_state(self->shown, g_variant_new_boolean(FALSE));
}

static void turn(AniSetupPage *self, GVariant *state) {
  if (!g_variant_get_boolean(state))
    leave(self);
  else
    show_screen(self, ani_edits_get_problem(self->edits) ? "sketch" : "templates");
}

static void start_from(AniSetupPage *self, GVariant *name) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) problem = template_open(g_variant_get_string(name, NULL), &error);
  if (!problem) {
    ani_session_report_error(self->session, error);
    return;
  }
  ani_edits_select(self->edits, NULL);
  ani_session_open(self->session, problem, NULL);
  gtk_stack_set_visible_child_name(self->pages, "geometry");
  show_screen(self, "sketch");
}

static bool is_choosing(AniSetupPage *self) {
  return gtk_widget_get_visible(GTK_WIDGET(self)) &&
         g_str_equal(gtk_stack_get_visible_child_name(self->screens), "templates");
}

// A file was chosen in place of a template.
static void end_choice(AniSetupPage *self) {
  if (is_choosing(self))
    show_screen(self, "sketch");
}

static void give_up_choice(AniSetupPage *self) {
  if (is_choosing(self))
    leave(self);
}

static void finalize(GObject *object) {
  AniSetupPage *self = ANI_SETUP_PAGE(object);
  g_clear_weak_pointer(&self->focus_before);
  g_object_unref(self->session);
  g_object_unref(self->edits);
  g_object_unref(self->shown);
  g_object_unref(self->map);
  G_OBJECT_CLASS(ani_setup_page_parent_class)->finalize(object);
}

static void ani_setup_page_class_init(AniSetupPageClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_type_ensure(ANI_TYPE_COLUMN);
  gtk_widget_class_set_template_from_resource(widget, "/org/anisoscope/Anisoscope/setup-page.ui");
  gtk_widget_class_bind_template_child(widget, AniSetupPage, screens);
  gtk_widget_class_bind_template_child(widget, AniSetupPage, pages);
  gtk_widget_class_bind_template_child(widget, AniSetupPage, templates_slot);
  gtk_widget_class_bind_template_child(widget, AniSetupPage, sketch_slot);
  gtk_widget_class_bind_template_child(widget, AniSetupPage, findings_slot);
  gtk_widget_class_bind_template_child(widget, AniSetupPage, grid_tools);
  gtk_widget_class_bind_template_child(widget, AniSetupPage, hint);

  g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
  gtk_css_provider_load_from_resource(style, "/org/anisoscope/Anisoscope/setup.css");
  gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void ani_setup_page_init(AniSetupPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void observe(AniSetupPage *self, void *source, const char *signal,
                    void (*handler)(AniSetupPage *)) {
  g_signal_connect_object(source, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED);
}

static void add_actions(AniSetupPage *self, GActionMap *window) {
  static const Command commands[] = {
      {"new-problem", NULL, G_CALLBACK(show_templates), COMMAND_ALWAYS},
      {"new-problem-from", "s", G_CALLBACK(start_from), COMMAND_ALWAYS},
  };
  commands_add(window, self->session, commands, G_N_ELEMENTS(commands), self);
  self->map = g_object_ref(
      commands_add_readout(window, "setup-map", g_variant_new("(dddd)", 0.0, 0.0, 0.0, 0.0)));
  self->shown = g_simple_action_new_stateful("setup", NULL, g_variant_new_boolean(FALSE));
  g_signal_connect_object(self->shown, "change-state", G_CALLBACK(turn), self, G_CONNECT_SWAPPED);
  g_action_map_add_action(window, G_ACTION(self->shown));

  g_autoptr(GSimpleAction) page = g_simple_action_new_stateful("setup-page", G_VARIANT_TYPE_STRING,
                                                               g_variant_new_string(pages[0].name));
  g_signal_connect_object(page, "change-state", G_CALLBACK(show_page), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->pages, "notify::visible-child-name", G_CALLBACK(follow_page), page,
                          G_CONNECT_SWAPPED);
  g_action_map_add_action(window, G_ACTION(page));
  g_autoptr(GPropertyAction) tool = g_property_action_new("setup-tool", self->sketch, "tool");
  g_action_map_add_action(window, G_ACTION(tool));

  observe(self, g_action_map_lookup_action(window, "step"), "activate", leave);
  observe(self, g_action_map_lookup_action(window, "run"), "activate", leave);
  observe(self, window, "action-state-changed::presentation", leave);
  observe(self, window, "action-state-changed::lesson", leave);
  observe(self, self->session, "stopped", give_up_choice);
}

void ani_setup_page_attach(GtkApplicationWindow *window, GtkOverlay *body, AniSession *session,
                           AniEdits *edits) {
  AniSetupPage *self = g_object_new(ANI_TYPE_SETUP_PAGE, "visible", FALSE, NULL);
  self->session = g_object_ref(session);
  self->edits = g_object_ref(edits);
  self->hidden = gtk_overlay_get_child(body);
  self->sketch = ani_sketch_view_new(edits);
  adw_bin_set_child(self->sketch_slot, self->sketch);
  gtk_scrolled_window_set_child(self->findings_slot, findings_new(session, edits));
  for (gsize page = 0; page < G_N_ELEMENTS(pages); page++)
    add_page(self, page);
  add_actions(self, G_ACTION_MAP(window));
  gtk_overlay_add_overlay(body, GTK_WIDGET(self));
  gtk_overlay_set_measure_overlay(body, GTK_WIDGET(self), TRUE);

  g_object_bind_property(self->sketch, "hint", self->hint, "label", G_BINDING_SYNC_CREATE);
  g_signal_connect_object(self->sketch, "drawn", G_CALLBACK(show_drawn), self, G_CONNECT_SWAPPED);
  observe(self, self->sketch, "mapped-anew", tell_map);
  observe(self, edits, "selected", show_selection);
  observe(self, edits, "changed", follow_problem);
  observe(self, session, "opened", end_choice);
  observe(self, session, "error-reported", give_up_choice);
  follow_problem(self);
}
