// What can be done to the canvas, by its own controls and by the window's actions.
#include "canvas-private.h"

#include "commands.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void canvas_show_region(AniCanvas *self, Box region) {
  self->camera.region = region;
  self->camera.stretch = 0;
  canvas_redraw(self);
}

void canvas_zoom(AniPane *pane, const Point *pixel, Point factor) {
  Figure figure;
  if (!pane_get_figure(pane, &figure) || !(factor.x > 0 && factor.y > 0) ||
      !isfinite(factor.x * factor.y))
    return;
  Point about = pixel && !figure.scene->relief
                    ? *pixel
                    : viewport_to_pixel(&figure.viewport, figure.viewport.centre);
  camera_zoom(&pane->canvas->camera, &figure.viewport, figure_domain(&figure), about, factor);
  canvas_redraw(pane->canvas);
}

void canvas_pan(AniPane *pane, Point pixels) {
  Figure figure;
  if (!pane_get_figure(pane, &figure))
    return;
  // The height view shows the plane turned.
  double turn = figure.scene->relief ? figure.viewport.azimuth : 0;
  Point flat = {pixels.x * cos(turn) + pixels.y * sin(turn),
                pixels.y * cos(turn) - pixels.x * sin(turn)};
  camera_pan(&pane->canvas->camera, &figure.viewport, figure_domain(&figure), flat);
  canvas_redraw(pane->canvas);
}

void canvas_place_goal(AniCanvas *self, Point centre, double radius) {
  g_autoptr(GError) error = NULL;
  if (!ani_session_set_goal(self->session, centre, radius, &error))
    ani_session_report_error(self->session, error);
}

void canvas_drop_tools(AniCanvas *self) {
  g_object_set(self, "pick-goal", FALSE, "draw-cut", FALSE, NULL);
}

const Goal *canvas_get_point_goal(AniCanvas *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  return problem && problem->goal.kind == GOAL_POINT ? &problem->goal : NULL;
}

PictureOptions ani_canvas_get_picture_options(AniCanvas *self) {
  AniPane *pane = self->panes[self->active];
  PictureOptions options = picture_options_default();
  options.view = pane->view;
  options.time = ani_session_get_time(self->session);
  options.camera = self->camera;
  options.look = self->look;
  options.look.locked = false;
  Figure figure;
  if (!pane_get_figure(pane, &figure))
    return options;
  options.look = figure.look;
  options.look.type_size = 0;
  options.width = MAX(gtk_widget_get_width(GTK_WIDGET(pane)), PICTURE_MIN_SIDE);
  options.height = MAX(gtk_widget_get_height(GTK_WIDGET(pane)), PICTURE_MIN_SIDE);
  Rect stage = viewport_clip(&figure.viewport, figure_domain(&figure));
  if (stage.width >= 1 && stage.height >= 1) {
    options.camera.region = viewport_box(&figure.viewport, stage);
    options.camera.stretch = figure.viewport.scale.y / figure.viewport.scale.x;
  }
  return options;
}

static void show_named_region(AniCanvas *self, GVariant *parameter) {
  const char *name = g_variant_get_string(parameter, NULL);
  const GArray *regions = ani_session_get_problem(self->session)->regions;
  if (!*name) {
    self->camera = (Camera){0};
    canvas_redraw(self);
    return;
  }
  for (guint i = 0; i < regions->len; i++) {
    const NamedSpan *span = &g_array_index(regions, NamedSpan, i);
    if (g_str_equal(span->name, name)) {
      canvas_show_region(self,
                         (Box){{fmin(span->from.x, span->to.x), fmin(span->from.y, span->to.y)},
                               {fmax(span->from.x, span->to.x), fmax(span->from.y, span->to.y)}});
      return;
    }
  }
  g_autofree char *text = g_strdup_printf(_("This problem has no region “%s”"), name);
  g_signal_emit_by_name(self->session, "notice", text);
}

static void zoom(AniCanvas *self, GVariant *parameter) {
  double factor = g_variant_get_double(parameter);
  canvas_zoom(self->panes[self->active], NULL, (Point){factor, factor});
}

