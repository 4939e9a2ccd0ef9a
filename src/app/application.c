#include "application.h"

#include "file-commands.h"
#include "window.h"

#include <glib-unix.h>

enum {
  STATUS_AFTER_SIGNAL = 128, // plus its number
};

typedef struct {
  AniSession *session;
  AdwColorScheme colour_scheme;
  AniWindow *window;
  int status;
} Run;

static gboolean end_by_signal(Run *run, int number) {
  run->status = STATUS_AFTER_SIGNAL + number;
  if (run->window)
    ani_file_commands_rescue_and_close(GTK_APPLICATION_WINDOW(run->window));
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
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), run->colour_scheme);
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

int ani_application_run(AniSession *session, AdwColorScheme colour_scheme) {
  Run run = {.session = session, .colour_scheme = colour_scheme};
  g_autoptr(AdwApplication) application =
      adw_application_new(APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
  g_signal_connect(application, "activate", G_CALLBACK(activate), &run);
  g_signal_connect_swapped(application, "window-removed", G_CALLBACK(forget_window), &run);
  int status = g_application_run(G_APPLICATION(application), 0, NULL);
  return status ? status : run.status;
}
