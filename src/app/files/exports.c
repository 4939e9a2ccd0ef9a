#include "exports.h"

#include "commands.h"
#include "comparison.h"
#include "encoder.h"
#include "export-jobs.h"
#include "export-panes.h"
#include "file-dialog.h"
#include "picture-choices.h"
#include "picture-dialog.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const char *action; // asks for the path, and then activates `writer`
  const char *writer;
  ExportWork work; // NULL if another format provides the writer
  const char *title;
  const char *ending; // NULL for a folder, or a film
  bool is_picture;    // its size is asked for first
  bool needs_time;
  const char *frames; // of a film, the action that does without ffmpeg; else NULL
} Format;

static const Format formats[] = {
    {"export-png", "export-png-to", export_png, N_("Export Picture"), .ending = ".png",
     .is_picture = true},
    {"export-loop-film", "export-loop-film-to", export_loop_film,
     N_("Export Film Through the Loops"), .is_picture = true, .frames = "export-loop-frames"},
    {"export-time-film", "export-time-film-to", export_time_film, N_("Export Film Through Time"),
     .is_picture = true, .needs_time = true, .frames = "export-time-frames"},
    {"export-loop-frames", "export-loop-frames-to", export_loop_frames,
     N_("Export a Frame for Each Loop"), .is_picture = true},
    {"export-time-frames", "export-time-frames-to", export_time_frames,
     N_("Export a Frame for Each Time Step"), .is_picture = true, .needs_time = true},
    {"export-mesh", "export-mesh-to", export_mesh, N_("Export Mesh as SVG or PDF"),
     .ending = ".svg"},
    {"export-vtu", "export-vtk-to", NULL, N_("Export VTK Snapshot"), .ending = ".vtu"},
    {"export-vtk", "export-vtk-to", export_vtk, N_("Export All Loops as VTK"), .ending = NULL},
    {"export-vtk-time", "export-vtk-time-to", export_vtk_in_time, N_("Export Time Steps as VTK"),
     .needs_time = true},
    {"export-csv", "export-csv-to", export_csv, N_("Export Table"), .ending = ".csv"},
};
static const Format clipboard = {.work = export_png_to_memory};

// A format in a window. The window does not close before its jobs are done.
typedef struct {
  const Format *format;
  GtkApplicationWindow *window;
  AniSession *session;
  AniFileQueue *files;
  AniCanvas *canvas;
} Exporter;

typedef struct {
  const Exporter *exporter;
  Export export;
} ExportJob;

static bool work(gpointer data, GCancellable *cancellable, GError **error) {
  ExportJob *job = data;
  return job->exporter->format->work(&job->export, cancellable, error);
}

static void report(gpointer data, const GError *error) {
  const ExportJob *job = data;
  GtkApplicationWindow *window = job->exporter->window;
  AniSession *session = job->exporter->session;
  if (error) {
    ani_session_report_error(session, error);
  } else if (job->export.path) {
    g_autofree char *name = g_filename_display_basename(job->export.path);
    g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
    g_signal_emit_by_name(session, "notice", text);
  } else {
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("image/png", job->export.png);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(window)), content);
    g_signal_emit_by_name(session, "notice", _("Copied the picture"));
  }
}

static void job_free(gpointer data) {
  ExportJob *job = data;
  export_clear(&job->export);
  g_free(job);
}

static void describe_picture(const Exporter *exporter, Export *export) {
  GActionGroup *actions = G_ACTION_GROUP(exporter->window);
  g_autoptr(GVariant) size = g_action_group_get_action_state(actions, "picture-size");
  g_autoptr(GVariant) dark = g_action_group_get_action_state(actions, "picture-dark");
  export->picture = ani_canvas_get_picture_options(exporter->canvas);
  g_variant_get(size, "(ii)", &export->picture.width, &export->picture.height);
  export->picture.look.dark = g_variant_get_boolean(dark);
  export->picture.look.type_size = 0;
  export->picture.number = export->shown + 1;
  export->picture.time = ani_session_get_time(exporter->session);
  g_autoptr(GVariant) seconds = g_action_group_get_action_state(actions, "film-seconds");
  export->film_seconds = g_variant_get_double(seconds);
}

static void start(const Exporter *exporter, const char *path) {
  static const FileJobKind exporting = {N_("Exporting…"), false, work, report, job_free};
  AniSession *session = exporter->session;
  ExportJob *job = g_new0(ExportJob, 1);
  job->exporter = exporter;
  job->export.path = g_strdup(path);
  job->export.shown = ani_session_get_shown_index(session);
  job->export.comparison = ani_comparison_save(ani_comparison_for_session(session));
  job->export.loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
  int n_loops;
  Loop *const *loops = ani_session_get_loops(session, &n_loops);
  for (int i = 0; i < n_loops; i++)
    g_ptr_array_add(job->export.loops, loop_ref(loops[i]));
  job->export.queue = exporter->files;
  describe_picture(exporter, &job->export);
  job->export.panes = export_panes_list_shown(exporter->canvas);
  job->export.panes_of_loops =
      export_panes_list_loops(job->export.panes, ani_comparison_for_session(session));
  ani_file_queue_add(exporter->files, &exporting, job);
}