static void stretch(AniCanvas *self, GVariant *parameter) {
  AniPane *pane = self->panes[self->active];
  double factor = g_variant_get_double(parameter);
  Figure figure;
  if (factor == 0 && pane_get_figure(pane, &figure))
    factor = figure.viewport.scale.x / figure.viewport.scale.y;
  canvas_zoom(pane, NULL, (Point){1, factor});
}

static void place_goal_in_middle(AniCanvas *self) {
  Figure figure;
  if (pane_get_figure(self->panes[self->active], &figure))
    canvas_place_goal(self, figure.viewport.centre, 0);
}

static bool is_ready(AniCanvas *self) {
  bool ready = readout_is_ready(self->readout);
  for (int i = 0; i < self->n_panes; i++)
    ready &= pane_is_ready(self->panes[i]);
  return ready;
}

static GVariant *map_panes(AniCanvas *self) {
  GVariantBuilder map = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(dddddddd)"));
  GtkNative *native = gtk_widget_get_native(GTK_WIDGET(self));
  for (int i = 0; native && i < self->n_panes; i++) {
    Figure figure;
    Point corner, shadow;
    if (!pane_get_figure(self->panes[i], &figure))
      break;
    Rect frame = figure.viewport.frame;
    Box box = viewport_box(&figure.viewport, frame);
    gtk_widget_translate_coordinates(GTK_WIDGET(self->panes[i]), GTK_WIDGET(native), frame.x,
                                     frame.y, &corner.x, &corner.y);
    gtk_native_get_surface_transform(native, &shadow.x, &shadow.y);
    g_variant_builder_add(&map, "(dddddddd)", corner.x + shadow.x, corner.y + shadow.y, frame.width,
                          frame.height, box.low.x, box.low.y, box.high.x, box.high.y);
  }
  return g_variant_builder_end(&map);
}

static gboolean publish(void *data) {
  AniCanvas *self = data;
  g_autofree char *readout = typeset_plain(readout_get_text(self->readout));
  self->publisher = 0;
  g_simple_action_set_state(self->map_action, map_panes(self));
  g_simple_action_set_state(self->readout_action, g_variant_new_string(readout));
  g_simple_action_set_state(self->ready_action, g_variant_new_boolean(is_ready(self)));
  return G_SOURCE_REMOVE;
}

void canvas_publish(AniCanvas *self) {
  if (!self->ready_action)
    return;
  if (!is_ready(self))
    g_simple_action_set_state(self->ready_action, g_variant_new_boolean(FALSE));
  if (!self->publisher)
    self->publisher = g_idle_add_full(G_PRIORITY_DEFAULT, publish, self, NULL);
}

static GSimpleAction *add_readout(GActionMap *window, const char *name, GVariant *state) {
  return g_object_ref(commands_add_readout(window, name, state));
}

void ani_canvas_add_actions(AniCanvas *self, GActionMap *window) {
  static const Command commands[] = {
      {"region", "s", G_CALLBACK(show_named_region), COMMAND_NEEDS_PROBLEM},
      {"zoom", "d", G_CALLBACK(zoom), COMMAND_NEEDS_LOOP},
      {"stretch", "d", G_CALLBACK(stretch), COMMAND_NEEDS_LOOP},
      {"place-goal", NULL, G_CALLBACK(place_goal_in_middle), COMMAND_NEEDS_LOOP},
  };
  commands_add(window, self->session, commands, G_N_ELEMENTS(commands), self);

  guint n_properties;
  g_autofree GParamSpec **properties =
      g_object_class_list_properties(G_OBJECT_GET_CLASS(self), &n_properties);
  for (guint i = 0; i < n_properties; i++) {
    const char *name = properties[i]->name;
    if (properties[i]->owner_type != ANI_TYPE_CANVAS || g_str_equal(name, "presentation"))
      continue;
    g_autoptr(GPropertyAction) action = g_property_action_new(name, self, name);
    g_action_map_add_action(window, G_ACTION(action));
  }
  self->map_action = add_readout(window, "canvas-map", map_panes(self));
  self->readout_action = add_readout(window, "canvas-readout", g_variant_new_string(""));
  self->ready_action = add_readout(window, "canvas-ready", g_variant_new_boolean(FALSE));
}
