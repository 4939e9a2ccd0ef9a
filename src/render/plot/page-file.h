// A cairo drawing as a file. The ending (.svg, .pdf or .png) chooses the format; writes are atomic.
#pragma once

#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

typedef struct {
  int width, height; // in points
  const char *title; // plain text
  void (*draw)(cairo_t *cr, const void *data);
  const void *data;
} Page;

// Fails with ANI_ERROR_INPUT for any other ending.
bool page_file_check_name(const char *path, GError **error);
// Fails as above, or with ANI_ERROR_OUTPUT.
bool page_file_write(const Page *page, const char *path, GError **error);

// Fails with ANI_ERROR_OUTPUT.
GBytes *page_encode_png(cairo_surface_t *image, GError **error);
