#include "document.h"

#include "atomic-file.h"
#include "commands.h"
#include "exploration.h"
#include "file-dialog.h"
#include "language.h"
#include "problem-chooser.h"
#include "problem-files.h"

#include <glib/gi18n-lib.h>

typedef enum {
  CLOSING_NOT,
  CLOSING_ASKING,
  CLOSING_IF_SAVED, // once the files are written
  CLOSING_ANYWAY,
} Closing;

typedef struct {
  AniWindow *window;
  AniSession *session;
  AniFileQueue *files;
  Closing closing;
} Document;

// The window does not close before its jobs are done, so they need not hold it.
typedef struct {
  Document *document;
  char *path;
  GPtrArray *plans; // of the session when the job was added
  Problem *problem; // likewise
  Settings settings;
  Opened *opened;
} DocumentJob;

static const char DOCUMENT_KEY[] = "document";

static void job_free(gpointer data) {
  DocumentJob *job = data;
  g_free(job->path);
  g_clear_pointer(&job->plans, g_ptr_array_unref);
  problem_unref(job->problem);
  opened_free(job->opened);
  g_free(job);
}

static void add_job(Document *document, const FileJobKind *kind, const char *path) {
  DocumentJob *job = g_new0(DocumentJob, 1);
  job->document = document;
  job->path = g_strdup(path);
  job->plans = ani_session_list_plans(document->session);
  const Problem *problem = ani_session_get_problem(document->session);
  job->problem = problem ? problem_ref(problem) : NULL;
  job->settings = *ani_session_get_settings(document->session);
  ani_file_queue_add(document->files, kind, job);
}

static bool is_saved_exploration(const Opened *opened, const char *path) {
  return opened->is_exploration && g_str_has_suffix(path, EXPLORATION_SUFFIX);
}

void ani_document_start(AniSession *session, const Opened *opened, const char *name_or_path) {
  g_autofree char *path = g_canonicalize_filename(name_or_path, NULL);
  ani_session_replay(session, (Plan **)opened->plans->pdata, (int)opened->plans->len,
                     is_saved_exploration(opened, path) ? path : NULL);
  if (opened->is_exploration && opened->goes_further)
    ani_session_run(session);
  if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
    ani_recent_files_add(path);
}

static bool read_file(gpointer data, GCancellable *cancellable, GError **error) {
  DocumentJob *job = data;
  job->opened = problem_files_open(job->path, error);
  return job->opened && !file_job_is_cancelled(cancellable, error);
}

static void show_file(gpointer data, const GError *error) {
  const DocumentJob *job = data;
  const Document *document = job->document;
  if (error) {
    ani_session_report_error(document->session, error);
    return;
  }
  ani_document_start(document->session, job->opened, job->path);
  if (problem_files_is_mesh(job->path))
    gtk_widget_activate_action(GTK_WIDGET(document->window), "win.sidebar-page", "s", "problem");
}

static const FileJobKind OPENING = {N_("Opening…"), false, read_file, show_file, job_free};

static bool write_exploration(gpointer data, G_GNUC_UNUSED GCancellable *cancellable,
                              GError **error) {
  const DocumentJob *job = data;
  problem_files_fit_limits(job->plans);
  return exploration_save(job->path, (Plan **)job->plans->pdata, (int)job->plans->len, error);
}

static void report_saving(gpointer data, const GError *error) {
  const DocumentJob *job = data;
  Document *document = job->document;
  if (error) {
    document->closing = CLOSING_NOT;
    ani_session_report_error(document->session, error);
    return;
  }
  g_autofree char *name = g_filename_display_basename(job->path);
  g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);
  g_signal_emit_by_name(document->session, "notice", text);
  ani_recent_files_add(job->path);
}

// The session may have gone on while the file was written.
static void note_saved_exploration(gpointer data, const GError *error) {
  const DocumentJob *job = data;
  AniSession *session = job->document->session;
  if (!error) {
    g_autofree char *path = g_canonicalize_filename(job->path, NULL);
    ani_session_note_saved(session, job->plans, path);
  }
  report_saving(data, error);
}

static const FileJobKind SAVING = {N_("Saving…"), true, write_exploration, note_saved_exploration,
                                   job_free};

