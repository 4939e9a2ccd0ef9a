#include "sketch-view.h"

#include "geometry.h"
#include "group-card.h"
#include "spelling.h"
#include "stroke.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define MARGIN 84      // pixels around the domain, for its names and for pulling it wider
#define LEAST_DRAG 4   // pixels
#define ZOOM_STEP 1.25 // for a notch of the wheel
#define MOST_ZOOM 1e4

// In the order of Tool.
static const char *const tool_words[] = {"select",     "box",         "x-line",   "y-line",
                                         "round-hole", "square-hole", "material", NULL};
static const char *const tool_hints[] = {
    N_("Click an edge to give it a condition. Drag a side, a grid line or a hole."),
    N_("Drag from one corner of the domain to the opposite one."),
    N_("Click where the line is to be. Conditions can change only at grid lines."),
    N_("Click where the line is to be. Conditions can change only at grid lines."),
    N_("Press at the centre of the hole, and drag to its rim."),
    N_("Drag from one corner of the hole to the opposite one."),
    N_("Drag from one corner of the material to the opposite one."),
};

enum {
  PROPERTY_TOOL = 1,
  PROPERTY_HINT,
};

struct _AniSketchView {
  GtkDrawingArea parent_instance;
  Stroke stroke;     // between drags it follows the pointer
  Box fitted;        // what the map was made for
  int width, height; // likewise
  bool is_seen;      // it has been drawn with this map
  double zoom;
  bool has_pointer, is_pressed, has_moved;
  Trace trace;
  Problem *preview; // what the stroke leads to, or NULL
  char *refusal;    // why it leads to nothing, or NULL
};

G_DEFINE_FINAL_TYPE(AniSketchView, ani_sketch_view, GTK_TYPE_DRAWING_AREA)

static const Problem *get_problem(AniSketchView *self) {
  return ani_edits_get_problem(self->stroke.edits);
}

