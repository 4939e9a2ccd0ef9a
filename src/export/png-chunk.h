// Chunks of an encoded PNG image. `type` has four letters.
#pragma once

#include <glib.h>
#include <stdbool.h>

bool png_has_signature(const void *data, gsize size);
// The data of the first such chunk, or NULL.
GBytes *png_chunk_find(GBytes *png, const char *type);
// The image with one more chunk before its end; NULL unless `png` is a whole image.
GBytes *png_chunk_add(GBytes *png, const char *type, GBytes *data);
