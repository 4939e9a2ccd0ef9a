#pragma once

#include <glib-object.h>

// Calls `handler(observer)` on each signal, for as long as the observer lives.
#define observe(source, signal, handler, observer)                                                 \
  g_signal_connect_object(source, signal, G_CALLBACK(handler), observer, G_CONNECT_SWAPPED)
