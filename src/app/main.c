// anisoscope: reads the command line, and starts solving while the window is being built.
#include "application.h"
#include "errors.h"
#include "file-commands.h"
#include "language.h"
#include "process.h"
#include "theme.h"
#include "worker.h"

#include <glib/gi18n-lib.h>
#include <signal.h>

enum {
  STATUS_FAILED = 1,
  STATUS_BAD_INPUT = 2,
};

static const char DEFAULT_PROBLEM[] = "hemker-square";

static int fail(int status, const char *message) {
  g_autofree char *line = g_strdelimit(g_strdup(message), "\n\r", ' ');
  g_printerr("%s: %s\n", g_get_prgname(), line);
  return status;
}

static bool parse_arguments(int argc, char **argv, MethodOptions *options, gboolean *version,
                            char **problem, GError **error) {
  g_auto(GStrv) words = NULL;
  const GOptionEntry entries[] = {
      {"version", 0, 0, G_OPTION_ARG_NONE, version, N_("Show the version"), NULL},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &words, NULL, "[PROBLEM]"},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_option_context_set_summary(
      context, _("Shows anisotropic, goal-oriented adaptivity at work.\n"
                 "PROBLEM is a built-in name, a problem file or a saved exploration."));
  GOptionGroup *group = method_options_new_group(options);
  g_option_group_add_entries(group, entries);
  g_option_context_set_main_group(context, group);
  if (!g_option_context_parse(context, &argc, &argv, error))
    return false;
  if (words && words[1]) {
    g_autofree char *word = g_filename_display_name(words[1]);
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("Only one problem can be opened: “%s” is one too many"), word);
    return false;
  }
  *problem = g_strdup(words ? words[0] : DEFAULT_PROBLEM);
  return true;
}

int main(int argc, char **argv) {
  process_set_up();
  AdwColorScheme colour_scheme = theme_take_colour_scheme();
  language_init();
  g_set_prgname("anisoscope");
  g_set_application_name("Anisoscope");
  // A limit on file size then fails like any other write.
  signal(SIGXFSZ, SIG_IGN);

  g_autoptr(MethodOptions) options = method_options_new();
  g_autoptr(GError) error = NULL;
  g_autofree char *problem = NULL;
  gboolean version = FALSE;
  if (!parse_arguments(argc, argv, options, &version, &problem, &error))
    return fail(STATUS_BAD_INPUT, error->message);
  if (version) {
    g_print("anisoscope " VERSION "\n");
    return 0;
  }
  g_autoptr(Opened) opened = method_options_open(options, problem, &error);
  if (!opened)
    return fail(STATUS_BAD_INPUT, error->message);
  if (opened->warning)
    g_printerr("%s: %s\n", g_get_prgname(), opened->warning);
  if (!gtk_init_check())
    return fail(STATUS_FAILED,
                _("There is no display to open a window on; anisoscope-cli needs none"));

  g_autoptr(AniSession) session = ani_session_new();
  ani_file_commands_start(session, opened, problem);
  int status = ani_application_run(session, colour_scheme);
  // A factorisation cannot be interrupted, and the libraries must not be torn down beneath it.
  if (worker_count_threads() > 0)
    _exit(status);
  return status;
}
