// A folder of VTK files: loop-01.vtu, … with loops.pvd, and time-0001.vtu, … with time.pvd.
// The loops must have their fields. Errors are ANI_ERROR_OUTPUT or ANI_ERROR_CANCELLED.
#pragma once

#include "loop.h"

#include <gio/gio.h>

typedef struct VtkFolder VtkFolder;

// Makes the folder if need be. The files of an earlier export go once the first new one is written.
VtkFolder *vtk_folder_new(const char *path, GError **error);
void vtk_folder_free(VtkFolder *folder);

// Writes the loop, counted from 1, at its final time, and brings loops.pvd up to date.
bool vtk_folder_add_loop(VtkFolder *folder, const Loop *loop, int number, GError **error);
// Writes the loop at the end of each slab, and time.pvd, which lists those that were written even
// if it is cancelled. `cancellable` may be NULL.
bool vtk_folder_add_slabs(VtkFolder *folder, const Loop *loop, GCancellable *cancellable,
                          GError **error);

// One .vtu file: the loop at time t.
bool vtk_save_snapshot(const char *path, const Loop *loop, double t, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VtkFolder, vtk_folder_free)
