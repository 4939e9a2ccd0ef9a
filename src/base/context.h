// What all steps of one solve share: the threads, the first failure, and large memory.
//
// Steps run on several threads, so they do not return errors. The first failure is kept here; from
// then on steps do nothing, and the caller asks once it suits.
#pragma once

#include "team.h"

#include <gio/gio.h>
#include <stdatomic.h>
#include <stdbool.h>

// All zero is a context on the calling thread alone.
typedef struct {
  Team *team;
  GCancellable *cancellable;
  _Atomic(GError *) failure;
  atomic_llong umfpack_microseconds; // of processor time
} Context;

// Whether nothing has failed. Cancelling counts as a failure.
bool context_is_sound(Context *self);
// `code` is an AniError.
void context_fail(Context *self, int code, const char *format, ...) G_GNUC_PRINTF(3, 4);
void context_fail_memory(Context *self);
// Hands over the failure, if any, and forgets it. False if there was one.
bool context_propagate(Context *self, GError **error);

// For the arrays that dwarf all others. Fails and gives NULL if there is no room; use g_free.
void *context_allocate(Context *self, size_t n, size_t size);
