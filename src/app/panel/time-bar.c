#include "time-bar.h"

#include "commands.h"
#include "observe.h"
#include "panel-widgets.h"
#include "phrases.h"
#include "slab-track.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PLAY_SECONDS 6.0   // from 0 to T
#define LONGEST_FRAME 0.25 // seconds; a slower frame makes the film last longer

struct _AniTimeBar {
  GtkWidget parent;
  AniSession *session;
  GSimpleAction *play;
  GtkWidget *button, *readout, *mesh;
  guint tick;        // 0 unless it is playing
  gint64 last_frame; // 0 before the first
  double fraction;   // of T that has been played
  double played_to;  // the time that playing set last
};

G_DEFINE_FINAL_TYPE(AniTimeBar, ani_time_bar, GTK_TYPE_WIDGET)

static void show_playing(AniTimeBar *self) {
  gtk_button_set_icon_name(GTK_BUTTON(self->button), self->tick ? "media-playback-pause-symbolic"
                                                                : "media-playback-start-symbolic");
  panel_name_widget(self->button, self->tick ? _("Pause") : _("Play through time"));
  g_simple_action_set_state(self->play, g_variant_new_boolean(self->tick != 0));
}

static void stop_playing(AniTimeBar *self) {
  if (!self->tick)
    return;
  gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
  self->tick = 0;
  show_playing(self);
  ani_session_set_playing(self->session, false);
}

// A solution that is constant on each slab needs one picture per slab.
static void play_to(AniTimeBar *self, double fraction) {
  const Plan *plan = ani_session_get_shown(self->session)->plan;
  self->fraction = fraction;
  if (plan->settings.time_degree == 0 && fraction > 0)
    fraction = plan->times->nodes[time_grid_find(plan->times, fraction) + 1];
  self->played_to = fraction * slab_track_end_time(self->session);
  ani_session_set_time(self->session, self->played_to);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, G_GNUC_UNUSED gpointer data) {
  AniTimeBar *self = ANI_TIME_BAR(widget);
  gint64 now = gdk_frame_clock_get_frame_time(clock);
  double seconds = self->last_frame ? (double)(now - self->last_frame) / G_USEC_PER_SEC : 0;
  self->last_frame = now;
  play_to(self, fmin(self->fraction + fmin(seconds, LONGEST_FRAME) / PLAY_SECONDS, 1));
  if (self->fraction == 1)
    stop_playing(self);
  return G_SOURCE_CONTINUE;
}

static void on_play_requested(AniTimeBar *self, GVariant *state) {
  double end_time = slab_track_end_time(self->session);
  stop_playing(self);
  if (!g_variant_get_boolean(state) || end_time == 0)
    return;
  double fraction = ani_session_get_time(self->session) / end_time;
  play_to(self, fraction < 1 ? fraction : 0);
  self->last_frame = 0;
  self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
  show_playing(self);
  ani_session_set_playing(self->session, true);
}

// With the same digits at every time, and enough of them to tell the shortest slabs apart.
static char *typeset_time(const TimeGrid *times, double time, double end_time) {
  double shortest = 1;
  for (int n = 0; n < times->n_slabs; n++)
    shortest = fmin(shortest, time_grid_step(times, n));
  int decimals = (int)ceil(-log10(end_time * fmin(shortest, 1.0 / 500)));
  if (decimals < 0 || decimals > 6)
    return typeset_number(time, (int)ceil(-log10(shortest)) + 2);
  return g_strdup_printf("%.*f", decimals, time);
}

// As wide at every time, so that the track stays put while it plays.
static void show_mesh(AniTimeBar *self, const Plan *plan, double time) {
  gtk_widget_set_visible(self->mesh, plan->n_epochs > 1);
  g_autofree char *text = phrase_mesh(plan, time);
  g_autofree char *longest = phrase_mesh(plan, plan->problem->equation->end_time);
  gtk_label_set_text(GTK_LABEL(self->mesh), text);
  gtk_label_set_width_chars(GTK_LABEL(self->mesh), (int)g_utf8_strlen(longest, -1));
}

static void update(AniTimeBar *self) {
  double end_time = slab_track_end_time(self->session), time = ani_session_get_time(self->session);
  gtk_widget_set_visible(GTK_WIDGET(self), end_time > 0);
  // Whoever else sets the time takes over from the film.
  if (end_time == 0 || time != self->played_to)
    stop_playing(self);
  if (end_time == 0)
    return;
  const TimeGrid *times = ani_session_get_shown(self->session)->plan->times;
  g_autofree char *number = typeset_time(times, time, end_time);
  g_autofree char *longest = typeset_time(times, end_time, end_time);
  g_autofree char *markup = g_strdup_printf("<i>t</i> = %s", number);
  gtk_label_set_markup(GTK_LABEL(self->readout), markup);
  gtk_label_set_width_chars(GTK_LABEL(self->readout), (int)g_utf8_strlen(longest, -1) + 3);
  show_mesh(self, ani_session_get_shown(self->session)->plan, time);
}

static void step_time(AniSession *session, GVariant *n_slabs) {
  slab_track_step(session, g_variant_get_int32(n_slabs));
}

void ani_time_bar_add_actions(AniTimeBar *self, GActionMap *window) {
  static const Command step = {"step-time", "i", G_CALLBACK(step_time), COMMAND_ALWAYS};
  commands_add(window, self->session, &step, 1, self->session);
  g_action_map_add_action(window, G_ACTION(self->play));
}

static void dispose(GObject *object) {
  AniTimeBar *self = ANI_TIME_BAR(object);
  if (self->session) {
    g_signal_handlers_disconnect_by_data(self->session, self);
    stop_playing(self);
  }
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  g_clear_object(&self->play);
  g_clear_object(&self->session);
  G_OBJECT_CLASS(ani_time_bar_parent_class)->dispose(object);
}

static void ani_time_bar_class_init(AniTimeBarClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(class), GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "timebar");
}

static void ani_time_bar_init(AniTimeBar *self) {
  self->play = g_simple_action_new_stateful("play", NULL, g_variant_new_boolean(FALSE));
  observe(self->play, "change-state", on_play_requested, self);
  self->button = panel_button_new("media-playback-start-symbolic", "", "win.play");
  self->readout = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "tooltip-text",
                               _("The time that the picture and the cut line show"), NULL);
  self->mesh = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, NULL);
  gtk_widget_add_css_class(self->mesh, "caption");
  gtk_widget_add_css_class(self->mesh, "dim-label");
  show_playing(self);
}

GtkWidget *ani_time_bar_new(AniSession *session) {
  AniTimeBar *self = g_object_new(ANI_TYPE_TIME_BAR, NULL);
  self->session = g_object_ref(session);
  gtk_widget_set_parent(self->button, GTK_WIDGET(self));
  gtk_widget_set_parent(ani_slab_track_new(session), GTK_WIDGET(self));
  GtkWidget *labels =
      panel_box_new(GTK_ORIENTATION_VERTICAL, 0, (GtkWidget *[]){self->readout, self->mesh, NULL});
  gtk_widget_set_valign(labels, GTK_ALIGN_CENTER);
  gtk_widget_set_parent(labels, GTK_WIDGET(self));
  observe(session, "shown-changed", update, self);
  observe(session, "time-changed", update, self);
  observe(session, "opened", stop_playing, self);
  observe(session, "stopped", stop_playing, self);
  update(self);
  return GTK_WIDGET(self);
}