static bool write_problem(gpointer data, G_GNUC_UNUSED GCancellable *cancellable, GError **error) {
  const DocumentJob *job = data;
  return problem_files_save(job->path, job->problem, &job->settings, error);
}

static const FileJobKind SAVING_PROBLEM = {N_("Saving…"), true, write_problem, report_saving,
                                           job_free};

static bool write_rescue(gpointer data, GCancellable *cancellable, GError **error) {
  const DocumentJob *job = data;
  g_autofree char *folder = g_path_get_dirname(job->path);
  return atomic_file_make_folder(folder, error) && write_exploration(data, cancellable, error);
}

static void report_rescue(gpointer data, const GError *error) {
  const DocumentJob *job = data;
  g_autofree char *name = g_filename_display_name(job->path);
  g_autofree char *text =
      error ? g_strdup(error->message) : g_strdup_printf(_("The unsaved work is in %s"), name);
  g_printerr("%s: %s\n", g_get_prgname(), text);
  if (!error)
    ani_recent_files_add(job->path);
}

static const FileJobKind RESCUING = {N_("Saving…"), true, write_rescue, report_rescue, job_free};

static char *suggest_name(const Document *document, const char *ending) {
  return g_strconcat(ani_session_get_problem(document->session)->name, ending, NULL);
}

static void save_to_chosen(G_GNUC_UNUSED GtkWindow *window, const char *path, gpointer data) {
  Document *document = data;
  if (document->closing == CLOSING_ASKING)
    document->closing = path ? CLOSING_IF_SAVED : CLOSING_NOT;
  if (path && ani_session_get_problem(document->session))
    add_job(document, &SAVING, path);
}

static void save_as(Document *document) {
  const char *path = ani_session_get_path(document->session);
  g_autofree char *name =
      path ? g_filename_display_basename(path) : suggest_name(document, EXPLORATION_SUFFIX);
  ani_ask_for_file_to_save(GTK_WIDGET(document->window), _("Save Exploration"), name,
                           save_to_chosen, document);
}

static void save(Document *document) {
  const char *path = ani_session_get_path(document->session);
  if (path)
    save_to_chosen(NULL, path, document);
  else
    save_as(document);
}

static void save_problem(Document *document) {
  g_autofree char *name = suggest_name(document, ".ini");
  ani_choose_file_to_save(GTK_WIDGET(document->window), _("Save Problem File"), name,
                          "win.save-problem-to");
}

static void open_chosen(Document *document) {
  ani_choose_file_to_open(GTK_WIDGET(document->window), "win.open-problem");
}

static void close_window(Document *document) {
  gtk_window_close(GTK_WINDOW(document->window));
}

static void open_path(Document *document, GVariant *path) {
  add_job(document, &OPENING, g_variant_get_string(path, NULL));
}

static void save_to_path(Document *document, GVariant *path) {
  add_job(document, &SAVING, g_variant_get_string(path, NULL));
}

static void save_problem_to_path(Document *document, GVariant *path) {
  add_job(document, &SAVING_PROBLEM, g_variant_get_string(path, NULL));
}

static gboolean take_drop(Document *document, const GValue *value) {
  const GSList *files = g_value_get_boxed(value);
  if (!files)
    return FALSE;
  g_autoptr(GError) error = NULL;
  g_autofree char *path = ani_file_get_action_path(files->data, &error);
  if (path)
    add_job(document, &OPENING, path);
  else
    ani_session_report_error(document->session, error);
  return TRUE;
}

static void go_on_closing(Document *document) {
  if (document->closing >= CLOSING_IF_SAVED && !ani_file_queue_get_status(document->files))
    close_window(document);
}

static void take_answer(Document *document, const char *answer) {
  if (g_str_equal(answer, "save")) {
    save(document);
    return;
  }
  document->closing = CLOSING_NOT;
  if (g_str_equal(answer, "discard-all")) {
    document->closing = CLOSING_ANYWAY;
  } else if (g_str_equal(answer, "discard")) {
    document->closing = CLOSING_IF_SAVED;
    ani_session_stop(document->session); // a result would count as new work
    ani_session_set_modified(document->session, false);
  }
  go_on_closing(document);
}

