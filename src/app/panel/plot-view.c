#include "plot-view.h"

#include "observe.h"
#include "panel-widgets.h"
#include "plot-draw.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define ZOOM_STEP 1.6
#define PAN_STEP 0.15 // of what is shown
#define CLICK_SLACK 4 // pixels that the pointer may move in a click

// In pixels: a plot of this size has type as large as the widget's.
#define ROOMY_WIDTH 430
#define ROOMY_HEIGHT 295

struct _AniPlotView {
  GtkDrawingArea parent;
  AniPlotBoard *board;
  AniSession *session;
  PlotSlot slot;
  Plot *plot;         // made when it is needed
  PlotLayout *layout; // likewise
  Point pointer;      // NAN when it is elsewhere
  Range grabbed;      // what was shown when a drag began
};

G_DEFINE_FINAL_TYPE(AniPlotView, ani_plot_view, GTK_TYPE_DRAWING_AREA)

static PlotKind get_kind(AniPlotView *self) {
  return ani_plot_board_get_kind(self->board, self->slot);
}

static void forget_plot(AniPlotView *self) {
  g_clear_pointer(&self->layout, plot_layout_free);
  g_clear_pointer(&self->plot, plot_free);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_board_changed(AniPlotView *self, guint uses) {
  if (get_kind(self) < PLOT_N_KINDS && plot_kind_info(get_kind(self))->uses & uses)
    forget_plot(self);
}

static void on_kind_changed(AniPlotView *self) {
  forget_plot(self);
  if (get_kind(self) == PLOT_N_KINDS)
    return;
  const PlotKindInfo *info = plot_kind_info(get_kind(self));
  g_autofree char *help = typeset_plain(_(info->help));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(info->label), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help, -1);
}

// The type grows with the picture, within limits that the widget's font sets.
static PlotStyle find_style(GtkWidget *widget) {
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(widget));
  double size = pango_units_to_double(pango_font_description_get_size(font));
  if (!pango_font_description_get_size_is_absolute(font))
    size *= 96.0 / 72;
  double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
  return (PlotStyle){
      width, height,
      round(size * CLAMP(fmin(width / ROOMY_WIDTH, height / ROOMY_HEIGHT), 0.75, 1.1)),
      .dark = adw_style_manager_get_dark(adw_style_manager_get_default())};
}

// NULL if the slot holds no plot.
static const PlotLayout *get_layout(AniPlotView *self) {
  if (get_kind(self) == PLOT_N_KINDS)
    return NULL;
  if (!self->plot)
    self->plot = ani_plot_board_build(self->board, get_kind(self), false);
  PlotStyle style = find_style(GTK_WIDGET(self));
  const PlotStyle *old = self->layout ? &self->layout->style : NULL;
  if (!old || old->width != style.width || old->height != style.height ||
      old->type_size != style.type_size || old->dark != style.dark) {
    // Of the kind that GTK draws on, so that text is measured as it will be set.
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    plot_layout_free(self->layout);
    self->layout = plot_layout_new(self->plot, cr, style);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
  }
  return self->layout;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
                 G_GNUC_UNUSED int height, G_GNUC_UNUSED void *data) {
  AniPlotView *self = ANI_PLOT_VIEW(area);
  const PlotLayout *layout = get_layout(self);
  if (!layout)
    return;
  plot_draw(layout, cr);
  PlotHit hit = plot_layout_hit(layout, self->pointer.x, self->pointer.y);
  if (hit.point)
    plot_draw_hit(layout, cr, hit);
}

static void on_motion(AniPlotView *self, double x, double y) {
  self->pointer = (Point){x, y};
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(AniPlotView *self) {
  on_motion(self, NAN, NAN);
}

static Range get_extent(AniPlotView *self) {
  return plot_kind_extent(get_kind(self), self->session);
}

// `shift` is a share of `shown`. False if the plot cannot be zoomed.
static bool zoom(AniPlotView *self, Range shown, double pivot, double factor, double shift) {
  if (range_is_empty(get_extent(self)))
    return false;
  shift *= shown.high - shown.low;
  ani_plot_board_set_zoom(self->board, get_kind(self),
                          range_zoom(shown, get_extent(self), pivot, factor, shift));
  return true;
}

static gboolean on_scroll(AniPlotView *self, G_GNUC_UNUSED double dx, double dy,
                          GtkEventControllerScroll *controller) {
  const PlotLayout *layout = get_layout(self);
  if (!layout || !plot_layout_contains(layout, self->pointer.x, self->pointer.y))
    return FALSE;
  if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE)
    dy /= 40; // pixels of a touchpad, not notches of a wheel
  return zoom(self, layout->spans[PLOT_X], plot_layout_value(layout, PLOT_X, self->pointer.x),
              pow(ZOOM_STEP, -dy), 0);
}

