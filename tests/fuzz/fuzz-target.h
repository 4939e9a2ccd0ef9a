// What each fuzz target defines.
#pragma once

#include <glib.h>
#include <stdint.h>

// Aborts if the input is handled wrongly. As libFuzzer asks, it returns 0.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Sound inputs to start from, as an array of GBytes.
GPtrArray *fuzz_make_seeds(void);
// Words worth inserting, with blanks between them.
extern const char fuzz_words[];
// How many inputs the seeded test tries.
extern const int fuzz_rounds;

static inline GPtrArray *fuzz_seeds_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
}
