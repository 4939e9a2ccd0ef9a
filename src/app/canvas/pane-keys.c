// What the keyboard does to the pane that has the focus.
#include "canvas-private.h"

// In pixels; Shift takes the finer step.
#define GOAL_STEP 10.0
#define FINE_GOAL_STEP 1.0
#define PAN_STEP 40.0

#define ORBIT_STEP 0.1
#define ZOOM_STEP 2.0
#define RADIUS_STEP 1.25

// `direction` is in pixels, so y runs down.
static void press_arrow(AniPane *self, const Figure *figure, Point direction,
                        GdkModifierType held) {
  AniCanvas *canvas = self->canvas;
  bool pans = held & GDK_CONTROL_MASK;
  if (figure->scene->relief && !pans) {
    camera_orbit(&canvas->camera, -ORBIT_STEP * direction.x, -ORBIT_STEP * direction.y);
    canvas_redraw(canvas);
  } else if (figure->goal && !pans) {
    double step = held & GDK_SHIFT_MASK ? FINE_GOAL_STEP : GOAL_STEP;
    Point centre = {figure->goal->centre.x + step * direction.x / figure->viewport.scale.x,
                    figure->goal->centre.y - step * direction.y / figure->viewport.scale.y};
    if (!ani_session_set_goal(canvas->session, centre, 0, NULL))
      gtk_widget_error_bell(GTK_WIDGET(self));
  } else {
    canvas_pan(self, (Point){-PAN_STEP * direction.x, -PAN_STEP * direction.y});
  }
}

static Point arrow_direction(guint key) {
  return (Point){(key == GDK_KEY_Right || key == GDK_KEY_KP_Right) -
                     (key == GDK_KEY_Left || key == GDK_KEY_KP_Left),
                 (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) -
                     (key == GDK_KEY_Up || key == GDK_KEY_KP_Up)};
}

static bool press_character(AniPane *self, const Figure *figure, gunichar character) {
  switch (character) {
  case '+':
  case '=':
    canvas_zoom(self, NULL, (Point){ZOOM_STEP, ZOOM_STEP});
    return true;
  case '-':
    canvas_zoom(self, NULL, (Point){1 / ZOOM_STEP, 1 / ZOOM_STEP});
    return true;
  case 'y':
  case 'Y':
    canvas_zoom(self, NULL, (Point){1, character == 'y' ? ZOOM_STEP : 1 / ZOOM_STEP});
    return true;
  case '0':
    canvas_show_region(self->canvas, (Box){0});
    return true;
  case '[':
  case ']':
    if (figure->goal)
      canvas_place_goal(self->canvas, figure->goal->centre,
                        figure->goal->radius * (character == ']' ? RADIUS_STEP : 1 / RADIUS_STEP));
    return true;
  default:
    return false;
  }
}

static gboolean press_key(AniPane *self, guint key, G_GNUC_UNUSED guint code,
                          GdkModifierType held) {
  Figure figure;
  if (held & GDK_ALT_MASK || !pane_get_figure(self, &figure))
    return GDK_EVENT_PROPAGATE;
  Point direction = arrow_direction(key);
  if (direction.x != 0 || direction.y != 0)
    press_arrow(self, &figure, direction, held);
  else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !(held & GDK_CONTROL_MASK))
    canvas_place_goal(self->canvas, figure.viewport.centre, 0);
  else if (key == GDK_KEY_Escape && (self->canvas->picking_goal || self->canvas->drawing_cut))
    canvas_drop_tools(self->canvas);
  else // Ctrl with a letter is the window's.
    return !(held & GDK_CONTROL_MASK && g_unichar_isalpha(gdk_keyval_to_unicode(key))) &&
           press_character(self, &figure, gdk_keyval_to_unicode(key));
  return GDK_EVENT_STOP;
}

static void become_active(AniPane *self) {
  for (int i = 0; i < self->canvas->n_panes; i++)
    if (self->canvas->panes[i] == self)
      self->canvas->active = i;
}

void pane_add_key_input(AniPane *self) {
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "enter", G_CALLBACK(become_active), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
}
