// Reads whatever the window can open, and writes problem files. Any thread may call these.
#pragma once

#include "options.h"

// As method_options_open; a Gmsh file gets a simple problem laid on it, for the user to edit.
Opened *problem_files_open(const char *name_or_path, GError **error);
bool problem_files_is_mesh(const char *path);

// Lifts max-dofs from those plans that have outgrown it, by a higher degree or a lower limit. The
// command line would refuse them when they are opened again.
void problem_files_fit_limits(GPtrArray *plans);

// Writes the problem with `method` as its [method]; its presets keep their meaning. An imported
// mesh is written beside the file, unless it is there already.
bool problem_files_save(const char *path, const Problem *original, const Settings *method,
                        GError **error);
