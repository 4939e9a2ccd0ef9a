// How the canvas follows the session.
#include "canvas-private.h"

// Marks that were changed by hand show over any view for so long, and then fade.
#define FLASH_MILLISECONDS 1800
#define FADE_MILLISECONDS 350

static void redraw_overlays(AniCanvas *self) {
  for (int i = 0; i < self->n_panes; i++)
    gtk_widget_queue_draw(GTK_WIDGET(self->panes[i]));
}

static void on_opened(AniCanvas *self) {
  self->camera = (Camera){0};
  for (int i = 0; i < MAX_PANES; i++)
    self->panes[i]->locked = false;
}

static void grow_new_edges(AniCanvas *self) {
  int n_loops, shown = ani_session_get_shown_index(self->session);
  Loop *const *loops = ani_session_get_loops(self->session, &n_loops);
  // In the midst of a run the processors have better things to do.
  if (shown < 1 || ani_session_is_running(self->session))
    return;
  for (int i = 0; i < self->n_panes; i++)
    pane_reload(self->panes[i],
                plan_mesh_at(loops[shown - 1]->plan, ani_session_get_time(self->session)));
}

// Any view may differ: the mesh and the marks change in time too.
static void on_time_changed(AniCanvas *self) {
  self->look.film = ani_session_is_playing(self->session);
  for (int i = 0; i < self->n_panes; i++)
    pane_reload(self->panes[i], NULL);
}

static void take_marks(AniCanvas *self) {
  for (int i = 0; i < self->n_panes; i++)
    pane_take_marks(self->panes[i]);
}

static void set_cut_opacity(double opacity, void *data) {
  AniCanvas *self = data;
  if (opacity == self->cut_opacity)
    return;
  self->cut_opacity = opacity;
  take_marks(self);
  canvas_redraw(self);
}

static gboolean fade_cuts(void *data) {
  AniCanvas *self = data;
  self->cut_timer = 0;
  adw_animation_play(self->cut_fade);
  return G_SOURCE_REMOVE;
}

static void flash_cuts(AniCanvas *self) {
  adw_animation_pause(self->cut_fade);
  set_cut_opacity(1, self);
  g_clear_handle_id(&self->cut_timer, g_source_remove);
  self->cut_timer = g_timeout_add(FLASH_MILLISECONDS, fade_cuts, self);
}

// The cuts of the next loop were not asked for.
static void on_shown_changed(AniCanvas *self) {
  g_clear_handle_id(&self->cut_timer, g_source_remove);
  adw_animation_pause(self->cut_fade);
  set_cut_opacity(0, self);
  canvas_reload(self);
}

static bool shows_marks(const AniCanvas *self) {
  for (int i = 0; i < self->n_panes; i++)
    if (self->panes[i]->view == VIEW_MARKS)
      return true;
  return false;
}

// Going to another loop or preset may change θ too, but then the mesh is another or about to be.
static void on_settings_changed(AniCanvas *self) {
  const Settings *settings = ani_session_get_settings(self->session);
  const Loop *shown = ani_session_get_shown(self->session);
  const Scene *scene = self->panes[0]->scene;
  Settings in_space = *settings;
  in_space.theta_tau = self->marking.theta_tau;
  bool changed = settings_differ(&in_space, &self->marking, SETTING_AFFECTS_MARKS);
  self->marking = *settings;
  if (changed && shown && scene && scene_has_meshes_of(scene, shown) && !shows_marks(self) &&
      !ani_session_is_busy(self->session))
    flash_cuts(self);
}

void canvas_follow_session(AniCanvas *self) {
  static const struct {
    const char *signal;
    void (*handler)(AniCanvas *self);
  } reactions[] = {
      {"opened", on_opened},
      {"shown-changed", on_shown_changed},
      {"refined", grow_new_edges},
      {"time-changed", on_time_changed},
      {"marks-changed", take_marks},
      {"settings-changed", on_settings_changed},
      {"problem-changed", redraw_overlays},
      {"cut-changed", redraw_overlays},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(reactions); i++)
    g_signal_connect_swapped(self->session, reactions[i].signal, G_CALLBACK(reactions[i].handler),
                             self);
  self->cut_fade =
      adw_timed_animation_new(GTK_WIDGET(self), 1, 0, FADE_MILLISECONDS,
                              adw_callback_animation_target_new(set_cut_opacity, self, NULL));
}
