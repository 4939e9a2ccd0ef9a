// What `anisoscope-cli run` was asked to do.
#pragma once

#include "options.h"
#include "picture-words.h"

typedef struct {
  Opened *opened;
  int plot_root;                                        // 0: the unknowns have a logarithmic axis
  int n_threads;                                        // 0: one per processor
  GArray *probes;                                       // of Point
  char *csv, *vtk, *png, *movie, *frames, *plot, *save; // paths, or NULL
  gboolean vtk_time;
  PictureOptions picture;
  FilmChoices film; // for `movie` and `frames`
} Request;

// Reads the arguments after `run`, opens the problem, and checks that they go together.
Request *request_parse(int argc, char **argv, GError **error);
void request_free(Request *request);

// The room that a solve is to give to z.
gsize request_dual_bytes(const Request *request, const Plan *plan);

static inline bool request_wants_film(const Request *request) {
  return request->movie || request->frames;
}

static inline bool request_wants_pictures(const Request *request) {
  return request->png || request_wants_film(request);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)
