#include "file-dialog.h"

#include "errors.h"
#include "exploration.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GtkWindow *window;
  char *ending; // with its dot; NULL if none is to be added
  AniFileChosen chosen;
  gpointer data;
} Question;

static const char FOLDER_KEY[] = "file-dialog-folder";
static const char SESSION_KEY[] = "file-dialog-session";

void ani_file_dialogs_attach(GtkWindow *window, AniSession *session) {
  g_object_set_data(G_OBJECT(window), SESSION_KEY, session);
}

char *ani_file_get_action_path(GFile *file, GError **error) {
  g_autofree char *path = g_file_get_path(file);
  if (path && g_utf8_validate(path, -1, NULL))
    return g_steal_pointer(&path);
  g_autofree char *name = g_file_get_parse_name(file);
  g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
              path ? _("%s: the name is not in UTF-8") : _("%s: this is not a local file"), name);
  return NULL;
}

// The dialog has only asked about replacing the name as it was typed.
static char *add_ending(const char *path, const char *ending, GError **error) {
  if (!ending || strchr(strrchr(path, G_DIR_SEPARATOR), '.'))
    return g_strdup(path);
  g_autofree char *full = g_strconcat(path, ending, NULL);
  if (!g_file_test(full, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&full);
  g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT,
              _("%s exists already; choose it by its full name to replace it"), full);
  return NULL;
}

static char *find_path(GFile *file, const Question *question) {
  g_object_set_data_full(G_OBJECT(question->window), FOLDER_KEY, g_file_get_parent(file),
                         g_object_unref);
  g_autoptr(GError) error = NULL;
  g_autofree char *typed = ani_file_get_action_path(file, &error);
  char *path = typed ? add_ending(typed, question->ending, &error) : NULL;
  if (error)
    ani_session_report_error(g_object_get_data(G_OBJECT(question->window), SESSION_KEY), error);
  return path;
}

static void take_answer(GtkFileChooserNative *dialog, int response, Question *question) {
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog)) : NULL;
  g_autofree char *path = file ? find_path(file, question) : NULL;
  question->chosen(question->window, path, question->data);
  g_object_unref(question->window);
  g_free(question->ending);
  g_free(question);
  g_object_unref(dialog);
}

static GtkFileChooser *dialog_new(GtkWidget *widget, const char *title, GtkFileChooserAction kind) {
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
  const char *accept = kind == GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER ? _("_Export") : NULL;
  GtkFileChooser *dialog =
      GTK_FILE_CHOOSER(gtk_file_chooser_native_new(title, window, kind, accept, NULL));
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
  g_autoptr(GFile) start = g_file_new_for_path(".");
  GFile *last = g_object_get_data(G_OBJECT(window), FOLDER_KEY);
  gtk_file_chooser_set_current_folder(dialog, last ? last : start, NULL);
  return dialog;
}

static void ask(GtkFileChooser *dialog, const char *ending, AniFileChosen chosen, gpointer data) {
  Question *question = g_new(Question, 1);
  *question = (Question){
      .window = g_object_ref(gtk_native_dialog_get_transient_for(GTK_NATIVE_DIALOG(dialog))),
      .ending = g_strdup(ending),
      .chosen = chosen,
      .data = data,
  };
  g_signal_connect(dialog, "response", G_CALLBACK(take_answer), question);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

static void activate_with_path(GtkWindow *window, const char *path, gpointer data) {
  g_autofree char *action = data;
  if (path)
    gtk_widget_activate_action(GTK_WIDGET(window), action, "s", path);
}

void ani_ask_for_file_to_save(GtkWidget *widget, const char *title, const char *suggested_name,
                              AniFileChosen chosen, gpointer data) {
  GtkFileChooser *dialog = dialog_new(widget, title, GTK_FILE_CHOOSER_ACTION_SAVE);
  gtk_file_chooser_set_current_name(dialog, suggested_name);
  ask(dialog, strrchr(suggested_name, '.'), chosen, data);
}

void ani_choose_file_to_save(GtkWidget *widget, const char *title, const char *suggested_name,
                             const char *action) {
  ani_ask_for_file_to_save(widget, title, suggested_name, activate_with_path, g_strdup(action));
}

void ani_choose_folder(GtkWidget *widget, const char *title, const char *action) {
  ask(dialog_new(widget, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER), NULL, activate_with_path,
      g_strdup(action));
}

void ani_choose_file_to_open(GtkWidget *widget, const char *action) {
  GtkFileChooser *dialog = dialog_new(widget, _("Open"), GTK_FILE_CHOOSER_ACTION_OPEN);
  g_autoptr(GtkFileFilter) known = gtk_file_filter_new();
  gtk_file_filter_set_name(known, _("Problems, explorations, pictures and meshes"));
  const char *const endings[] = {".ini", EXPLORATION_SUFFIX, ".png", ".msh"};
  for (gsize i = 0; i < G_N_ELEMENTS(endings); i++)
    gtk_file_filter_add_suffix(known, endings[i] + 1);
  gtk_file_chooser_add_filter(dialog, known);

  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  gtk_file_filter_set_name(all, _("All files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(dialog, all);
  ask(dialog, NULL, activate_with_path, g_strdup(action));
}
