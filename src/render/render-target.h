// A framebuffer of RGBA bytes, in the current context. All zero is an unused one.
#pragma once

#include <epoxy/gl.h>

typedef struct {
  GLuint framebuffer, colours;
  int width, height;
} RenderTarget;

// Gives it that size, and binds it for drawing and reading.
void render_target_bind(RenderTarget *target, int width, int height);
void render_target_clear(RenderTarget *target);
