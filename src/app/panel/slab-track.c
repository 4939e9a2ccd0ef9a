#include "slab-track.h"

#include "mesh-strip.h"
#include "observe.h"
#include "outdated.h"
#include "panel-widgets.h"
#include "phrases.h"
#include "slab-strip.h"
#include "typeset.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define MARGIN 6 // pixels beside the strip, for the handle
#define MESH_STRIP_HEIGHT 5
#define GAP 2
#define LONG_STEP 10

struct _AniSlabTrack {
  GtkDrawingArea parent;
  AniSession *session;
};

G_DEFINE_FINAL_TYPE(AniSlabTrack, ani_slab_track, GTK_TYPE_DRAWING_AREA)

double slab_track_end_time(AniSession *session) {
  const Loop *loop = ani_session_get_shown(session);
  return loop ? loop->plan->problem->equation->end_time : 0;
}

void slab_track_step(AniSession *session, int n_slabs) {
  double end_time = slab_track_end_time(session);
  if (end_time == 0 || n_slabs == 0)
    return;
  const TimeGrid *times = ani_session_get_shown(session)->plan->times;
  double fraction = ani_session_get_time(session) / end_time;
  gint64 node = time_grid_find(times, fraction) + 1;
  // From within a slab, its own end is the first step on.
  if (n_slabs > 0 && times->nodes[node] - fraction > 1e-3 * time_grid_step(times, (int)node - 1))
    node--;
  ani_session_set_time(session, end_time * times->nodes[CLAMP(node + n_slabs, 0, times->n_slabs)]);
}

static int strip_width(AniSlabTrack *self) {
  return MAX(gtk_widget_get_width(GTK_WIDGET(self)) - 2 * MARGIN, 1);
}

static double fraction_at(AniSlabTrack *self, double x) {
  return CLAMP((x - MARGIN) / strip_width(self), 0, 1);
}

