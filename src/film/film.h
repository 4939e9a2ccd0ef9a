// A row of pictures through time or through the loops, saved as a film or as numbered PNG files.
// Each pane has one colour scale for all frames. One thread at a time may use a film.
#pragma once

#include "picture.h"

#include <gio/gio.h>

#define FILM_USUAL_SECONDS 6.0
#define FILM_LEAST_SECONDS 0.2
#define FILM_MOST_SECONDS 600.0

// All but `restore` may be NULL. The functions are called on the caller's thread.
typedef struct {
  GCancellable *cancellable;
  // Solves a loop again that has given up its fields.
  Loop *(*restore)(const Loop *loop, GCancellable *cancellable, void *data, GError **error);
  void (*progress)(double fraction, void *data);
  void *data;
} FilmHooks;

typedef struct Film Film;

// Through the times of the first pane's problem, which must not be stationary. A film borrows the
// loops and names of its panes. A scale that a pane holds already stays as it is.
Film *film_new_through_time(const PictureOptions *options, const PicturePane *panes, int n_panes);
// `panes` has n_panes for the first frame, then as many for the second, and so on.
Film *film_new_through_loops(const PictureOptions *options, const PicturePane *panes, int n_panes,
                             int n_frames);
void film_free(Film *self);

// Fails with ANI_ERROR_INPUT if a film cannot last so long.
bool film_check_seconds(double seconds, GError **error);
// As MP4, WebM or GIF, by the ending; see encoder.h. Time runs evenly, whatever the slabs are.
bool film_save(Film *self, const char *path, double seconds, const FilmHooks *hooks,
               GError **error);
// Into a folder: loop-0001.png, … or time-0001.png, …, one for the end of each slab.
bool film_save_frames(Film *self, const char *folder, const FilmHooks *hooks, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Film, film_free)
