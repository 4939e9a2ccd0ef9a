// Draws the field of a figure with OpenGL 3.2 or OpenGL ES 3.0, in two passes: locate-pass.h finds
// each pixel's place in the mesh, and paint.frag colours it. A renderer belongs to the context that
// was current when it was made, which must be current for every call.
#pragma once

#include "figure.h"

typedef struct Renderer Renderer;

// Shares the shaders of `sibling`, which is of the same context or NULL. Fails with
// ANI_ERROR_OUTPUT if the context is too old.
Renderer *renderer_new(const Renderer *sibling, GError **error);
void renderer_free(Renderer *renderer);

// Fills the bound framebuffer with a `tile` of the figure's page, `density` pixels to each unit.
// A smooth drawing takes 2×2 samples a pixel, if the driver allows so large a target. Fails with
// ANI_ERROR_OUTPUT.
bool renderer_draw(Renderer *renderer, const Figure *figure, Rect tile, int density, bool smooth,
                   GError **error);

// How many cells of the last drawing were thinner than a pixel.
int renderer_count_thin(const Renderer *renderer);
