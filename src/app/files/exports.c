#include "exports.h"

#include "commands.h"
#include "comparison.h"
#include "export-jobs.h"
#include "file-dialog.h"
#include "picture-dialog.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const char *action; // asks for the path, and then activates `writer`
  const char *writer;
  ExportWork work; // NULL if another format provides the writer
  const char *title;
  const char *ending; // NULL for a folder
  bool is_picture;    // its size is asked for first
} Format;

static const Format formats[] = {
    {"export-png", "export-png-to", export_png, N_("Export Picture"), ".png", true},
    {"export-loop-frames", "export-loop-frames-to", export_loop_frames,
     N_("Export a Frame for Each Loop"), NULL, true},
    {"export-time-frames", "export-time-frames-to", export_time_frames,
     N_("Export a Frame for Each Time Step"), NULL, true},
    {"export-mesh", "export-mesh-to", export_mesh, N_("Export Mesh as SVG or PDF"), ".svg", false},
    {"export-vtu", "export-vtk-to", NULL, N_("Export VTK Snapshot"), ".vtu", false},
    {"export-vtk", "export-vtk-to", export_vtk, N_("Export All Loops as VTK"), NULL, false},
    {"export-vtk-time", "export-vtk-time-to", export_vtk_in_time, N_("Export Time Steps as VTK"),
     NULL, false},
    {"export-csv", "export-csv-to", export_csv, N_("Export Table"), ".csv", false},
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
  export->picture.time = ani_session_get_time(exporter->session);

  static const char *const properties[EXPORT_MAX_PANES] = {"view", "second-view", "third-view",
                                                           "fourth-view"};
  g_object_get(exporter->canvas, "panes", &export->n_panes, NULL);
  for (int pane = 0; pane < EXPORT_MAX_PANES; pane++) {
    g_autofree char *name = NULL;
    g_object_get(exporter->canvas, properties[pane], &name, NULL);
    view_find(name, &export->views[pane], NULL);
  }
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
  describe_picture(exporter, &job->export);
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
  if (!format->ending) {
    ani_choose_folder(window, _(format->title), writer);
    return;
  }
  AniSession *session = exporter->session;
  g_autofree char *name =
      g_strdup_printf("%s-%02d%s", ani_session_get_shown(session)->plan->problem->name,
                      ani_session_get_shown_index(session) + 1, format->ending);
  ani_choose_file_to_save(window, _(format->title), name, writer);
}

static void ask_for_size(Exporter *exporter) {
  GtkWidget *dialog = ani_picture_dialog_new(exporter->window, _(exporter->format->title));
  g_signal_connect_swapped(dialog, "accepted", G_CALLBACK(ask_for_path), exporter);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void change_size(GSimpleAction *action, GVariant *size, AniSession *session) {
  PictureOptions options = picture_options_default();
  g_variant_get(size, "(ii)", &options.width, &options.height);
  g_autoptr(GError) error = NULL;
  if (picture_options_check(&options, &error))
    g_simple_action_set_state(action, size);
  else
    ani_session_report_error(session, error);
}

static void add_picture_choices(GtkApplicationWindow *window, AniSession *session) {
  PictureOptions usual = picture_options_default();
  g_autoptr(GSimpleAction) size = g_simple_action_new_stateful(
      "picture-size", G_VARIANT_TYPE("(ii)"), g_variant_new("(ii)", usual.width, usual.height));
  g_autoptr(GSimpleAction) dark =
      g_simple_action_new_stateful("picture-dark", NULL, g_variant_new_boolean(FALSE));
  g_signal_connect(size, "change-state", G_CALLBACK(change_size), session);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(size));
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(dark));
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
    bool is_in_time = format->work == export_time_frames || format->work == export_vtk_in_time;
    add_command(exporter, is_in_time ? COMMAND_NEEDS_TIME : COMMAND_NEEDS_LOOP, format->action,
                NULL, format->is_picture ? G_CALLBACK(ask_for_size) : G_CALLBACK(ask_for_path));
    if (format->work)
      add_command(exporter, COMMAND_NEEDS_LOOP, format->writer, "s", G_CALLBACK(export_to));
    exporter++;
  }
  *exporter = (Exporter){&clipboard, window, session, files, canvas};
  add_command(exporter, COMMAND_NEEDS_LOOP, "copy-picture", NULL, G_CALLBACK(copy_picture));
  add_picture_choices(window, session);
}