static void show_news(AniSketchView *self) {
  g_object_notify(G_OBJECT(self), "hint");
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void drop_preview(AniSketchView *self) {
  g_clear_pointer(&self->trace.figures, g_free);
  g_clear_pointer(&self->preview, problem_unref);
  g_clear_pointer(&self->refusal, g_free);
}

// With the holes that wait outside it.
static Box find_extent(AniSketchView *self) {
  const GArray *holes = ani_edits_get_shapes(self->stroke.edits)->holes;
  Box box = get_problem(self)->equation->coarse->box;
  for (guint i = 0; i < holes->len; i++) {
    Box own = g_array_index(holes, HoleShape, i).box;
    box = (Box){{fmin(box.low.x, own.low.x), fmin(box.low.y, own.low.y)},
                {fmax(box.high.x, own.high.x), fmax(box.high.y, own.high.y)}};
  }
  return box;
}

static void fit(AniSketchView *self) {
  if (!get_problem(self))
    return;
  GtkWidget *widget = GTK_WIDGET(self);
  self->fitted = find_extent(self);
  self->zoom = 1;
  self->is_seen = false;
  self->width = gtk_widget_get_width(widget);
  self->height = gtk_widget_get_height(widget);
  self->stroke.map = sketch_map_fit(self->fitted, self->width, self->height, MARGIN);
  g_signal_emit_by_name(self, "mapped-anew");
}

// The list under the sketch comes and goes, and should not move what one is about to click.
static void follow_size(AniSketchView *self, int width, int height) {
  double bottom = sketch_map_to_pixel(self->stroke.map, self->fitted.low).y;
  bool may_stay = self->is_seen && width == self->width &&
                  abs(height - self->height) < 2 * MARGIN &&
                  (self->zoom != 1 || bottom + MARGIN / 2.0 <= height);
  if (!may_stay)
    fit(self);
}

// A grip does not outlast the shapes that it counts in.
static void follow_problem(AniSketchView *self) {
  self->is_pressed = false;
  self->stroke.grip.kind = GRIP_NOTHING;
  drop_preview(self);
  Box box = get_problem(self) ? find_extent(self) : self->fitted, was = self->fitted;
  if (box.low.x != was.low.x || box.low.y != was.low.y || box.high.x != was.high.x ||
      box.high.y != was.high.y)
    fit(self);
  show_news(self);
}

// The edge of the outline under the pointer, or −1.
static int find_edge(AniSketchView *self) {
  SketchMap map = self->stroke.map;
  double distance;
  int edge = stretch_nearest_edge(get_problem(self)->equation->coarse,
                                  sketch_map_to_plane(map, self->stroke.to), &distance);
  bool is_near = distance * fmin(map.scale.x, -map.scale.y) <= STROKE_REACH;
  return is_near && self->stroke.tool == TOOL_SELECT && self->stroke.grip.kind != GRIP_HOLE &&
                 self->stroke.grip.kind != GRIP_GOAL
             ? edge
             : -1;
}

static void draw_glows(AniSketchView *self, const Sketch *sketch) {
  AniEdits *edits = self->stroke.edits;
  const Stretch *selection = ani_edits_get_selection(edits);
  if (selection)
    sketch_draw_glow(sketch, selection->edges, 0.28);
  int edge = self->has_pointer ? find_edge(self) : -1;
  if (edge < 0)
    return;
  g_auto(Stretch) pointed = stretch_find(sketch->problem, ani_edits_get_shapes(edits), edge);
  sketch_draw_glow(sketch, pointed.edges, 0.12);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                 G_GNUC_UNUSED void *data) {
  AniSketchView *self = ANI_SKETCH_VIEW(area);
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(self)));
  double size = pango_font_description_get_size(font) / (double)PANGO_SCALE;
  Sketch sketch = {.cr = cr,
                   .problem = self->preview ? self->preview : get_problem(self),
                   .map = self->stroke.map,
                   .width = width,
                   .height = height,
                   .dark = adw_style_manager_get_dark(adw_style_manager_get_default()),
                   .type_size =
                       pango_font_description_get_size_is_absolute(font) ? size : size * 4 / 3};
  if (!sketch.problem)
    return;
  g_autoptr(Document) unfolded = self->preview ? fit_unfold(self->preview, NULL) : NULL;
  g_autoptr(Shapes) shapes = unfolded ? shapes_read(unfolded) : NULL;
  g_autoptr(GArray) misfits = fit_list_misfits(sketch.problem);
  self->is_seen = true;
  sketch_draw_domain(&sketch);
  sketch_draw_guides(&sketch, shapes ? shapes : ani_edits_get_shapes(self->stroke.edits), misfits);
  if (!self->preview)
    draw_glows(self, &sketch);
  sketch_draw_conditions(&sketch);
  if (!self->trace.figures)
    return;
  if (!self->preview)
    sketch_draw_outline(&sketch, self->trace.box, self->trace.is_round, self->refusal != NULL);
  sketch_draw_label(&sketch, self->trace.figures, (Point){width / 2.0, 1.2 * sketch.type_size});
}

static void update_preview(AniSketchView *self) {
  g_auto(Changes) changes = changes_new();
  Trace trace = stroke_list_changes(&self->stroke, &changes);
  if (g_strcmp0(trace.figures, self->trace.figures) == 0 &&
      (self->preview || self->refusal || !self->is_pressed)) {
    g_free(trace.figures);
    return;
  }
  drop_preview(self);
  self->trace = trace;
  g_autoptr(GError) error = NULL;
  if (trace.figures && self->is_pressed)
    self->preview =
        ani_edits_try(self->stroke.edits, changes_get(&changes), (int)changes.list->len, &error);
  self->refusal = error ? g_strdup(error->message) : NULL;
}

static const char *choose_cursor(AniSketchView *self) {
  Grip grip = self->stroke.grip;
  if (self->stroke.tool != TOOL_SELECT)
    return "crosshair";
  if (grip.kind == GRIP_HOLE || grip.kind == GRIP_GOAL ||
      (grip.lines[0] >= 0 && grip.lines[1] >= 0))
    return "move";
  if (find_edge(self) >= 0)
    return "pointer";
  return grip.kind == GRIP_LINES ? (grip.lines[0] >= 0 ? "ew-resize" : "ns-resize") : NULL;
}

static bool draws_lines(AniSketchView *self) {
  return self->stroke.tool == TOOL_X_LINE || self->stroke.tool == TOOL_Y_LINE;
}

static void hover(AniSketchView *self, double x, double y) {
  if (self->is_pressed || !get_problem(self))
    return;
  self->has_pointer = true;
  self->stroke.from = self->stroke.to = (Point){x, y};
  self->stroke.grip = grip_find(self->stroke.edits, self->stroke.map, self->stroke.to);
  if (draws_lines(self))
    update_preview(self);
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), choose_cursor(self));
  show_news(self);
}

