#include "process.h"

#include <malloc.h>
#include <pthread.h>

// Which cblas.h is found depends on the installed BLAS, and only OpenBLAS's declares this.
void openblas_set_num_threads(int n_threads);

static void prepare(void) {
  // OpenBLAS would run threads of its own within ours, and its sums would depend on their number.
  openblas_set_num_threads(1);
#ifdef __GLIBC__
  // Each loop frees what the next one needs again. Handing that back to the kernel and faulting it
  // in anew took a quarter of the time.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

void process_prepare_for_solving(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, prepare);
}