static void draw_handle(cairo_t *cr, double x, int height, const Palette *palette) {
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_move_to(cr, x, 4);
  cairo_line_to(cr, x, height - 4);
  cairo_set_line_width(cr, 7);
  palette_set_source(cr, palette->background, 1);
  cairo_stroke_preserve(cr);
  cairo_set_line_width(cr, 4);
  palette_set_source(cr, palette->ink, 1);
  cairo_stroke(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, int height,
                 G_GNUC_UNUSED void *data) {
  AniSlabTrack *self = ANI_SLAB_TRACK(area);
  double end_time = slab_track_end_time(self->session);
  if (end_time == 0)
    return;
  bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  const Loop *loop = ani_session_get_shown(self->session);
  const Marks *marks = ani_session_get_marks(self->session);
  double time = ani_session_get_time(self->session);
  int above = height - MESH_STRIP_HEIGHT - 2 * GAP - 1;
  cairo_translate(cr, MARGIN, 1);
  slab_strip_draw(cr, loop, marks, strip_width(self), above, dark);
  cairo_save(cr);
  cairo_translate(cr, 0, above + GAP);
  mesh_strip_draw(cr, loop, marks, time, strip_width(self), MESH_STRIP_HEIGHT, dark);
  cairo_restore(cr);
  draw_handle(cr, round(strip_width(self) * time / end_time), above + GAP, palette_get(dark));
}

static void on_drag(AniSlabTrack *self, G_GNUC_UNUSED double a, G_GNUC_UNUSED double b,
                    GtkGesture *drag) {
  double x, y;
  gtk_widget_grab_focus(GTK_WIDGET(self));
  gtk_gesture_set_state(drag, GTK_EVENT_SEQUENCE_CLAIMED);
  if (gtk_gesture_get_point(drag, gtk_gesture_get_last_updated_sequence(drag), &x, &y))
    ani_session_set_time(self->session, fraction_at(self, x) * slab_track_end_time(self->session));
}

static gboolean on_scroll(AniSlabTrack *self, G_GNUC_UNUSED double dx, double dy) {
  slab_track_step(self->session, -(int)dy);
  return TRUE;
}

static gboolean on_key(AniSlabTrack *self, guint key, G_GNUC_UNUSED guint code,
                       GdkModifierType modifiers) {
  int length = modifiers & GDK_SHIFT_MASK ? LONG_STEP : 1;
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    slab_track_step(self->session, key == GDK_KEY_Left ? -length : length);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    slab_track_step(self->session, key == GDK_KEY_Home ? G_MININT : G_MAXINT);
  else if (key == GDK_KEY_space)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.play", NULL);
  else
    return FALSE;
  return TRUE;
}

static char *describe_slab(const Loop *loop, int slab, bool marked) {
  const TimeGrid *times = loop->plan->times;
  double end_time = loop->plan->problem->equation->end_time;
  double step = end_time * time_grid_step(times, slab);
  g_autofree char *number = typeset_count(slab + 1), *count = typeset_count(times->n_slabs);
  g_autofree char *from = typeset_resolved(end_time * times->nodes[slab], step / 10);
  g_autofree char *to = typeset_resolved(end_time * times->nodes[slab + 1], step / 10);
  g_autofree char *tau = typeset_brief(step, 3),
                  *eta = typeset_number(loop->indicators->eta_tau[slab], 3);
  g_autofree char *heading = g_markup_printf_escaped(_("Slab %s of %s"), number, count);
  return g_strdup_printf(
      "<b>%s</b>\n%s &lt; <i>t</i> ≤ %s\nτ = %s\nη<sub>τ</sub> = %s\n%s", heading, from, to, tau,
      eta,
      marked ? _("It has a cap: the next loop halves this slab.")
             : _("The stronger the colour, the larger η<sub>τ</sub> against the whole error."));
}

static char *describe_mesh(const Plan *plan, const Marks *marks, double t) {
  int k = plan_find_epoch(plan, t);
  const Epoch *epoch = &plan->epochs[k];
  g_autofree char *heading = g_markup_printf_escaped(_("Mesh %d of %d"), k + 1, plan->n_epochs);
  g_autofree char *cells = typeset_count(epoch->mesh->n_cells), *slabs = phrase_slabs(plan, epoch);
  // Translators: the second %s is such as “slabs 5–8”.
  g_autofree char *size = g_strdup_printf(_("%s cells, for %s"), cells, slabs);
  bool halved = marks_at(marks, plan, t)->slabs.n_slabs < epoch->n_slabs;
  return g_strdup_printf("<b>%s</b>\n%s\n%s", heading, size,
                         halved ? _("At the tick, the next loop makes two meshes of this one.")
                                : _("The band below the slabs has a piece for each mesh."));
}

static gboolean query_tooltip(GtkWidget *widget, int x, G_GNUC_UNUSED int y, gboolean by_keyboard,
                              GtkTooltip *tooltip) {
  AniSlabTrack *self = ANI_SLAB_TRACK(widget);
  double end_time = slab_track_end_time(self->session);
  if (end_time == 0)
    return FALSE;
  const Loop *loop = ani_session_get_shown(self->session);
  const Marks *marks = ani_session_get_marks(self->session);
  double t = by_keyboard ? ani_session_get_time(self->session) : fraction_at(self, x) * end_time;
  int slab = plan_find_slab(loop->plan, t);
  g_autofree char *of_slab = describe_slab(loop, slab, marks->slabs[slab]);
  g_autofree char *of_mesh = describe_mesh(loop->plan, marks, t);
  g_autofree char *markup = g_strjoin("\n\n", of_slab, of_mesh, NULL);
  gtk_tooltip_set_markup(tooltip, markup);
  return TRUE;
}

static void update(AniSlabTrack *self) {
  gtk_accessible_update_property(
      GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, 0.0,
      GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, slab_track_end_time(self->session),
      GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, ani_session_get_time(self->session), -1);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void finalize(GObject *object) {
  g_object_unref(ANI_SLAB_TRACK(object)->session);
  G_OBJECT_CLASS(ani_slab_track_parent_class)->finalize(object);
}

static void ani_slab_track_class_init(AniSlabTrackClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "slabtrack");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void ani_slab_track_init(AniSlabTrack *self) {
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Time"),
                                 -1);
  GtkEventController *drag = panel_add_controller(self, gtk_gesture_drag_new());
  observe(drag, "drag-begin", on_drag, self);
  observe(drag, "drag-update", on_drag, self);
  GtkEventController *scroll = gtk_event_controller_scroll_new(
      GTK_EVENT_CONTROLLER_SCROLL_VERTICAL | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);
  observe(panel_add_controller(self, scroll), "scroll", on_scroll, self);
  observe(panel_add_controller(self, gtk_event_controller_key_new()), "key-pressed", on_key, self);
  observe(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
}

GtkWidget *ani_slab_track_new(AniSession *session) {
  AniSlabTrack *self = g_object_new(ANI_TYPE_SLAB_TRACK, "focusable", TRUE, "hexpand", TRUE,
                                    "has-tooltip", TRUE, NULL);
  self->session = g_object_ref(session);
  observe(session, "shown-changed", update, self);
  observe(session, "marks-changed", update, self);
  observe(session, "time-changed", update, self);
  fade_while_previewing(GTK_WIDGET(self), session);
  return GTK_WIDGET(self);
}