static void leave(AniSketchView *self) {
  self->has_pointer = false;
  if (!self->is_pressed)
    drop_preview(self);
  show_news(self);
}

// Taking the focus applies what was typed into a field, and so comes first.
static void begin_drag(AniSketchView *self, double x, double y) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->is_pressed = false;
  hover(self, x, y);
  self->is_pressed = get_problem(self) != NULL;
  self->has_moved = false;
}

static void go_on_dragging(AniSketchView *self, double dx, double dy, GtkEventController *gesture) {
  if (!self->is_pressed)
    return;
  self->has_moved |= hypot(dx, dy) >= LEAST_DRAG;
  if (!self->has_moved)
    return;
  self->stroke.to = (Point){self->stroke.from.x + dx, self->stroke.from.y + dy};
  self->stroke.is_fine = gtk_event_controller_get_current_event_state(gesture) & GDK_SHIFT_MASK;
  update_preview(self);
  show_news(self);
}

// The selection is found again by its place, which must be on the edge itself.
static void select_edge(AniSketchView *self) {
  int edge = find_edge(self);
  Point place =
      edge >= 0 ? geometry_edge_point(get_problem(self)->equation->coarse, edge, 0.5) : (Point){0};
  ani_edits_select(self->stroke.edits, edge >= 0 ? &place : NULL);
}

static void apply(AniSketchView *self, const Changes *changes) {
  const ProblemChange *list = changes_get(changes);
  if (changes->list->len > 0 &&
      ani_edits_change_or_tell(self->stroke.edits, list, (int)changes->list->len)) {
    g_object_set(self, "tool", tool_words[TOOL_SELECT], NULL);
    g_signal_emit_by_name(self, "drawn", list[changes->list->len - 1].group);
  }
}

static void end_drag(AniSketchView *self, double dx, double dy, GtkEventController *gesture) {
  go_on_dragging(self, dx, dy, gesture);
  if (!self->is_pressed)
    return;
  self->is_pressed = false;
  drop_preview(self);
  g_auto(Changes) changes = changes_new();
  if (self->has_moved || draws_lines(self))
    g_free(stroke_list_changes(&self->stroke, &changes).figures);
  else if (self->stroke.tool == TOOL_SELECT)
    select_edge(self);
  apply(self, &changes);
  self->stroke.is_fine = false;
  hover(self, self->stroke.to.x, self->stroke.to.y);
}

static void remove_gripped(AniSketchView *self) {
  AniEdits *edits = self->stroke.edits;
  Grip grip = self->stroke.grip;
  if (grip.kind == GRIP_HOLE || grip.kind == GRIP_RIM) {
    group_remove(edits,
                 g_array_index(ani_edits_get_shapes(edits)->holes, HoleShape, grip.hole).group);
    return;
  }
  g_auto(Changes) changes = changes_new();
  for (int d = 0; d < 2; d++)
    if (grip_is_inner_line(edits, grip, d))
      changes_remove_line(&changes, edits, d, grip.lines[d]);
  apply(self, &changes);
}

static void on_right_click(AniSketchView *self, G_GNUC_UNUSED int n_presses, double x, double y) {
  hover(self, x, y);
  remove_gripped(self);
}

static gboolean on_key(AniSketchView *self, guint key) {
  if (key == GDK_KEY_Delete && self->has_pointer) {
    remove_gripped(self);
  } else if (key == GDK_KEY_Escape && (self->is_pressed || self->stroke.tool != TOOL_SELECT)) {
    g_object_set(self, "tool", tool_words[TOOL_SELECT], NULL);
  } else {
    return GDK_EVENT_PROPAGATE;
  }
  return GDK_EVENT_STOP;
}

static gboolean on_scroll(AniSketchView *self, G_GNUC_UNUSED double dx, double dy) {
  if (self->is_pressed)
    return GDK_EVENT_STOP;
  double factor = fmin(pow(ZOOM_STEP, -dy), MOST_ZOOM / self->zoom);
  SketchMap *map = &self->stroke.map;
  Point at = self->stroke.to;
  *map =
      (SketchMap){{at.x + factor * (map->origin.x - at.x), at.y + factor * (map->origin.y - at.y)},
                  {factor * map->scale.x, factor * map->scale.y}};
  self->zoom *= factor;
  if (self->zoom < 0.2 || fabs(self->zoom - 1) < 1e-6)
    fit(self);
  g_signal_emit_by_name(self, "mapped-anew");
  hover(self, at.x, at.y);
  return GDK_EVENT_STOP;
}

