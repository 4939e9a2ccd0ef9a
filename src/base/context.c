#include "context.h"

#include "errors.h"

#include <glib/gi18n-lib.h>
#include <stdint.h>
#include <sys/mman.h>

#define HUGE_PAGE ((size_t)2 << 20)

bool context_is_sound(Context *self) {
  if (!self->failure && g_cancellable_is_cancelled(self->cancellable))
    context_fail(self, ANI_ERROR_CANCELLED, "%s", _("the computation was stopped"));
  return !self->failure;
}

void context_fail(Context *self, int code, const char *format, ...) {
  if (self->failure)
    return;
  va_list arguments;
  va_start(arguments, format);
  GError *failure = g_error_new_valist(ANI_ERROR, code, format, arguments), *none = NULL;
  va_end(arguments);
  if (!atomic_compare_exchange_strong(&self->failure, &none, failure))
    g_error_free(failure);
}

void context_fail_memory(Context *self) {
  context_fail(self, ANI_ERROR_COMPUTATION, "%s", _("the memory ran out"));
}

bool context_propagate(Context *self, GError **error) {
  GError *failure = atomic_exchange(&self->failure, NULL);
  if (failure)
    g_propagate_error(error, failure);
  return !failure;
}

void *context_allocate(Context *self, size_t n, size_t size) {
  char *memory = g_try_malloc_n(MAX(n, 1), size);
  if (!memory) {
    context_fail_memory(self);
  } else if (n * size >= 2 * HUGE_PAGE) {
    // Faulting small pages in takes as long as filling them.
    size_t lead = -(uintptr_t)memory % HUGE_PAGE;
    madvise(memory + lead, (n * size - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
  }
  return memory;
}
