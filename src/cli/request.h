// What `anisoscope-cli run` was asked to do.
#pragma once

#include "options.h"
#include "picture.h"

typedef struct {
  Opened *opened;
  int n_threads;                       // 0: one per processor
  GArray *probes;                      // of Point
  char *csv, *vtk, *png, *plot, *save; // paths, or NULL
  gboolean vtk_time;
  PictureOptions picture;
} Request;

// Reads the arguments after `run`, opens the problem, and checks that they go together.
Request *request_parse(int argc, char **argv, GError **error);
void request_free(Request *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)
