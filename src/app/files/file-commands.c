#include "file-commands.h"

#include "atomic-file.h"
#include "commands.h"
#include "comparison.h"
#include "exploration.h"
#include "file-dialog.h"
#include "language.h"
#include "problem-files.h"
#include "recent-files.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

typedef enum {
  CLOSING_NOT,
  CLOSING_ASKING,
  CLOSING_IF_SAVED, // once the files are written
  CLOSING_ANYWAY,
} Closing;

typedef struct {
  GtkApplicationWindow *window;
  AniSession *session;
  AniFileQueue *files;
  Closing closing;
} FileCommands;

// The window does not close before its jobs are done, so they need not hold it.
typedef struct {
  FileCommands *owner;
  char *path;
  GPtrArray *plans;            // of the session when the job was added
  SavedComparison *comparison; // likewise
  Problem *problem;            // likewise
  Settings settings;
  Opened *opened;
} Job;

static const char COMMANDS_KEY[] = "file-commands";

static void job_free(gpointer data) {
  Job *job = data;
  g_free(job->path);
  g_clear_pointer(&job->plans, g_ptr_array_unref);
  saved_comparison_free(job->comparison);
  problem_unref(job->problem);
  opened_free(job->opened);
  g_free(job);
}

static void add_job(FileCommands *self, const FileJobKind *kind, const char *path) {
  Job *job = g_new0(Job, 1);
  job->owner = self;
  job->path = g_strdup(path);
  job->plans = ani_session_list_plans(self->session);
  job->comparison = ani_comparison_save(ani_comparison_for_session(self->session));
  const Problem *problem = ani_session_get_problem(self->session);
  job->problem = problem ? problem_ref(problem) : NULL;
  job->settings = *ani_session_get_settings(self->session);
  ani_file_queue_add(self->files, kind, job);
}

static bool is_saved_exploration(const Opened *opened, const char *path) {
  return opened->is_exploration && g_str_has_suffix(path, EXPLORATION_SUFFIX);
}

void ani_file_commands_start(AniSession *session, const Opened *opened, const char *name_or_path) {
  g_autofree char *path = g_canonicalize_filename(name_or_path, NULL);
  ani_session_replay(session, (Plan **)opened->plans->pdata, (int)opened->plans->len,
                     opened->comparison, is_saved_exploration(opened, path) ? path : NULL);
  if (opened->is_exploration && opened->goes_further)
    ani_session_run(session);
  if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
    ani_recent_files_add(path);
}

static bool read_file(gpointer data, GCancellable *cancellable, GError **error) {
  Job *job = data;
  job->opened = problem_files_open(job->path, error);
  return job->opened && !file_job_is_cancelled(cancellable, error);
}

static void show_file(gpointer data, const GError *error) {
  const Job *job = data;
  const FileCommands *self = job->owner;
  if (error) {
    ani_session_report_error(self->session, error);
    return;
  }
  ani_file_commands_start(self->session, job->opened, job->path);
  if (!problem_files_is_mesh(job->path))
    return;
  gtk_widget_activate_action(GTK_WIDGET(self->window), "win.sidebar-page", "s", "problem");
  g_action_group_change_action_state(G_ACTION_GROUP(self->window), "setup",
                                     g_variant_new_boolean(TRUE));
}

static const FileJobKind OPENING = {N_("Opening…"), false, read_file, show_file, job_free};

static bool write_exploration(gpointer data, G_GNUC_UNUSED GCancellable *cancellable,
                              GError **error) {
  const Job *job = data;
  problem_files_fit_limits(job->plans);
  return exploration_save(job->path, (Plan **)job->plans->pdata, (int)job->plans->len,
                          job->comparison, error);
}

static void report_saving(gpointer data, const GError *error) {
  const Job *job = data;
  FileCommands *self = job->owner;
  if (error) {
    self->closing = CLOSING_NOT;
    ani_session_report_error(self->session, error);
    return;
  }
  g_autofree char *name = g_filename_display_basename(job->path);
  g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);
  g_signal_emit_by_name(self->session, "notice", text);
  ani_recent_files_add(job->path);
}

