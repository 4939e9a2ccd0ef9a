// All that a run writes. Files that grow with each loop are brought up to date as it ends, so that
// even a killed run leaves its finished loops.
#pragma once

#include "console.h"
#include "loop.h"
#include "request.h"

#include <gio/gio.h>

typedef struct Outputs Outputs;

// Checks every path, and OpenGL if it is needed, so that no run is in vain. Prints the header.
Outputs *outputs_new(const Request *request, GError **error);
void outputs_free(Outputs *outputs);

// Writes the newest of the loops, which has its fields.
bool outputs_add_loop(Outputs *outputs, Loop *const *loops, int n_loops, GError **error);
// Whether outputs_finish needs the fields of the last loop.
bool outputs_need_fields(const Outputs *outputs);
// Writes the rest. Tells each failure, and goes on with the other files.
Status outputs_finish(Outputs *outputs, Loop *const *loops, int n_loops, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outputs, outputs_free)
