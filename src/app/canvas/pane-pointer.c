#include "pane-pointer.h"

#include "overlay.h"

#include <math.h>

// In pixels.
#define REACH 11.0
#define LEAST_HANDLE_DISTANCE 26.0
#define LEAST_DRAG 3.0
#define LEAST_BOX 4.0
#define PIXELS_PER_NOTCH 25.0 // of a touchpad

#define ZOOM_PER_NOTCH 1.35
#define RADIANS_PER_PIXEL 0.008
// A cut line this near to level or upright, as a slope, is made exactly so.
#define SNAP_SLOPE 0.035

typedef enum {
  GRIP_NONE,
  GRIP_PAN,
  GRIP_ORBIT,
  GRIP_BOX,
  GRIP_GOAL,
  GRIP_RADIUS,
  GRIP_CUT,
  GRIP_PROBE,
} Grip;

typedef struct {
  Grip grip;
  bool moved;
  Point start, last; // pixels
  Point anchor;      // in the domain: where the goal was, or the end of the cut that stays
  double radius;     // of the goal at the start
  bool cut_reversed; // the cut's first end moves
} Drag;

// The pane keeps it, and all that it points to.
typedef struct {
  AniPane *pane;
  AniViewing *viewing;
  AniReadout *readout;
  Drag drag;
  double pinch; // the scale that the pinch has reached
} PointerInput;

static void zoom(PointerInput *self, const Point *pixel, Point factor) {
  Figure figure;
  if (pane_get_figure(self->pane, &figure))
    viewing_zoom(self->viewing, &figure, pixel, factor);
}

static double distance(Point a, Point b) {
  return hypot(a.x - b.x, a.y - b.y);
}

// On the goal's circle, but clear of its marker.
static Point radius_handle(const Figure *figure) {
  Point centre = viewport_to_pixel(&figure->viewport, figure->goal->centre);
  double radius = figure->goal->radius * figure->viewport.scale.x;
  return (Point){centre.x + fmax(radius, LEAST_HANDLE_DISTANCE * figure_line_width(figure)),
                 centre.y};
}

static Grip grip_on_goal(const Figure *figure, Point pixel) {
  const Viewport *viewport = &figure->viewport;
  double reach = REACH * figure_line_width(figure);
  double from_centre = distance(pixel, viewport_to_pixel(viewport, figure->goal->centre));
  double radii =
      distance(viewport_to_point(viewport, pixel), figure->goal->centre) / figure->goal->radius;
  if (from_centre <= reach)
    return GRIP_GOAL;
  if (distance(pixel, radius_handle(figure)) <= reach ||
      fabs(from_centre - from_centre / radii) <= reach / 2)
    return GRIP_RADIUS;
  return GRIP_NONE;
}

// That of a compared run stays where it was.
static bool offers_goal(const PointerInput *self, const Figure *figure) {
  return figure->goal && pane_shows_present_run(self->pane);
}

// What lies under the pointer to be dragged, with the anchor that the drag needs.
static Drag find_handle(const PointerInput *self, const Figure *figure, Point pixel) {
  Grip grip = offers_goal(self, figure) ? grip_on_goal(figure, pixel) : GRIP_NONE;
  if (grip != GRIP_NONE)
    return (Drag){grip, .anchor = figure->goal->centre, .radius = figure->goal->radius};
  const NamedSpan *cut = figure->cut;
  if (cut && distance(pixel, viewport_to_pixel(&figure->viewport, cut->to)) <= REACH)
    return (Drag){GRIP_CUT, .anchor = cut->from};
  if (cut && distance(pixel, viewport_to_pixel(&figure->viewport, cut->from)) <= REACH)
    return (Drag){GRIP_CUT, .anchor = cut->to, .cut_reversed = true};
  return (Drag){.grip = GRIP_PAN};
}