// The session may have gone on while the file was written.
static void note_saved_exploration(gpointer data, const GError *error) {
  const Job *job = data;
  AniSession *session = job->owner->session;
  if (!error) {
    g_autofree char *path = g_canonicalize_filename(job->path, NULL);
    ani_session_note_saved(session, job->plans, job->comparison, path);
  }
  report_saving(data, error);
}

static const FileJobKind SAVING = {N_("Saving…"), true, write_exploration, note_saved_exploration,
                                   job_free};

static bool write_problem(gpointer data, G_GNUC_UNUSED GCancellable *cancellable, GError **error) {
  const Job *job = data;
  return problem_files_save(job->path, job->problem, &job->settings, error);
}

static const FileJobKind SAVING_PROBLEM = {N_("Saving…"), true, write_problem, report_saving,
                                           job_free};

static bool write_rescue(gpointer data, GCancellable *cancellable, GError **error) {
  const Job *job = data;
  g_autofree char *folder = g_path_get_dirname(job->path);
  return atomic_file_make_folder(folder, error) && write_exploration(data, cancellable, error);
}

static void report_rescue(gpointer data, const GError *error) {
  const Job *job = data;
  g_autofree char *name = g_filename_display_name(job->path);
  g_autofree char *text =
      error ? g_strdup(error->message) : g_strdup_printf(_("The unsaved work is in %s"), name);
  g_printerr("%s: %s\n", g_get_prgname(), text);
  if (!error)
    ani_recent_files_add(job->path);
}

static const FileJobKind RESCUING = {N_("Saving…"), true, write_rescue, report_rescue, job_free};

static char *suggest_name(const FileCommands *self, const char *ending) {
  return g_strconcat(ani_session_get_problem(self->session)->name, ending, NULL);
}

static void save_to_chosen(G_GNUC_UNUSED GtkWindow *window, const char *path, gpointer data) {
  FileCommands *self = data;
  if (self->closing == CLOSING_ASKING)
    self->closing = path ? CLOSING_IF_SAVED : CLOSING_NOT;
  if (path && ani_session_get_problem(self->session))
    add_job(self, &SAVING, path);
}

static void save_as(FileCommands *self) {
  const char *path = ani_session_get_path(self->session);
  g_autofree char *name =
      path ? g_filename_display_basename(path) : suggest_name(self, EXPLORATION_SUFFIX);
  ani_ask_for_file_to_save(GTK_WIDGET(self->window), _("Save Exploration"), name, save_to_chosen,
                           self);
}

static void save(FileCommands *self) {
  const char *path = ani_session_get_path(self->session);
  if (path)
    save_to_chosen(NULL, path, self);
  else
    save_as(self);
}

static void save_problem(FileCommands *self) {
  g_autofree char *name = suggest_name(self, ".ini");
  ani_choose_file_to_save(GTK_WIDGET(self->window), _("Save Problem File"), name,
                          "win.save-problem-to");
}

static void open_chosen(FileCommands *self) {
  ani_choose_file_to_open(GTK_WIDGET(self->window), "win.open-problem");
}

static void close_window(FileCommands *self) {
  gtk_window_close(GTK_WINDOW(self->window));
}

static void open_path(FileCommands *self, GVariant *path) {
  add_job(self, &OPENING, g_variant_get_string(path, NULL));
}

static void save_to_path(FileCommands *self, GVariant *path) {
  add_job(self, &SAVING, g_variant_get_string(path, NULL));
}

static void save_problem_to_path(FileCommands *self, GVariant *path) {
  add_job(self, &SAVING_PROBLEM, g_variant_get_string(path, NULL));
}

