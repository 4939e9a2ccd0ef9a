// The work of each export. Needs no GTK, and runs on any thread. A loop that has given up its
// fields is solved again.
#pragma once

#include "exploration-comparison.h"
#include "file-queue.h"
#include "picture.h"

// All that an export needs, as it was when the user asked.
typedef struct {
  char *path;
  GPtrArray *loops; // of Loop, oldest first
  int shown;
  SavedComparison *comparison;
  PictureOptions picture;         // its size is that of all panes together
  GArray *panes, *panes_of_loops; // of PicturePane; see export-panes.h
  double film_seconds;
  AniFileQueue *queue; // hears of the progress
  GBytes *png;         // set by export_png_to_memory
} Export;

void export_clear(Export *export);

typedef bool (*ExportWork)(Export *export, GCancellable *cancellable, GError **error);

// The PNG carries the exploration up to the loop shown.
bool export_png(Export *export, GCancellable *cancellable, GError **error);
bool export_png_to_memory(Export *export, GCancellable *cancellable, GError **error);
// See film.h.
bool export_loop_film(Export *export, GCancellable *cancellable, GError **error);
bool export_time_film(Export *export, GCancellable *cancellable, GError **error);
bool export_loop_frames(Export *export, GCancellable *cancellable, GError **error);
bool export_time_frames(Export *export, GCancellable *cancellable, GError **error);
// As SVG or PDF, by the ending.
bool export_mesh(Export *export, GCancellable *cancellable, GError **error);

// To a path that ends in .vtu the loop and time shown; to any other a folder of all loops.
bool export_vtk(Export *export, GCancellable *cancellable, GError **error);
// That folder, with the slabs of the loop shown as well.
bool export_vtk_in_time(Export *export, GCancellable *cancellable, GError **error);
bool export_csv(Export *export, GCancellable *cancellable, GError **error);
