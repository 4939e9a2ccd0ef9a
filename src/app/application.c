#include "application.h"

#include "document.h"

#include <epoxy/gl.h>
#include <glib-unix.h>

enum {
  STATUS_AFTER_SIGNAL = 128, // plus its number
};

typedef struct {
  AniSession *session;
  AniWindow *window;
  int status;
} Run;

static bool opengl_is_software(void) {
  g_autoptr(GdkGLContext) context = gdk_display_create_gl_context(gdk_display_get_default(), NULL);
  if (!context || !gdk_gl_context_realize(context, NULL))
    return false;
  gdk_gl_context_make_current(context);
  const char *renderer = (const char *)glGetString(GL_RENDERER);
  bool is_software = renderer && g_regex_match_simple("llvmpipe|softpipe|swrast", renderer, 0, 0);
  gdk_gl_context_clear_current();
  return is_software;
}

bool ani_application_open_display(void) {
  if (!gtk_init_check())
    return false;
  // Without a graphics card, widgets drawn through OpenGL take more time than the solver does.
  if (!g_getenv("GSK_RENDERER") && opengl_is_software())
    g_setenv("GSK_RENDERER", "cairo", TRUE);
  return true;
}

static gboolean end_by_signal(Run *run, int number) {
  run->status = STATUS_AFTER_SIGNAL + number;
  if (run->window)
    ani_document_rescue_and_close(run->window);
  // A second signal then ends the program at once.
  return G_SOURCE_REMOVE;
}

static gboolean interrupt(gpointer run) {
  return end_by_signal(run, SIGINT);
}

static gboolean terminate(gpointer run) {
  return end_by_signal(run, SIGTERM);
}

static void forget_window(Run *run, GtkWindow *window) {
  if (window == GTK_WINDOW(run->window))
    run->window = NULL;
}

// Each start is a process of its own, with its own options and memory budget. Scripts reach the
// oldest under the application's name.
static void activate(GApplication *application, Run *run) {
  if (!run->window) {
    gtk_window_set_default_icon_name(APPLICATION_ID);
    run->window = ani_window_new(GTK_APPLICATION(application), run->session);
    GDBusConnection *bus = g_application_get_dbus_connection(application);
    if (bus)
      g_bus_own_name_on_connection(bus, APPLICATION_ID, G_BUS_NAME_OWNER_FLAGS_NONE, NULL, NULL,
                                   NULL, NULL);
    g_unix_signal_add(SIGINT, interrupt, run);
    g_unix_signal_add(SIGTERM, terminate, run);
  }
  gtk_window_present(GTK_WINDOW(run->window));
}

int ani_application_run(AniSession *session) {
  Run run = {.session = session};
  g_autoptr(AdwApplication) application =
      adw_application_new(APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
  g_signal_connect(application, "activate", G_CALLBACK(activate), &run);
  g_signal_connect_swapped(application, "window-removed", G_CALLBACK(forget_window), &run);
  int status = g_application_run(G_APPLICATION(application), 0, NULL);
  return status ? status : run.status;
}
