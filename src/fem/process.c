#include "process.h"

#include "blas.h"

#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <sys/resource.h>
#include <unistd.h>

// OpenBLAS maps a buffer of 128 MiB for each call under way, and tries for ever if it cannot.
#define BLAS_BUFFER ((gsize)144 << 20)

// As it is loaded, OpenBLAS starts a spinning thread with such a buffer for each processor. We run
// it within threads of our own, so it is shown a single processor until then.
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

static gsize count_unmapped_bytes(void) {
  struct rlimit limit;
  g_autofree char *pages = NULL;
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ||
      !g_file_get_contents("/proc/self/statm", &pages, NULL, NULL))
    return G_MAXSIZE;
  gsize taken = g_ascii_strtoull(pages, NULL, 10) * sysconf(_SC_PAGESIZE);
  return limit.rlim_cur > taken ? limit.rlim_cur - taken : 0;
}

static bool has_blas_buffer;

static void prepare(void) {
  // Its sums would depend on the number of its threads.
  openblas_set_num_threads(1);
  // Have it map its first buffer while there is room.
  has_blas_buffer = count_unmapped_bytes() > BLAS_BUFFER;
  if (has_blas_buffer)
    dtrsv_("L", "N", "U", &(int){1}, &(double){1}, &(int){1}, &(double){1}, &(int){1}, 1, 1, 1);
  // Each loop frees what the next one needs again. Handing that back to the kernel and faulting it
  // in anew took a quarter of the time.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
}

void process_prepare_for_solving(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, prepare);
}

gsize process_free_address_space(void) {
  process_prepare_for_solving();
  gsize unmapped = count_unmapped_bytes();
  if (unmapped == G_MAXSIZE)
    return unmapped;
  return has_blas_buffer ? (unmapped + mallinfo2().fordblks) / 8 * 7 : 0;
}

// Further buffers must fit into the eighth that is held back.
int process_limit_threads(int wanted) {
  gsize unmapped = count_unmapped_bytes();
  if (unmapped == G_MAXSIZE)
    return wanted;
  gsize most = 1 + unmapped / 8 / (2 * BLAS_BUFFER);
  return (int)MIN(wanted > 0 ? (gsize)wanted : g_get_num_processors(), most);
}
