#include "interrupt.h"

#include "console.h"

#include <glib-unix.h>
#include <stdatomic.h>

struct Interrupt {
  GCancellable *cancellable;
  GMainContext *context;
  GThread *thread;
  atomic_bool finished;
  gint64 first_time;
};

static gboolean on_signal(void *data) {
  Interrupt *interrupt = data;
  gint64 now = g_get_monotonic_time();
  if (!interrupt->first_time)
    interrupt->first_time = now;
  // Wrappers such as timeout and sudo may deliver one signal twice.
  if (now - interrupt->first_time > G_USEC_PER_SEC)
    _exit(STATUS_INTERRUPTED);
  g_cancellable_cancel(interrupt->cancellable);
  return G_SOURCE_CONTINUE;
}

static void *watch(void *data) {
  Interrupt *interrupt = data;
  while (!interrupt->finished)
    g_main_context_iteration(interrupt->context, true);
  return NULL;
}

static void catch_signal(Interrupt *interrupt, int number) {
  g_autoptr(GSource) source = g_unix_signal_source_new(number);
  g_source_set_callback(source, on_signal, interrupt, NULL);
  g_source_attach(source, interrupt->context);
}

Interrupt *interrupt_new(GCancellable *cancellable) {
  Interrupt *interrupt = g_new0(Interrupt, 1);
  interrupt->cancellable = g_object_ref(cancellable);
  interrupt->context = g_main_context_new();
  catch_signal(interrupt, SIGINT);
  catch_signal(interrupt, SIGTERM);
  interrupt->thread = g_thread_new("interrupt", watch, interrupt);
  return interrupt;
}

void interrupt_free(Interrupt *interrupt) {
  if (!interrupt)
    return;
  interrupt->finished = true;
  g_main_context_wakeup(interrupt->context);
  g_thread_join(interrupt->thread);
  g_main_context_unref(interrupt->context);
  g_object_unref(interrupt->cancellable);
  g_free(interrupt);
}
