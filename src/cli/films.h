// --movie and --frames.
#pragma once

#include "request.h"

#include <gio/gio.h>

// Whether ffmpeg can make that film. If it is missing, the error points to --frames.
bool films_check_encoder(const char *path, GError **error);
// Loops without their fields are solved again.
bool films_save(const Request *request, Loop *const *loops, int n_loops, GCancellable *cancellable,
                GError **error);