static void export_to(const Exporter *exporter, GVariant *path) {
  start(exporter, g_variant_get_string(path, NULL));
}

static void copy_picture(const Exporter *exporter) {
  start(exporter, NULL);
}

static void ask_for_path(const Exporter *exporter) {
  const Format *format = exporter->format;
  GtkWidget *window = GTK_WIDGET(exporter->window);
  g_autofree char *writer = g_strconcat("win.", format->writer, NULL);
  g_autoptr(GVariant) film_format =
      g_action_group_get_action_state(G_ACTION_GROUP(window), "film-format");
  g_autofree char *ending = format->frames
                                ? g_strconcat(".", g_variant_get_string(film_format, NULL), NULL)
                                : g_strdup(format->ending);
  if (!ending) {
    ani_choose_folder(window, _(format->title), writer);
    return;
  }
  AniSession *session = exporter->session;
  g_autofree char *name =
      g_strdup_printf("%s-%02d%s", ani_session_get_shown(session)->plan->problem->name,
                      ani_session_get_shown_index(session) + 1, ending);
  ani_choose_file_to_save(window, _(format->title), name, writer);
}

static void ask_for_size(Exporter *exporter) {
  GtkWidget *dialog = ani_picture_dialog_new(exporter->window, _(exporter->format->title),
                                             exporter->format->frames != NULL);
  g_signal_connect_swapped(dialog, "accepted", G_CALLBACK(ask_for_path), exporter);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void take_frames(const Exporter *exporter) {
  g_action_group_activate_action(G_ACTION_GROUP(exporter->window), exporter->format->frames, NULL);
}

static void offer_frames(Exporter *exporter) {
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      GTK_WINDOW(exporter->window), _("Films Need ffmpeg"),
      _("The program ffmpeg is not installed; on Debian, “apt install ffmpeg” gets it. Without it "
        "you can export the frames as numbered PNG files.")));
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "frames", _("Export _Frames…"),
                                   NULL);
  adw_message_dialog_set_response_appearance(dialog, "frames", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "frames");
  g_signal_connect_swapped(dialog, "response::frames", G_CALLBACK(take_frames), exporter);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void ask(Exporter *exporter) {
  if (exporter->format->frames && !encoder_is_installed())
    offer_frames(exporter);
  else if (exporter->format->is_picture)
    ask_for_size(exporter);
  else
    ask_for_path(exporter);
}

static void show_progress(GSimpleAction *readout, AniFileQueue *files) {
  g_simple_action_set_state(readout,
                            g_variant_new_double(fmax(ani_file_queue_get_progress(files), 0)));
}

static void add_command(Exporter *exporter, CommandNeed need, const char *name, const char *type,
                        GCallback activate) {
  Command command = {name, type, activate, need};
  commands_add(G_ACTION_MAP(exporter->window), exporter->session, &command, 1, exporter);
}

void ani_exports_attach(GtkApplicationWindow *window, AniSession *session, AniFileQueue *files,
                        AniCanvas *canvas) {
  Exporter *exporter = g_new(Exporter, G_N_ELEMENTS(formats) + 1);
  g_object_set_data_full(G_OBJECT(window), "exporters", exporter, g_free);
  for (const Format *format = formats; format < formats + G_N_ELEMENTS(formats); format++) {
    *exporter = (Exporter){format, window, session, files, canvas};
    add_command(exporter, format->needs_time ? COMMAND_NEEDS_TIME : COMMAND_NEEDS_LOOP,
                format->action, NULL, G_CALLBACK(ask));
    if (format->work)
      add_command(exporter, COMMAND_NEEDS_LOOP, format->writer, "s", G_CALLBACK(export_to));
    exporter++;
  }
  *exporter = (Exporter){&clipboard, window, session, files, canvas};
  add_command(exporter, COMMAND_NEEDS_LOOP, "copy-picture", NULL, G_CALLBACK(copy_picture));
  ani_picture_choices_add(G_ACTION_MAP(window), session);
  GSimpleAction *progress =
      commands_add_readout(G_ACTION_MAP(window), "export-progress", g_variant_new_double(0));
  g_signal_connect_object(files, "changed", G_CALLBACK(show_progress), progress, G_CONNECT_SWAPPED);
}
