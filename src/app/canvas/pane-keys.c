#include "pane-keys.h"

// In pixels; Shift takes the finer step.
#define GOAL_STEP 10.0
#define FINE_GOAL_STEP 1.0
#define PAN_STEP 40.0

#define ORBIT_STEP 0.1
#define ZOOM_STEP 2.0
#define RADIUS_STEP 1.25

// `direction` is in pixels, so y runs down.
static void press_arrow(AniPane *pane, AniViewing *viewing, const Figure *figure, Point direction,
                        GdkModifierType held) {
  bool pans = held & GDK_CONTROL_MASK;
  if (figure->scene->relief && !pans) {
    viewing_orbit(viewing, -ORBIT_STEP * direction.x, -ORBIT_STEP * direction.y);
  } else if (figure->goal && !pans) {
    double step = held & GDK_SHIFT_MASK ? FINE_GOAL_STEP : GOAL_STEP;
    Point centre = {figure->goal->centre.x + step * direction.x / figure->viewport.scale.x,
                    figure->goal->centre.y - step * direction.y / figure->viewport.scale.y};
    if (!ani_session_set_goal(viewing->session, centre, 0, NULL))
      gtk_widget_error_bell(GTK_WIDGET(pane));
  } else {
    viewing_pan(viewing, figure, (Point){-PAN_STEP * direction.x, -PAN_STEP * direction.y});
  }
}

static Point arrow_direction(guint key) {
  return (Point){(key == GDK_KEY_Right || key == GDK_KEY_KP_Right) -
                     (key == GDK_KEY_Left || key == GDK_KEY_KP_Left),
                 (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) -
                     (key == GDK_KEY_Up || key == GDK_KEY_KP_Up)};
}

static bool press_character(AniViewing *viewing, const Figure *figure, gunichar character) {
  switch (character) {
  case '+':
  case '=':
    viewing_zoom(viewing, figure, NULL, (Point){ZOOM_STEP, ZOOM_STEP});
    return true;
  case '-':
    viewing_zoom(viewing, figure, NULL, (Point){1 / ZOOM_STEP, 1 / ZOOM_STEP});
    return true;
  case 'y':
  case 'Y':
    viewing_zoom(viewing, figure, NULL, (Point){1, character == 'y' ? ZOOM_STEP : 1 / ZOOM_STEP});
    return true;
  case '0':
    viewing_show_region(viewing, (Box){0});
    return true;
  case '[':
  case ']':
    if (figure->goal)
      viewing_place_goal(viewing, figure->goal->centre,
                         figure->goal->radius * (character == ']' ? RADIUS_STEP : 1 / RADIUS_STEP));
    return true;
  default:
    return false;
  }
}

static gboolean press_key(GtkEventController *keys, guint key, G_GNUC_UNUSED guint code,
                          GdkModifierType held, AniViewing *viewing) {
  AniPane *pane = ANI_PANE(gtk_event_controller_get_widget(keys));
  Figure figure;
  if (held & GDK_ALT_MASK || !pane_get_figure(pane, &figure))
    return GDK_EVENT_PROPAGATE;
  // That of a compared run stays where it was.
  if (!pane_shows_present_run(pane))
    figure.goal = NULL;
  Point direction = arrow_direction(key);
  if (direction.x != 0 || direction.y != 0)
    press_arrow(pane, viewing, &figure, direction, held);
  else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !(held & GDK_CONTROL_MASK))
    viewing_place_goal(viewing, figure.viewport.centre, 0);
  else if (key == GDK_KEY_Escape && (viewing->picking_goal || viewing->drawing_cut))
    viewing_drop_tools(viewing);
  else // Ctrl with a letter is the window's.
    return !(held & GDK_CONTROL_MASK && g_unichar_isalpha(gdk_keyval_to_unicode(key))) &&
           press_character(viewing, &figure, gdk_keyval_to_unicode(key));
  return GDK_EVENT_STOP;
}

void pane_add_key_input(AniPane *pane, AniViewing *viewing) {
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect(keys, "key-pressed", G_CALLBACK(press_key), viewing);
  gtk_widget_add_controller(GTK_WIDGET(pane), keys);
}
