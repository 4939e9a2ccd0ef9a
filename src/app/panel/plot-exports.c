// Actions that write plots and cut lines to files.
#include "commands.h"
#include "cut.h"
#include "errors.h"
#include "file-dialog.h"
#include "language.h"
#include "plot-actions.h"
#include "plot-file.h"

#include <glib/gi18n-lib.h>

typedef struct {
  AniPlotBoard *board;
  GtkWidget *window;
} Exporter;

static void tell_outcome(AniSession *session, const char *path, const GError *error) {
  if (error) {
    ani_session_report_error(session, error);
    return;
  }
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
  g_signal_emit_by_name(session, "notice", text);
}

static void write_plot(AniPlotBoard *board, PlotKind kind, const char *path, GError **error) {
  G_GNUC_UNUSED g_auto(FileNumbers) numbers = language_begin_file_numbers();
  g_autoptr(Plot) plot = ani_plot_board_build(board, kind, true);
  g_autofree char *subject = plot_kind_describe_subject(kind, ani_plot_board_get_session(board));
  plot_file_write(plot, subject, path, error);
}

static void export_kind(AniPlotBoard *board, PlotKind kind, const char *path) {
  g_autoptr(GError) error = NULL;
  write_plot(board, kind, path, &error);
  tell_outcome(ani_plot_board_get_session(board), path, error);
}

// The enlarged one, or else the upper.
static PlotKind find_main_plot(AniPlotBoard *board) {
  PlotKind large = ani_plot_board_get_kind(board, SLOT_LARGE);
  return large < PLOT_N_KINDS ? large : ani_plot_board_get_kind(board, SLOT_UPPER);
}

static void export_plot_to(Exporter *self, GVariant *path) {
  export_kind(self->board, find_main_plot(self->board), g_variant_get_string(path, NULL));
}

static void export_named_plot_to(Exporter *self, GVariant *parameter) {
  const char *name, *path;
  g_variant_get(parameter, "(&s&s)", &name, &path);
  PlotKind kind = plot_actions_find_kind(self->board, name);
  if (kind < PLOT_N_KINDS)
    export_kind(self->board, kind, path);
}

static char *suggest_name(Exporter *self, PlotKind kind, const char *ending) {
  const Loop *loop = ani_session_get_shown(ani_plot_board_get_session(self->board));
  return g_strdup_printf("%s-%s.%s", loop->plan->problem->name, plot_kind_info(kind)->name, ending);
}

static void on_file_chosen(GtkWindow *window, const char *path, gpointer kind) {
  if (path)
    gtk_widget_activate_action(GTK_WIDGET(window), "win.export-named-plot-to", "(ss)",
                               plot_kind_info(GPOINTER_TO_INT(kind))->name, path);
}

static void ask_for_plot_file(Exporter *self, PlotKind kind, const char *ending) {
  g_autofree char *name = suggest_name(self, kind, ending);
  ani_ask_for_file_to_save(self->window, _("Export the Plot as SVG, PDF or PNG"), name,
                           on_file_chosen, GINT_TO_POINTER(kind));
}

static void export_plot(Exporter *self) {
  ask_for_plot_file(self, find_main_plot(self->board), "svg");
}

static void export_named_plot(Exporter *self, GVariant *parameter) {
  const char *name, *ending;
  g_variant_get(parameter, "(&s&s)", &name, &ending);
  PlotKind kind = plot_actions_find_kind(self->board, name);
  if (kind < PLOT_N_KINDS)
    ask_for_plot_file(self, kind, ending);
}

static bool write_cut(AniSession *session, const char *path, GError **error) {
  const Loop *loop = ani_session_get_shown(session);
  const NamedSpan *cut = ani_session_get_cut(session);
  double t = ani_session_get_time(session);
  g_autoptr(Field) field = loop_solution(loop, t);
  if (cut && field)
    return cut_save_csv(path, cut, field, loop->plan->problem->equation->exact, t, error);
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_OUTPUT,
                      cut ? _("This loop is being solved again; export it in a moment")
                          : _("There is no cut line to export: draw one on the picture"));
  return false;
}

static void export_cut_to(Exporter *self, GVariant *path) {
  AniSession *session = ani_plot_board_get_session(self->board);
  g_autoptr(GError) error = NULL;
  write_cut(session, g_variant_get_string(path, NULL), &error);
  tell_outcome(session, g_variant_get_string(path, NULL), error);
}

static void export_cut(Exporter *self) {
  g_autofree char *name = suggest_name(self, PLOT_KIND_CUT, "csv");
  // So that the user sees which line it is.
  ani_plot_board_reveal(self->board, PLOT_KIND_CUT, SLOT_LOWER);
  ani_choose_file_to_save(self->window, _("Export the Cut Line as CSV"), name, "win.export-cut-to");
}

void plot_exports_add(AniPlotBoard *board, GActionMap *window) {
  static const Command commands[] = {
      {"export-plot", NULL, G_CALLBACK(export_plot), COMMAND_NEEDS_LOOP},
      {"export-plot-to", "s", G_CALLBACK(export_plot_to), COMMAND_NEEDS_LOOP},
      {"export-named-plot", "(ss)", G_CALLBACK(export_named_plot), COMMAND_NEEDS_LOOP},
      {"export-named-plot-to", "(ss)", G_CALLBACK(export_named_plot_to), COMMAND_NEEDS_LOOP},
      {"export-cut", NULL, G_CALLBACK(export_cut), COMMAND_NEEDS_LOOP},
      {"export-cut-to", "s", G_CALLBACK(export_cut_to), COMMAND_NEEDS_LOOP},
  };
  Exporter *self = g_new(Exporter, 1);
  *self = (Exporter){board, GTK_WIDGET(window)};
  g_object_set_data_full(G_OBJECT(window), "plot-exporter", self, g_free);
  commands_add(window, ani_plot_board_get_session(board), commands, G_N_ELEMENTS(commands), self);
}