static const char *get_hint(AniSketchView *self) {
  Grip grip = self->stroke.grip;
  if (self->refusal)
    return self->refusal;
  if (self->is_pressed && self->has_moved)
    return _("Hold Shift for finer steps. Esc gives up.");
  if (self->stroke.tool == TOOL_SELECT && get_problem(self) &&
      !ani_edits_get_shapes(self->stroke.edits)->is_grid)
    return _("Click an edge to give it a condition.");
  if (self->stroke.tool != TOOL_SELECT || !self->has_pointer || !get_problem(self))
    return _(tool_hints[self->stroke.tool]);
  if (grip.kind == GRIP_HOLE)
    return _("Drag the hole to move it. A right click removes it.");
  if (grip.kind == GRIP_RIM)
    return _("Click the rim to give it a condition, or drag it to resize the hole.");
  if (grip_is_inner_line(self->stroke.edits, grip, 0) ||
      grip_is_inner_line(self->stroke.edits, grip, 1))
    return _("Drag the grid line to move it. A right click removes it.");
  return _(tool_hints[TOOL_SELECT]);
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec) {
  AniSketchView *self = ANI_SKETCH_VIEW(object);
  g_value_set_string(value, id == PROPERTY_TOOL ? tool_words[self->stroke.tool] : get_hint(self));
}

static void set_property(GObject *object, G_GNUC_UNUSED guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec) {
  AniSketchView *self = ANI_SKETCH_VIEW(object);
  self->stroke.tool = MAX(spelling_find(g_value_get_string(value), tool_words), 0);
  self->is_pressed = false;
  drop_preview(self);
  show_news(self);
}

static void finalize(GObject *object) {
  AniSketchView *self = ANI_SKETCH_VIEW(object);
  drop_preview(self);
  g_object_unref(self->stroke.edits);
  G_OBJECT_CLASS(ani_sketch_view_parent_class)->finalize(object);
}

static void ani_sketch_view_class_init(AniSketchViewClass *class) {
  GObjectClass *object = G_OBJECT_CLASS(class);
  object->finalize = finalize;
  object->get_property = get_property;
  object->set_property = set_property;
  g_object_class_install_property(
      object, PROPERTY_TOOL, g_param_spec_string("tool", NULL, NULL, "select", G_PARAM_READWRITE));
  g_object_class_install_property(object, PROPERTY_HINT,
                                  g_param_spec_string("hint", NULL, NULL, "", G_PARAM_READABLE));
  g_signal_new("drawn", ANI_TYPE_SKETCH_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               1, G_TYPE_STRING);
  g_signal_new("mapped-anew", ANI_TYPE_SKETCH_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void *add_controller(AniSketchView *self, void *controller, const char *signal,
                            GCallback handler) {
  g_signal_connect_swapped(controller, signal, handler, self);
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  return controller;
}

static void ani_sketch_view_init(AniSketchView *self) {
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  g_signal_connect(self, "resize", G_CALLBACK(follow_size), NULL);
  void *drag = add_controller(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(begin_drag));
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(go_on_dragging), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(end_drag), self);
  void *motion =
      add_controller(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(hover));
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(leave), self);
  gtk_gesture_single_set_button(
      add_controller(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_right_click)),
      GDK_BUTTON_SECONDARY);
  add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
  add_controller(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                 "scroll", G_CALLBACK(on_scroll));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Sketch of the problem"), -1);
}

GtkWidget *ani_sketch_view_new(AniEdits *edits) {
  AniSketchView *self =
      g_object_new(ANI_TYPE_SKETCH_VIEW, "focusable", TRUE, "vexpand", TRUE, "hexpand", TRUE, NULL);
  self->stroke.edits = g_object_ref(edits);
  g_signal_connect_object(edits, "changed", G_CALLBACK(follow_problem), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}

SketchMap ani_sketch_view_get_map(AniSketchView *self) {
  return self->stroke.map;
}
