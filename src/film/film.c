#include "film.h"

#include "atomic-file.h"
#include "encoder.h"
#include "errors.h"
#include "numbers.h"
#include "page-file.h"
#include "scene.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>

// Of the work, for the progress shown: finding the scales takes about this much.
#define SURVEY_SHARE 0.1

struct Film {
  PictureOptions options;
  PicturePane *panes; // n_panes for each loop; a film through time has one loop
  int n_panes, n_loops;
  bool through_time;
};

// One run through a film's frames.
typedef struct {
  const Film *film;
  const FilmHooks *hooks;
  PictureOptions options;
  int n_frames;
  double *times; // of each frame; NULL in a film through the loops
  HeldScale scales[SHEET_MAX_PANES];
  struct {
    const Loop *bare;
    Loop *whole;
  } restored[SHEET_MAX_PANES]; // the last of each pane
  PictureRenderer *renderer;
} Shoot;

Film *film_new_through_loops(const PictureOptions *options, const PicturePane *panes, int n_panes,
                             int n_frames) {
  Film *self = g_new(Film, 1);
  *self = (Film){.options = *options,
                 .panes = g_memdup2(panes, sizeof *panes * n_panes * n_frames),
                 .n_panes = n_panes,
                 .n_loops = n_frames};
  return self;
}

Film *film_new_through_time(const PictureOptions *options, const PicturePane *panes, int n_panes) {
  Film *self = film_new_through_loops(options, panes, n_panes, 1);
  self->through_time = self->options.look.film = true;
  return self;
}

void film_free(Film *self) {
  if (self)
    g_free(self->panes);
  g_free(self);
}

bool film_check_seconds(double seconds, GError **error) {
  if (seconds >= FILM_LEAST_SECONDS && seconds <= FILM_MOST_SECONDS)
    return true;
  g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("A film lasts from %s to %s seconds, not %s"),
              number_text(FILM_LEAST_SECONDS).text, number_text(FILM_MOST_SECONDS).text,
              number_text(seconds).text);
  return false;
}

static void shoot_clear(Shoot *shoot) {
  for (int pane = 0; pane < SHEET_MAX_PANES; pane++)
    loop_unref(shoot->restored[pane].whole);
  picture_renderer_free(shoot->renderer);
  g_free(shoot->times);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shoot, shoot_clear)

static Shoot shoot_begin(const Film *film, const FilmHooks *hooks, int n_times) {
  return (Shoot){.film = film,
                 .hooks = hooks,
                 .options = film->options,
                 .n_frames = film->through_time ? n_times : film->n_loops,
                 .times = film->through_time ? g_new(double, n_times) : NULL};
}

// Tells how far the work has come, and fails if it is to stop.
static bool go_on(const Shoot *shoot, double fraction, GError **error) {
  if (shoot->hooks->progress)
    shoot->hooks->progress(fraction, shoot->hooks->data);
  if (!g_cancellable_is_cancelled(shoot->hooks->cancellable))
    return true;
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_CANCELLED, _("Stopped"));
  return false;
}

// Panes that show the same loop share it.
static const Loop *restore(Shoot *shoot, int pane, const Loop *bare, GError **error) {
  const FilmHooks *hooks = shoot->hooks;
  for (int other = 0; other <= pane; other++)
    if (shoot->restored[other].bare == bare)
      return shoot->restored[other].whole;
  loop_unref(shoot->restored[pane].whole);
  shoot->restored[pane].whole = hooks->restore(bare, hooks->cancellable, hooks->data, error);
  shoot->restored[pane].bare = bare;
  return shoot->restored[pane].whole;
}

// Sets the time of the options, and gives the panes, whose loops have their fields.
static bool set_frame(Shoot *shoot, int frame, PicturePane *panes, GError **error) {
  const Film *film = shoot->film;
  if (shoot->times)
    shoot->options.time = shoot->times[frame];
  for (int pane = 0; pane < film->n_panes; pane++) {
    panes[pane] = film->panes[(shoot->times ? 0 : frame) * film->n_panes + pane];
    if (!panes[pane].loop->fields)
      panes[pane].loop = restore(shoot, pane, panes[pane].loop, error);
    if (!panes[pane].loop)
      return false;
  }
  return true;
}

static void widen_scale(Shoot *shoot, int index, const PicturePane *pane, Scene **previous) {
  const Look *look = &shoot->options.look;
  // The final time, if none is given.
  double time = fmin(shoot->options.time, pane->loop->plan->problem->equation->end_time);
  Scene *scene = scene_new(pane->loop, pane->view, time, look, *previous);
  held_scale_widen(&shoot->scales[index], scene, look);
  if (held_scale_has_colours(&pane->held))
    shoot->scales[index].colours = pane->held.colours;
  scene_unref(*previous);
  *previous = scene;
}