static Drag choose_drag(PointerInput *self, const Figure *figure, Point pixel, guint button,
                        GdkModifierType held) {
  Point point = viewport_to_point(&figure->viewport, pixel);
  if (figure->scene->relief)
    return (Drag){.grip = button == GDK_BUTTON_PRIMARY && !(held & GDK_SHIFT_MASK) ? GRIP_ORBIT
                                                                                   : GRIP_PAN};
  if (button != GDK_BUTTON_PRIMARY)
    return (Drag){.grip = button == GDK_BUTTON_SECONDARY ? GRIP_BOX : GRIP_PAN};
  if (held & GDK_ALT_MASK)
    return (Drag){GRIP_PROBE, .anchor = point};
  if (self->viewing->picking_goal || held & GDK_CONTROL_MASK)
    return (Drag){GRIP_GOAL, .moved = true, .anchor = point};
  if (self->viewing->drawing_cut || held & GDK_SHIFT_MASK)
    return (Drag){GRIP_CUT, .anchor = point};
  return find_handle(self, figure, pixel);
}

static void update_cursor(PointerInput *self, Point pixel) {
  static const char *const cursors[] = {
      [GRIP_PAN] = "grabbing",    [GRIP_ORBIT] = "grabbing",    [GRIP_BOX] = "crosshair",
      [GRIP_GOAL] = "move",       [GRIP_RADIUS] = "col-resize", [GRIP_CUT] = "crosshair",
      [GRIP_PROBE] = "crosshair",
  };
  Grip grip = self->drag.grip;
  Figure figure;
  if (grip == GRIP_NONE && pane_get_figure(self->pane, &figure)) {
    grip = choose_drag(self, &figure, pixel, GDK_BUTTON_PRIMARY, 0).grip;
    if (grip == GRIP_PAN || grip == GRIP_ORBIT)
      grip = GRIP_NONE;
  }
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self->pane), cursors[grip]);
}

static void move_cut(PointerInput *self, const Viewport *viewport, Point pixel) {
  const Drag *drag = &self->drag;
  Point fixed = viewport_to_pixel(viewport, drag->anchor), end = viewport_to_point(viewport, pixel);
  if (distance(fixed, pixel) < LEAST_DRAG)
    return;
  if (fabs(pixel.y - fixed.y) < SNAP_SLOPE * fabs(pixel.x - fixed.x))
    end.y = drag->anchor.y;
  else if (fabs(pixel.x - fixed.x) < SNAP_SLOPE * fabs(pixel.y - fixed.y))
    end.x = drag->anchor.x;
  NamedSpan cut = {NULL, drag->cut_reversed ? end : drag->anchor,
                   drag->cut_reversed ? drag->anchor : end};
  ani_session_set_cut(self->viewing->session, &cut);
}

static void follow(PointerInput *self, const Figure *figure, Point pixel) {
  const Viewport *viewport = &figure->viewport;
  const Drag *drag = &self->drag;
  Point step = {pixel.x - drag->last.x, pixel.y - drag->last.y};
  Point start = viewport_to_point(viewport, drag->start), now = viewport_to_point(viewport, pixel);
  switch (drag->grip) {
  case GRIP_PAN:
    viewing_pan(self->viewing, figure, step);
    break;
  case GRIP_ORBIT:
    viewing_orbit(self->viewing, -RADIANS_PER_PIXEL * step.x, RADIANS_PER_PIXEL * step.y);
    break;
  case GRIP_GOAL:
    ani_session_drag_goal(
        self->viewing->session,
        (Point){drag->anchor.x + now.x - start.x, drag->anchor.y + now.y - start.y}, 0);
    break;
  case GRIP_RADIUS:
    if (distance(pixel, viewport_to_pixel(viewport, drag->anchor)) > LEAST_DRAG)
      ani_session_drag_goal(self->viewing->session, drag->anchor,
                            drag->radius * distance(now, drag->anchor) /
                                distance(start, drag->anchor));
    break;
  case GRIP_CUT:
    move_cut(self, viewport, pixel);
    break;
  default:
    gtk_widget_queue_draw(GTK_WIDGET(self->pane));
  }
}

