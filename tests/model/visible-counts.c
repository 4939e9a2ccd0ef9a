// ThreadSanitizer cannot see the atomic reference counts inside GLib, and so takes the last release
// of an object for a race with its earlier uses. The linker sends each release through here, which
// states the order that the count gives, and no more.
#include <glib.h>
#include <sanitizer/tsan_interface.h>

void __real_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear);
void __wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear);

static _Thread_local GDestroyNotify own_clear;

static void clear_after_other_releases(gpointer box) {
  __tsan_acquire(box);
  own_clear(box);
}

void __wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear) {
  __tsan_release(box);
  own_clear = clear;
  __real_g_atomic_rc_box_release_full(box, clear_after_other_releases);
}
