// The first pass: finds each pixel's cell and place in it. Does nothing while the mesh and the
// camera stay as they are.
#pragma once

#include "programs.h"

typedef struct LocatePass LocatePass;

LocatePass *locate_pass_new(void);
void locate_pass_free(LocatePass *pass);

// The viewport is in the pixels of the target, which is width × height. `density` is for
// relief_build. Leaves its own framebuffer bound.
bool locate_pass_run(LocatePass *pass, Programs *programs, const Scene *scene,
                     const Viewport *viewport, int width, int height, int density, GError **error);

// What locate.frag wrote.
GLuint locate_pass_get_texture(const LocatePass *pass);
// How many cells in view are thinner than a pixel; 0 in the height view.
int locate_pass_count_thin(const LocatePass *pass);

// A texture that is read texel by texel; it is left bound.
GLuint texture_new_unfiltered(void);