static void begin_drag(GtkGestureDrag *gesture, double x, double y, PointerInput *self) {
  Point pixel = {x, y};
  Figure figure;
  gtk_widget_grab_focus(GTK_WIDGET(self->pane));
  if (!pane_get_figure(self->pane, &figure))
    return;
  self->drag = choose_drag(
      self, &figure, pixel, gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)),
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)));
  self->drag.start = self->drag.last = pixel;
  if (self->drag.moved && !ani_session_drag_goal(self->viewing->session, self->drag.anchor, 0)) {
    // Asking again outside a drag brings the reason to the user.
    viewing_place_goal(self->viewing, self->drag.anchor, 0);
    self->drag.grip = GRIP_NONE;
  }
  update_cursor(self, pixel);
}

static void update_drag(PointerInput *self, double dx, double dy) {
  Drag *drag = &self->drag;
  Point pixel = {drag->start.x + dx, drag->start.y + dy};
  Figure figure;
  drag->moved |= hypot(dx, dy) >= LEAST_DRAG;
  if (drag->grip == GRIP_NONE || !drag->moved || !pane_get_figure(self->pane, &figure))
    return;
  readout_leave(self->readout, self->pane);
  pane_set_dragged(self->pane, true);
  follow(self, &figure, pixel);
  drag->last = pixel;
}

static Rect dragged_box(const Drag *drag) {
  return (Rect){fmin(drag->start.x, drag->last.x), fmin(drag->start.y, drag->last.y),
                fabs(drag->last.x - drag->start.x), fabs(drag->last.y - drag->start.y)};
}

// The box comes to fill the frame; in its true shape, unless that would leave the frame half empty.
static void zoom_to_box(PointerInput *self, const Figure *figure, Rect box) {
  const Rect *frame = &figure->viewport.frame;
  Point factor = {frame->width / box.width, frame->height / box.height};
  if (factor.x < 3 * factor.y && factor.y < 3 * factor.x)
    factor.x = factor.y = fmin(factor.x, factor.y);
  viewing_pan(self->viewing, figure,
              (Point){frame->x + frame->width / 2 - box.x - box.width / 2,
                      frame->y + frame->height / 2 - box.y - box.height / 2});
  zoom(self, NULL, factor);
}

static void end_drag(PointerInput *self) {
  Drag drag = self->drag;
  Rect box = dragged_box(&drag);
  Figure figure;
  self->drag.grip = GRIP_NONE;
  if (drag.grip == GRIP_GOAL || drag.grip == GRIP_RADIUS)
    ani_session_end_drag(self->viewing->session);
  if (drag.grip == GRIP_BOX && fmin(box.width, box.height) >= LEAST_BOX &&
      pane_get_figure(self->pane, &figure))
    zoom_to_box(self, &figure, box);
  if (drag.grip == GRIP_PROBE && !drag.moved)
    gtk_widget_activate_action(GTK_WIDGET(self->pane), "win.add-probe", "(dd)", drag.anchor.x,
                               drag.anchor.y);
  if (drag.moved && (drag.grip == GRIP_GOAL || drag.grip == GRIP_CUT))
    viewing_drop_tools(self->viewing);
  update_cursor(self, drag.last);
  pane_set_dragged(self->pane, false);
}

static void move_pointer(PointerInput *self, double x, double y) {
  if (self->drag.grip != GRIP_NONE)
    return;
  pane_point_at(self->pane, (Point){x, y});
  update_cursor(self, (Point){x, y});
}

static void leave(PointerInput *self) {
  readout_leave(self->readout, self->pane);
}