// Finds scales that cover every frame.
static bool survey(Shoot *shoot, GError **error) {
  Scene *scenes[SHEET_MAX_PANES] = {0};
  bool going = true;
  for (int frame = 0; going && frame < shoot->n_frames; frame++) {
    PicturePane panes[SHEET_MAX_PANES];
    going = go_on(shoot, SURVEY_SHARE * frame / shoot->n_frames, error) &&
            set_frame(shoot, frame, panes, error);
    for (int pane = 0; going && pane < shoot->film->n_panes; pane++)
      widen_scale(shoot, pane, &panes[pane], &scenes[pane]);
  }
  for (int pane = 0; pane < SHEET_MAX_PANES; pane++)
    scene_unref(scenes[pane]);
  return going;
}

static bool prepare(Shoot *shoot, GError **error) {
  if (!picture_options_check(&shoot->options, error))
    return false;
  shoot->renderer = picture_renderer_new(error);
  return shoot->renderer && survey(shoot, error);
}

// `done` is the share of all drawing that comes before this.
static cairo_surface_t *draw(Shoot *shoot, int frame, double done, GError **error) {
  PicturePane panes[SHEET_MAX_PANES];
  if (!go_on(shoot, SURVEY_SHARE + (1 - SURVEY_SHARE) * done, error) ||
      !set_frame(shoot, frame, panes, error))
    return NULL;
  for (int pane = 0; pane < shoot->film->n_panes; pane++)
    panes[pane].held = shoot->scales[pane];
  return picture_renderer_draw_panes(shoot->renderer, panes, shoot->film->n_panes, &shoot->options,
                                     error);
}

static bool encode(Shoot *shoot, Encoder *encoder, GError **error) {
  int n_samples = encoder_count_samples(encoder), n_all = n_samples + shoot->n_frames;
  for (int i = 0; i < n_all; i++) {
    int frame = i < n_samples ? i * (shoot->n_frames - 1) / MAX(n_samples - 1, 1) : i - n_samples;
    cairo_surface_t *image = draw(shoot, frame, (double)i / n_all, error);
    bool added = image && encoder_add(encoder, image, error);
    cairo_surface_destroy(image);
    if (!added)
      return false;
  }
  return encoder_save(encoder, error);
}

bool film_save(Film *self, const char *path, double seconds, const FilmHooks *hooks,
               GError **error) {
  if (!film_check_seconds(seconds, error) || !encoder_check(path, error) ||
      !atomic_file_check(path, error))
    return false;
  int n_steps = (int)round(seconds * ENCODER_RATE);
  g_auto(Shoot) shoot = shoot_begin(self, hooks, n_steps + 1);
  for (int frame = 0; shoot.times && frame <= n_steps; frame++)
    shoot.times[frame] = self->panes->loop->plan->problem->equation->end_time * frame / n_steps;
  encoder_fit_size(path, &shoot.options.width, &shoot.options.height);
  Footage footage = {shoot.options.width, shoot.options.height, shoot.n_frames,
                     shoot.times ? (double)shoot.n_frames / ENCODER_RATE : seconds};
  g_autoptr(Encoder) encoder =
      prepare(&shoot, error) ? encoder_new(path, &footage, hooks->cancellable, error) : NULL;
  return encoder && encode(&shoot, encoder, error);
}

static char *frame_path(const Film *self, const char *folder, int frame) {
  g_autofree char *name =
      g_strdup_printf("%s-%04d.png", self->through_time ? "time" : "loop", frame + 1);
  return g_build_filename(folder, name, NULL);
}

static bool save_frame(Shoot *shoot, const char *folder, int frame, GError **error) {
  cairo_surface_t *image = draw(shoot, frame, (double)frame / shoot->n_frames, error);
  g_autoptr(GBytes) png = image ? page_encode_png(image, error) : NULL;
  cairo_surface_destroy(image);
  g_autofree char *path = frame_path(shoot->film, folder, frame);
  return png && atomic_file_save_bytes(path, png, error);
}

// The frames of an earlier, longer export would end up in the same film.
static void remove_frames_from(const Film *self, const char *folder, int first) {
  for (int frame = first;; frame++) {
    g_autofree char *path = frame_path(self, folder, frame);
    if (g_unlink(path) != 0)
      return;
  }
}

bool film_save_frames(Film *self, const char *folder, const FilmHooks *hooks, GError **error) {
  const Plan *plan = self->panes->loop->plan;
  g_auto(Shoot) shoot = shoot_begin(self, hooks, plan->times->n_slabs);
  for (int slab = 0; shoot.times && slab < shoot.n_frames; slab++)
    shoot.times[slab] = plan_slab_start(plan, slab + 1);
  if (!atomic_file_make_folder(folder, error) || !prepare(&shoot, error))
    return false;
  for (int frame = 0; frame < shoot.n_frames; frame++)
    if (!save_frame(&shoot, folder, frame, error))
      return false;
  remove_frames_from(self, folder, shoot.n_frames);
  return true;
}
