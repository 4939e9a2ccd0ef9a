// Another program on the desktop, for the window tests.
//   peer drag FILE    shows a window from which FILE can be dragged
//   peer paste FILE   writes the clipboard's picture to FILE
#include <gtk/gtk.h>

static void offer_file(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_typed(G_TYPE_FILE, file);
  GtkDragSource *source = gtk_drag_source_new();
  gtk_drag_source_set_content(source, content);
  GtkWidget *label = gtk_label_new("File");
  gtk_widget_add_controller(label, GTK_EVENT_CONTROLLER(source));
  gtk_window_present(g_object_new(GTK_TYPE_WINDOW, "title", "Peer", "decorated", FALSE, "child",
                                  label, "default-width", 200, "default-height", 200, NULL));
}

static void save_picture(GObject *clipboard, GAsyncResult *result, gpointer path) {
  g_autoptr(GdkTexture) picture =
      gdk_clipboard_read_texture_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  exit(picture && gdk_texture_save_to_png(picture, path) ? EXIT_SUCCESS : EXIT_FAILURE);
}

int main(int argc, char **argv) {
  g_assert_cmpint(argc, ==, 3);
  gtk_init();
  if (g_str_equal(argv[1], "drag"))
    offer_file(argv[2]);
  else
    gdk_clipboard_read_texture_async(gdk_display_get_clipboard(gdk_display_get_default()), NULL,
                                     save_picture, argv[2]);
  for (;;)
    g_main_context_iteration(NULL, TRUE);
}
