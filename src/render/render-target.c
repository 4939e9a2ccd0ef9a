#include "render-target.h"

void render_target_bind(RenderTarget *target, int width, int height) {
  if (!target->framebuffer) {
    glGenFramebuffers(1, &target->framebuffer);
    glGenRenderbuffers(1, &target->colours);
  }
  glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
  if (width == target->width && height == target->height)
    return;
  target->width = width;
  target->height = height;
  glBindRenderbuffer(GL_RENDERBUFFER, target->colours);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, width, height);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target->colours);
}

void render_target_clear(RenderTarget *target) {
  glDeleteFramebuffers(1, &target->framebuffer);
  glDeleteRenderbuffers(1, &target->colours);
  *target = (RenderTarget){0};
}
