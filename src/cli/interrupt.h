// Turns Ctrl-C and SIGTERM into a cancellation. Another one, a second or more later, ends the
// process at once.
#pragma once

#include <gio/gio.h>

typedef struct Interrupt Interrupt;

Interrupt *interrupt_new(GCancellable *cancellable);
void interrupt_free(Interrupt *interrupt);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Interrupt, interrupt_free)
