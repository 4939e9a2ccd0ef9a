#include "process.h"

#include <malloc.h>
#include <sched.h>

// As it is loaded, OpenBLAS starts a spinning thread with a buffer of 128 MiB for each processor.
// We run it within threads of our own, so it is shown a single processor until then.
static cpu_set_t all_processors;

static void hide_processors(void) {
  int present = sched_getcpu();
  if (present < 0 || sched_getaffinity(0, sizeof all_processors, &all_processors) != 0)
    return;
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(present, &one);
  sched_setaffinity(0, sizeof one, &one);
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(void) = hide_processors;

__attribute__((constructor)) static void show_processors(void) {
  if (CPU_COUNT(&all_processors) > 0)
    sched_setaffinity(0, sizeof all_processors, &all_processors);
}

void process_set_up(void) {
  // Each loop frees what the next one needs again. Handing that back to the kernel and faulting it
  // in anew took a quarter of the time.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
}