static void on_drag_begin(AniPlotView *self) {
  const PlotLayout *layout = get_layout(self);
  if (layout)
    self->grabbed = layout->spans[PLOT_X];
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(AniPlotView *self, double dx) {
  const PlotLayout *layout = get_layout(self);
  if (layout)
    zoom(self, self->grabbed, self->grabbed.low, 1, -dx / layout->area.width);
}

static void on_drag_end(AniPlotView *self, double dx, double dy, GtkGestureDrag *drag) {
  const PlotLayout *layout = get_layout(self);
  double x, y;
  if (!layout || hypot(dx, dy) > CLICK_SLACK || !gtk_gesture_drag_get_start_point(drag, &x, &y))
    return;
  PlotHit hit = plot_layout_hit(layout, x, y);
  if (hit.point && plot_kind_is_over_time(get_kind(self)))
    ani_session_set_time(self->session, plot_layout_value(layout, PLOT_X, x));
  else if (hit.point && hit.point->loop > 0)
    ani_comparison_show_loop(ani_plot_board_get_comparison(self->board), hit.series->compared,
                             hit.point->loop - 1, NULL);
}

static void on_pressed(AniPlotView *self, int n_presses) {
  if (n_presses == 2 && get_kind(self) < PLOT_N_KINDS) {
    self->grabbed = get_extent(self);
    ani_plot_board_set_zoom(self->board, get_kind(self), (Range){0});
  }
}

static bool move(AniPlotView *self, Range shown, int direction) {
  if (zoom(self, shown, shown.low, 1, direction * PAN_STEP))
    return true;
  int n_loops, index = ani_session_get_shown_index(self->session) + direction;
  ani_session_get_loops(self->session, &n_loops);
  if (index >= 0 && index < n_loops)
    ani_session_show(self->session, index);
  return true;
}

static gboolean on_key(AniPlotView *self, guint key, G_GNUC_UNUSED guint code,
                       GdkModifierType modifiers) {
  const PlotLayout *layout = get_layout(self);
  if (!layout || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  Range shown = layout->spans[PLOT_X];
  double middle = (shown.low + shown.high) / 2;
  switch (key) {
  case GDK_KEY_Left:
    return move(self, shown, -1);
  case GDK_KEY_Right:
    return move(self, shown, 1);
  case GDK_KEY_plus:
  case GDK_KEY_equal:
  case GDK_KEY_KP_Add:
    return zoom(self, shown, middle, ZOOM_STEP, 0);
  case GDK_KEY_minus:
  case GDK_KEY_KP_Subtract:
    return zoom(self, shown, middle, 1 / ZOOM_STEP, 0);
  case GDK_KEY_0:
  case GDK_KEY_KP_0:
    return zoom(self, get_extent(self), middle, 1, 0);
  default:
    return FALSE;
  }
}

static void finalize(GObject *object) {
  AniPlotView *self = ANI_PLOT_VIEW(object);
  plot_layout_free(self->layout);
  plot_free(self->plot);
  g_object_unref(self->board);
  G_OBJECT_CLASS(ani_plot_view_parent_class)->finalize(object);
}

static void ani_plot_view_class_init(AniPlotViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void ani_plot_view_init(AniPlotView *self) {
  self->pointer = (Point){NAN, NAN};
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  GtkEventController *motion = panel_add_controller(self, gtk_event_controller_motion_new());
  observe(motion, "enter", on_motion, self);
  observe(motion, "motion", on_motion, self);
  observe(motion, "leave", on_leave, self);
  GtkEventController *drag = panel_add_controller(self, gtk_gesture_drag_new());
  observe(drag, "drag-begin", on_drag_begin, self);
  observe(drag, "drag-update", on_drag_update, self);
  observe(drag, "drag-end", on_drag_end, self);
  observe(panel_add_controller(self, gtk_gesture_click_new()), "pressed", on_pressed, self);
  observe(panel_add_controller(self, gtk_event_controller_key_new()), "key-pressed", on_key, self);
  observe(panel_add_controller(
              self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL)),
          "scroll", on_scroll, self);
  observe(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
}

GtkWidget *ani_plot_view_new(AniPlotBoard *board, PlotSlot slot) {
  AniPlotView *self = g_object_new(ANI_TYPE_PLOT_VIEW, "focusable", TRUE, "vexpand", TRUE,
                                   "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  self->board = g_object_ref(board);
  self->session = ani_plot_board_get_session(board);
  self->slot = slot;
  observe(board, "notify", on_kind_changed, self);
  observe(board, "changed", on_board_changed, self);
  on_kind_changed(self);
  return GTK_WIDGET(self);
}
