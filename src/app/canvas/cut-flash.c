#include "cut-flash.h"

#include <adwaita.h>

#define FLASH_MILLISECONDS 1800
#define FADE_MILLISECONDS 350

struct CutFlash {
  AniViewing *viewing;
  AdwAnimation *fade;
  guint timer;
};

static void set_opacity(double opacity, void *viewing) {
  viewing_set_cut_opacity(viewing, opacity);
}

CutFlash *cut_flash_new(GtkWidget *widget, AniViewing *viewing) {
  AdwAnimationTarget *target =
      adw_callback_animation_target_new(set_opacity, g_object_ref(viewing), g_object_unref);
  CutFlash *self = g_new(CutFlash, 1);
  *self = (CutFlash){.viewing = viewing,
                     .fade = adw_timed_animation_new(widget, 1, 0, FADE_MILLISECONDS, target)};
  return self;
}

void cut_flash_free(CutFlash *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  g_object_unref(self->fade);
  g_free(self);
}

static void hold_at(CutFlash *self, double opacity) {
  g_clear_handle_id(&self->timer, g_source_remove);
  adw_animation_pause(self->fade);
  viewing_set_cut_opacity(self->viewing, opacity);
}

static gboolean start_fading(void *data) {
  CutFlash *self = data;
  self->timer = 0;
  adw_animation_play(self->fade);
  return G_SOURCE_REMOVE;
}

void cut_flash_show(CutFlash *self) {
  hold_at(self, 1);
  self->timer = g_timeout_add(FLASH_MILLISECONDS, start_fading, self);
}

void cut_flash_hide(CutFlash *self) {
  hold_at(self, 0);
}
