#include "offscreen.h"

#include "errors.h"
#include "render-target.h"

#define EGL_NO_X11
#include <dlfcn.h>
#include <epoxy/egl.h>
#include <glib/gi18n-lib.h>

struct Offscreen {
  EGLDisplay display;
  EGLContext context;
  EGLenum api;
  RenderTarget target;
};

typedef struct {
  Offscreen *offscreen;
  OffscreenJob job;
  void *data;
  GError **error;
} Errand;

static bool fail(GError **error, const char *cause) {
  g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT,
              _("Pictures need OpenGL, but %s; on Debian, install libegl1, libgl1 and "
                "libgl1-mesa-dri"),
              cause);
  return false;
}

static bool open_display(Offscreen *self) {
  if (!epoxy_has_egl() || !epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_base"))
    return false;
  // Mesa has the first platform; other drivers are reached through their first device.
  if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
    self->display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (eglInitialize(self->display, NULL, NULL))
      return true;
  }
  EGLDeviceEXT device;
  EGLint n_devices = 0;
  if (!epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device") ||
      !eglQueryDevicesEXT(1, &device, &n_devices) || n_devices == 0)
    return false;
  self->display = eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, NULL);
  return eglInitialize(self->display, NULL, NULL);
}

// EGL makes contexts without the library of their functions, and Epoxy aborts at the first call if
// it cannot load that. These are the names that it tries.
static bool has_library(EGLenum api) {
  const int mode = RTLD_LAZY | RTLD_LOCAL;
  if (api == EGL_OPENGL_API)
    return dlopen("libGL.so.1", mode) || dlopen("libOpenGL.so.0", mode);
  return dlopen("libGLESv2.so.2", mode);
}

static bool create_context(Offscreen *self, EGLenum api) {
  const EGLint desktop[] = {EGL_CONTEXT_MAJOR_VERSION,
                            3,
                            EGL_CONTEXT_MINOR_VERSION,
                            2,
                            EGL_CONTEXT_OPENGL_PROFILE_MASK,
                            EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                            EGL_NONE};
  const EGLint embedded[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
  if (!eglBindAPI(api))
    return false;
  self->api = api;
  self->context = eglCreateContext(self->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                   api == EGL_OPENGL_API ? desktop : embedded);
  return self->context != EGL_NO_CONTEXT;
}

static bool set_up(void *data, GError **error) {
  Offscreen *self = data;
  if (!open_display(self))
    return fail(error, _("there is no EGL driver that works without a display"));
  bool desktop = g_strcmp0(g_getenv("ANISOSCOPE_GL"), "gles") != 0 && has_library(EGL_OPENGL_API);
  bool embedded = has_library(EGL_OPENGL_ES_API);
  if (!desktop && !embedded)
    return fail(error, _("its library is missing"));
  if ((desktop && create_context(self, EGL_OPENGL_API)) ||
      (embedded && create_context(self, EGL_OPENGL_ES_API)))
    return true;
  return fail(error, _("the driver offers neither OpenGL 3.2 nor OpenGL ES 3.0"));
}

Offscreen *offscreen_new(GError **error) {
  g_autoptr(Offscreen) self = g_new0(Offscreen, 1);
  return offscreen_run(self, set_up, self, error) ? g_steal_pointer(&self) : NULL;
}

static bool tear_down(void *data, G_GNUC_UNUSED GError **error) {
  Offscreen *self = data;
  render_target_clear(&self->target);
  eglDestroyContext(self->display, self->context);
  return true;
}

// The display is one for the whole process and may have other users, so it is not terminated.
void offscreen_free(Offscreen *offscreen) {
  if (offscreen && offscreen->context)
    offscreen_run(offscreen, tear_down, offscreen, NULL);
  g_free(offscreen);
}

static void *run_errand(void *data) {
  Errand *errand = data;
  Offscreen *self = errand->offscreen;
  bool done;
  if (self->context && !(eglBindAPI(self->api) && eglMakeCurrent(self->display, EGL_NO_SURFACE,
                                                                 EGL_NO_SURFACE, self->context)))
    done = fail(errand->error, _("the driver cannot draw without a window"));
  else
    done = errand->job(errand->data, errand->error);
  if (self->display)
    eglReleaseThread();
  return GINT_TO_POINTER(done);
}

bool offscreen_run(Offscreen *offscreen, OffscreenJob job, void *data, GError **error) {
  Errand errand = {offscreen, job, data, error};
  // All contexts share one display, and Mesa's software driver crashes if threads use it at once.
  static GMutex display_lock;
  g_mutex_lock(&display_lock);
  GThread *thread = g_thread_try_new("offscreen", run_errand, &errand, NULL);
  if (!thread)
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("There is too little memory to draw"));
  bool done = thread && g_thread_join(thread);
  g_mutex_unlock(&display_lock);
  return done;
}

void offscreen_bind_target(Offscreen *offscreen, int width, int height) {
  render_target_bind(&offscreen->target, width, height);
}
