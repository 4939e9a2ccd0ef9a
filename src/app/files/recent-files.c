#include "recent-files.h"

#include <gtk/gtk.h>

#define PROGRAM "anisoscope"

void ani_recent_files_add(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *uri = g_file_get_uri(file);
  g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
  GtkRecentData data = {.mime_type = type, .app_name = PROGRAM, .app_exec = PROGRAM " %f"};
  gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int newest_first(const void *a, const void *b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GStrv ani_recent_files_list(int most) {
  GList *items = gtk_recent_manager_get_items(gtk_recent_manager_get_default());
  items = g_list_sort(items, newest_first);
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  for (GList *item = items; item && most > 0; item = item->next) {
    g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
    if (path && gtk_recent_info_has_application(item->data, PROGRAM) &&
        g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
      g_strv_builder_add(paths, path);
      most--;
    }
  }
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
  return g_strv_builder_end(paths);
}
