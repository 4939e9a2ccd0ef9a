// A GL context that needs no display.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Offscreen Offscreen;

// Prefers OpenGL 3.2 to OpenGL ES 3.0, unless ANISOSCOPE_GL=gles. Fails with ANI_ERROR_OUTPUT.
Offscreen *offscreen_new(GError **error);
void offscreen_free(Offscreen *offscreen);

typedef bool (*OffscreenJob)(void *data, GError **error);

// Runs the job with the context current, and waits for it. It runs on a thread of its own, so a
// context that the caller has current is not disturbed. Jobs take turns, whatever their context.
bool offscreen_run(Offscreen *offscreen, OffscreenJob job, void *data, GError **error);

// Within a job: binds an RGBA framebuffer of that size.
void offscreen_bind_target(Offscreen *offscreen, int width, int height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Offscreen, offscreen_free)
