#include "canvas-actions.h"

#include "commands.h"
#include "errors.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>

// Keeps the read-only actions up to date, until the canvas is destroyed.
typedef struct {
  AniCanvas *canvas;
  GSimpleAction *ready, *map, *readout;
  guint idle;
} Publisher;

static void show_named_region(AniViewing *viewing, GVariant *parameter) {
  const char *name = g_variant_get_string(parameter, NULL);
  if (viewing_show_named_region(viewing, name))
    return;
  g_autofree char *text = g_strdup_printf(_("This problem has no region “%s”"), name);
  g_signal_emit_by_name(viewing->session, "notice", text);
}

static void choose_decades(GSimpleAction *action, GVariant *state, AniViewing *viewing) {
  double decades = g_variant_get_double(state);
  if (decades >= LOOK_LEAST_DECADES && decades <= LOOK_MOST_DECADES) {
    viewing_set_decades(viewing, decades);
    g_simple_action_set_state(action, state);
    return;
  }
  g_autoptr(GError) error =
      g_error_new(ANI_ERROR, ANI_ERROR_INPUT, _("Indicator colours span %g to %g decades, not %g"),
                  LOOK_LEAST_DECADES, LOOK_MOST_DECADES, decades);
  ani_session_report_error(viewing->session, error);
}

static bool get_active_figure(AniCanvas *canvas, Figure *figure) {
  return pane_get_figure(ani_canvas_get_active_pane(canvas), figure);
}

static void zoom(AniCanvas *canvas, GVariant *parameter) {
  double factor = g_variant_get_double(parameter);
  Figure figure;
  if (get_active_figure(canvas, &figure))
    viewing_zoom(ani_canvas_get_viewing(canvas), &figure, NULL, (Point){factor, factor});
}

static void stretch(AniCanvas *canvas, GVariant *parameter) {
  double factor = g_variant_get_double(parameter);
  Figure figure;
  if (!get_active_figure(canvas, &figure))
    return;
  if (factor == 0)
    factor = figure.viewport.scale.x / figure.viewport.scale.y;
  viewing_zoom(ani_canvas_get_viewing(canvas), &figure, NULL, (Point){1, factor});
}

static void place_goal_in_middle(AniCanvas *canvas) {
  Figure figure;
  if (get_active_figure(canvas, &figure))
    viewing_place_goal(ani_canvas_get_viewing(canvas), figure.viewport.centre, 0);
}

static bool is_ready(AniCanvas *canvas) {
  int n_panes;
  AniPane *const *panes = ani_canvas_get_panes(canvas, &n_panes);
  bool ready = readout_is_ready(ani_canvas_get_readout(canvas));
  for (int i = 0; i < n_panes; i++)
    ready &= pane_is_ready(panes[i]);
  return ready;
}

static GVariant *map_panes(AniCanvas *canvas) {
  int n_panes;
  AniPane *const *panes = ani_canvas_get_panes(canvas, &n_panes);
  GVariantBuilder map = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(dddddddd)"));
  GtkNative *native = gtk_widget_get_native(GTK_WIDGET(canvas));
  for (int i = 0; native && i < n_panes; i++) {
    Figure figure;
    Point corner, shadow;
    if (!pane_get_figure(panes[i], &figure))
      break;
    Rect frame = figure.viewport.frame;
    Box box = viewport_box(&figure.viewport, frame);
    gtk_widget_translate_coordinates(GTK_WIDGET(panes[i]), GTK_WIDGET(native), frame.x, frame.y,
                                     &corner.x, &corner.y);
    gtk_native_get_surface_transform(native, &shadow.x, &shadow.y);
    g_variant_builder_add(&map, "(dddddddd)", corner.x + shadow.x, corner.y + shadow.y, frame.width,
                          frame.height, box.low.x, box.low.y, box.high.x, box.high.y);
  }
  return g_variant_builder_end(&map);
}

static gboolean publish(void *data) {
  Publisher *self = data;
  g_autofree char *readout = typeset_plain(readout_get_text(ani_canvas_get_readout(self->canvas)));
  self->idle = 0;
  g_simple_action_set_state(self->map, map_panes(self->canvas));
  g_simple_action_set_state(self->readout, g_variant_new_string(readout));
  g_simple_action_set_state(self->ready, g_variant_new_boolean(is_ready(self->canvas)));
  return G_SOURCE_REMOVE;
}

// At once if the canvas is no longer ready; the rest soon.
static void on_canvas_changed(Publisher *self) {
  if (!is_ready(self->canvas))
    g_simple_action_set_state(self->ready, g_variant_new_boolean(FALSE));
  if (!self->idle)
    self->idle = g_idle_add_full(G_PRIORITY_DEFAULT, publish, self, NULL);
}

static void publisher_free(Publisher *self) {
  g_signal_handlers_disconnect_by_data(self->canvas, self);
  g_clear_handle_id(&self->idle, g_source_remove);
  g_object_unref(self->ready);
  g_object_unref(self->map);
  g_object_unref(self->readout);
  g_free(self);
}

static GSimpleAction *add_readout(GActionMap *window, const char *name, GVariant *state) {
  return g_object_ref(commands_add_readout(window, name, state));
}

static void add_readouts(AniCanvas *canvas, GActionMap *window) {
  Publisher *self = g_new(Publisher, 1);
  *self = (Publisher){.canvas = canvas,
                      .ready = add_readout(window, "canvas-ready", g_variant_new_boolean(FALSE)),
                      .map = add_readout(window, "canvas-map", map_panes(canvas)),
                      .readout = add_readout(window, "canvas-readout", g_variant_new_string(""))};
  g_signal_connect_swapped(canvas, "changed", G_CALLBACK(on_canvas_changed), self);
  g_signal_connect_swapped(canvas, "destroy", G_CALLBACK(publisher_free), self);
}

static void add_own_properties(GActionMap *window, void *object) {
  guint n_properties;
  g_autofree GParamSpec **properties =
      g_object_class_list_properties(G_OBJECT_GET_CLASS(object), &n_properties);
  for (guint i = 0; i < n_properties; i++) {
    const char *name = properties[i]->name;
    if (properties[i]->owner_type != G_OBJECT_TYPE(object) || g_str_equal(name, "presentation"))
      continue;
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, name);
    g_action_map_add_action(window, G_ACTION(action));
  }
}

void ani_canvas_add_actions(AniCanvas *canvas, GActionMap *window) {
  static const Command region = {"region", "s", G_CALLBACK(show_named_region),
                                 COMMAND_NEEDS_PROBLEM};
  static const Command commands[] = {
      {"zoom", "d", G_CALLBACK(zoom), COMMAND_NEEDS_LOOP},
      {"stretch", "d", G_CALLBACK(stretch), COMMAND_NEEDS_LOOP},
      {"place-goal", NULL, G_CALLBACK(place_goal_in_middle), COMMAND_NEEDS_LOOP},
  };
  AniViewing *viewing = ani_canvas_get_viewing(canvas);
  commands_add(window, viewing->session, &region, 1, viewing);
  commands_add(window, viewing->session, commands, G_N_ELEMENTS(commands), canvas);
  g_autoptr(GSimpleAction) decades = g_simple_action_new_stateful(
      "decades", G_VARIANT_TYPE_DOUBLE, g_variant_new_double(look_decades(&viewing->look)));
  g_signal_connect_object(decades, "change-state", G_CALLBACK(choose_decades), viewing, 0);
  g_action_map_add_action(window, G_ACTION(decades));
  add_own_properties(window, canvas);
  add_own_properties(window, viewing);
  add_readouts(canvas, window);
}