static char *describe_unsaved_work(AniSession *session) {
  const Problem *problem = ani_session_get_shown(session)->plan->problem;
  int n_others = ani_session_count_set_aside(session);
  GString *text = g_string_new(NULL);
  g_string_printf(text, _("The loops and settings of “%s” will be lost unless they are saved."),
                  language_translate(problem->title));
  if (n_others > 0) {
    g_string_append(text, "\n\n");
    g_string_append_printf(text,
                           ngettext("%d more exploration was set aside unsaved.",
                                    "%d more explorations were set aside unsaved.", n_others),
                           n_others);
  }
  return g_string_free(text, FALSE);
}

static void ask_about_unsaved_work(Document *document) {
  g_autofree char *body = describe_unsaved_work(document->session);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(document->window), _("Save the Exploration?"), body));
  adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
  if (ani_session_count_set_aside(document->session) > 0) {
    adw_message_dialog_add_response(dialog, "discard-all", _("Discard _All"));
    adw_message_dialog_set_response_appearance(dialog, "discard-all", ADW_RESPONSE_DESTRUCTIVE);
  }
  adw_message_dialog_add_responses(dialog, "discard", _("_Discard"), "save", _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_swapped(dialog, "response", G_CALLBACK(take_answer), document);
  document->closing = CLOSING_ASKING;
  gtk_window_present(GTK_WINDOW(dialog));
}

static gboolean hold_back_closing(Document *document) {
  if (document->closing == CLOSING_ASKING)
    return TRUE;
  if (ani_file_queue_get_status(document->files)) {
    document->closing = MAX(document->closing, CLOSING_IF_SAVED);
    return TRUE;
  }
  if (document->closing == CLOSING_ANYWAY || !ani_session_show_unsaved(document->session))
    return FALSE;
  // A run would go on changing what is being saved.
  if (ani_session_is_running(document->session))
    ani_session_stop(document->session);
  ask_about_unsaved_work(document);
  return TRUE;
}

// `number` tells apart the files of one second.
static void rescue(Document *document, int number) {
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *stamp = g_date_time_format(now, "%Y%m%d-%H%M%S");
  g_autofree char *ending = g_strdup_printf("-%s-%d" EXPLORATION_SUFFIX, stamp, number);
  g_autofree char *name = suggest_name(document, ending);
  g_autofree char *path = g_build_filename(g_get_user_state_dir(), "anisoscope", name, NULL);
  add_job(document, &RESCUING, path);
  ani_session_set_modified(document->session, false);
}

void ani_document_rescue_and_close(AniWindow *window) {
  Document *document = g_object_get_data(G_OBJECT(window), DOCUMENT_KEY);
  ani_session_stop(document->session);
  for (int number = 1; ani_session_show_unsaved(document->session); number++)
    rescue(document, number);
  document->closing = CLOSING_ANYWAY;
  go_on_closing(document);
}

void ani_document_attach(AniWindow *window) {
  Document *document = g_new0(Document, 1);
  document->window = window;
  document->session = ani_window_get_session(window);
  document->files = ani_window_get_files(window);
  g_object_set_data_full(G_OBJECT(window), DOCUMENT_KEY, document, g_free);

  static const Command commands[] = {
      {"open", NULL, G_CALLBACK(open_chosen), COMMAND_ALWAYS},
      {"open-problem", "s", G_CALLBACK(open_path), COMMAND_ALWAYS},
      {"close", NULL, G_CALLBACK(close_window), COMMAND_ALWAYS},
      {"save", NULL, G_CALLBACK(save), COMMAND_NEEDS_PROBLEM},
      {"save-as", NULL, G_CALLBACK(save_as), COMMAND_NEEDS_PROBLEM},
      {"save-to", "s", G_CALLBACK(save_to_path), COMMAND_NEEDS_PROBLEM},
      {"save-problem", NULL, G_CALLBACK(save_problem), COMMAND_NEEDS_PROBLEM},
      {"save-problem-to", "s", G_CALLBACK(save_problem_to_path), COMMAND_NEEDS_PROBLEM},
  };
  commands_add(G_ACTION_MAP(window), document->session, commands, G_N_ELEMENTS(commands), document);

  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(take_drop), document);
  gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
  g_signal_connect_swapped(window, "close-request", G_CALLBACK(hold_back_closing), document);
  g_signal_connect_swapped(document->files, "changed", G_CALLBACK(go_on_closing), document);
}
