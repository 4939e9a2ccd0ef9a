// The export commands.
#pragma once

#include "canvas.h"
#include "file-queue.h"

// Adds, each with a dialog and as NAME-to (s: a path) without one: export-png, export-loop-film,
// export-time-film, export-loop-frames, export-time-frames, export-mesh, export-vtk,
// export-vtk-time and export-csv. Also export-vtu, copy-picture, the read-only export-progress (d)
// and those of picture-choices.h.
void ani_exports_attach(GtkApplicationWindow *window, AniSession *session, AniFileQueue *files,
                        AniCanvas *canvas);
