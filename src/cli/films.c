#include "films.h"

#include "encoder.h"
#include "errors.h"
#include "film.h"
#include "progress.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const Request *request;
  Progress progress;
} Filming;

bool films_check_encoder(const char *path, GError **error) {
  if (encoder_is_installed())
    return encoder_check(path, error);
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_OUTPUT,
                      _("--movie needs the program ffmpeg, which is not installed (on Debian: apt "
                        "install ffmpeg); --frames DIR writes PNG files without it"));
  return false;
}

static Loop *solve_again(const Loop *loop, GCancellable *cancellable, void *data, GError **error) {
  const Request *request = ((Filming *)data)->request;
  g_autoptr(Solver) solver = solver_new(request->n_threads);
  SolveOptions options = {.cancellable = cancellable,
                          .dual_bytes = request_dual_bytes(request, loop->plan)};
  return solver_solve(solver, loop->plan, &options, error);
}

static void show_progress(double fraction, void *data) {
  progress_show_film(&((Filming *)data)->progress, fraction);
}

bool films_save(const Request *request, Loop *const *loops, int n_loops, GCancellable *cancellable,
                GError **error) {
  g_autofree PicturePane *panes = g_new(PicturePane, n_loops);
  for (int i = 0; i < n_loops; i++)
    panes[i] = (PicturePane){.loop = loops[i], .view = request->picture.view, .number = i + 1};
  g_autoptr(Film) film = request->film.through_time
                             ? film_new_through_time(&request->picture, &panes[n_loops - 1], 1)
                             : film_new_through_loops(&request->picture, panes, 1, n_loops);
  Filming filming = {.request = request};
  FilmHooks hooks = {cancellable, solve_again, show_progress, &filming};
  bool saved =
      (!request->frames || film_save_frames(film, request->frames, &hooks, error)) &&
      (!request->movie || film_save(film, request->movie, request->film.seconds, &hooks, error));
  progress_end(&filming.progress);
  return saved;
}
