#include "blas.h"

#include "machine.h"

#include <pthread.h>

// There only if OpenBLAS is built on OpenMP. It then goes by this number, which each thread has for
// itself, and not by its own.
extern void omp_set_num_threads(int n_threads) __attribute__((weak));

static bool has_buffer;

static void prepare_process(void) {
  openblas_set_num_threads(1);
  // Have it map its first buffer while there is room.
  has_buffer = machine_unmapped_bytes() > BLAS_BUFFER_BYTES;
  if (has_buffer)
    dtrsv_("L", "N", "U", &(int){1}, &(double){1}, &(int){1}, &(double){1}, &(int){1}, 1, 1, 1);
}

bool blas_prepare(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, prepare_process);
  if (omp_set_num_threads)
    omp_set_num_threads(1);
  return has_buffer;
}
