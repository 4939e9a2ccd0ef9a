// Whole buffers through zlib.
#pragma once

#include <glib.h>

// `level` runs from 1 (fast) to 9 (small).
GBytes *compression_deflate(const void *data, gsize size, int level);
// NULL if the data are damaged, or would grow beyond `max_size`.
GBytes *compression_inflate(const void *data, gsize size, gsize max_size);