static gboolean take_drop(FileCommands *self, const GValue *value) {
  const GSList *files = g_value_get_boxed(value);
  if (!files)
    return FALSE;
  g_autoptr(GError) error = NULL;
  g_autofree char *path = ani_file_get_action_path(files->data, &error);
  if (path)
    add_job(self, &OPENING, path);
  else
    ani_session_report_error(self->session, error);
  return TRUE;
}

static void go_on_closing(FileCommands *self) {
  if (self->closing >= CLOSING_IF_SAVED && !ani_file_queue_get_status(self->files))
    close_window(self);
}

static void take_answer(FileCommands *self, const char *answer) {
  if (g_str_equal(answer, "save")) {
    save(self);
    return;
  }
  self->closing = CLOSING_NOT;
  if (g_str_equal(answer, "discard-all")) {
    self->closing = CLOSING_ANYWAY;
  } else if (g_str_equal(answer, "discard")) {
    self->closing = CLOSING_IF_SAVED;
    ani_session_stop(self->session); // a result would count as new work
    ani_session_set_modified(self->session, false);
  }
  go_on_closing(self);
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

static void ask_about_unsaved_work(FileCommands *self) {
  g_autofree char *body = describe_unsaved_work(self->session);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(self->window), _("Save the Exploration?"), body));
  adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
  if (ani_session_count_set_aside(self->session) > 0) {
    adw_message_dialog_add_response(dialog, "discard-all", _("Discard _All"));
    adw_message_dialog_set_response_appearance(dialog, "discard-all", ADW_RESPONSE_DESTRUCTIVE);
  }
  adw_message_dialog_add_responses(dialog, "discard", _("_Discard"), "save", _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_swapped(dialog, "response", G_CALLBACK(take_answer), self);
  self->closing = CLOSING_ASKING;
  gtk_window_present(GTK_WINDOW(dialog));
}

static gboolean hold_back_closing(FileCommands *self) {
  if (self->closing == CLOSING_ASKING)
    return TRUE;
  if (ani_file_queue_get_status(self->files)) {
    self->closing = MAX(self->closing, CLOSING_IF_SAVED);
    return TRUE;
  }
  if (self->closing == CLOSING_ANYWAY || !ani_session_show_unsaved(self->session))
    return FALSE;
  // A run would go on changing what is being saved.
  if (ani_session_is_running(self->session))
    ani_session_stop(self->session);
  ask_about_unsaved_work(self);
  return TRUE;
}

// `number` tells apart the files of one second.
static void rescue(FileCommands *self, int number) {
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *stamp = g_date_time_format(now, "%Y%m%d-%H%M%S");
  g_autofree char *ending = g_strdup_printf("-%s-%d" EXPLORATION_SUFFIX, stamp, number);
  g_autofree char *name = suggest_name(self, ending);
  g_autofree char *path = g_build_filename(g_get_user_state_dir(), "anisoscope", name, NULL);
  add_job(self, &RESCUING, path);
  ani_session_set_modified(self->session, false);
}

void ani_file_commands_rescue_and_close(GtkApplicationWindow *window) {
  FileCommands *self = g_object_get_data(G_OBJECT(window), COMMANDS_KEY);
  ani_session_stop(self->session);
  for (int number = 1; ani_session_show_unsaved(self->session); number++)
    rescue(self, number);
  self->closing = CLOSING_ANYWAY;
  go_on_closing(self);
}

void ani_file_commands_attach(GtkApplicationWindow *window, AniSession *session,
                              AniFileQueue *files) {
  FileCommands *self = g_new0(FileCommands, 1);
  self->window = window;
  self->session = session;
  self->files = files;
  g_object_set_data_full(G_OBJECT(window), COMMANDS_KEY, self, g_free);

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
  commands_add(G_ACTION_MAP(window), self->session, commands, G_N_ELEMENTS(commands), self);

  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(take_drop), self);
  gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
  g_signal_connect_swapped(window, "close-request", G_CALLBACK(hold_back_closing), self);
  g_signal_connect_swapped(self->files, "changed", G_CALLBACK(go_on_closing), self);
}