// With Shift, some systems turn the wheel's vertical steps into horizontal ones.
static gboolean scroll(GtkEventControllerScroll *controller, double dx, double dy,
                       PointerInput *self) {
  bool y_alone = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller)) &
                 GDK_SHIFT_MASK;
  double notches = y_alone ? dx + dy : dy;
  if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE)
    notches /= PIXELS_PER_NOTCH;
  double factor = pow(ZOOM_PER_NOTCH, -notches);
  if (self->drag.grip == GRIP_NONE || self->drag.grip == GRIP_PAN)
    zoom(self, readout_get_pointer(self->readout, self->pane),
         (Point){y_alone ? 1 : factor, factor});
  return GDK_EVENT_STOP;
}

static void begin_pinch(PointerInput *self) {
  end_drag(self);
  self->pinch = 1;
}

static void pinch(GtkGesture *gesture, double scale, PointerInput *self) {
  Point middle;
  if (scale > 0 && gtk_gesture_get_bounding_box_center(gesture, &middle.x, &middle.y)) {
    zoom(self, &middle, (Point){scale / self->pinch, scale / self->pinch});
    self->pinch = scale;
  }
}

static bool offers_radius(const PointerInput *self, const Figure *figure) {
  if (!offers_goal(self, figure) || figure->scene->relief ||
      !rect_contains(figure->viewport.frame, radius_handle(figure)))
    return false;
  Point centre = viewport_to_pixel(&figure->viewport, figure->goal->centre);
  const Point *pointer = readout_get_pointer(self->readout, self->pane);
  return self->drag.grip == GRIP_RADIUS ||
         (pointer && distance(*pointer, centre) < radius_handle(figure).x - centre.x + 4 * REACH);
}

// The handle of the goal's radius, and the box of a zoom.
static void draw_grips(PointerInput *self, cairo_t *cr, const Figure *figure) {
  Rgb accent = palette_get(figure->look.dark)->accent;
  if (self->drag.grip == GRIP_BOX) {
    Rect box = dragged_box(&self->drag);
    cairo_rectangle(cr, round(box.x) + 0.5, round(box.y) + 0.5, round(box.width),
                    round(box.height));
    palette_set_source(cr, accent, 0.2);
    cairo_fill_preserve(cr);
    palette_set_source(cr, accent, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
  }
  if (offers_radius(self, figure))
    overlay_draw_dot(cr, radius_handle(figure), 3.5 * figure_line_width(figure), accent);
}

void pane_add_pointer_input(AniPane *pane, AniViewing *viewing, AniReadout *readout) {
  PointerInput *self = g_new(PointerInput, 1);
  *self = (PointerInput){.pane = pane, .viewing = viewing, .readout = readout};
  g_object_set_data_full(G_OBJECT(pane), "pointer-input", self, g_free);
  g_signal_connect_swapped(pane, "draw-grips", G_CALLBACK(draw_grips), self);

  GtkGesture *drag = gtk_gesture_drag_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
  g_signal_connect(drag, "drag-begin", G_CALLBACK(begin_drag), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(update_drag), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(end_drag), self);
  gtk_widget_add_controller(GTK_WIDGET(pane), GTK_EVENT_CONTROLLER(drag));

  GtkGesture *fingers = gtk_gesture_zoom_new();
  g_signal_connect_swapped(fingers, "begin", G_CALLBACK(begin_pinch), self);
  g_signal_connect(fingers, "scale-changed", G_CALLBACK(pinch), self);
  gtk_widget_add_controller(GTK_WIDGET(pane), GTK_EVENT_CONTROLLER(fingers));

  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect_swapped(motion, "enter", G_CALLBACK(move_pointer), self);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(move_pointer), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(leave), self);
  gtk_widget_add_controller(GTK_WIDGET(pane), motion);

  GtkEventController *wheel =
      gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  g_signal_connect(wheel, "scroll", G_CALLBACK(scroll), self);
  gtk_widget_add_controller(GTK_WIDGET(pane), wheel);
}
