// anisoscope-cli: picks the command, and does the two small ones.
#include "input-file.h"
#include "language.h"
#include "options.h"
#include "process.h"
#include "run.h"

#include <glib/gi18n-lib.h>
#include <signal.h>

static bool list_problems(int argc, char **argv, GError **error) {
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_option_context_set_summary(context, N_("Lists the built-in problems."));
  if (!console_parse(context, &argc, &argv, 0, error))
    return false;
  g_auto(GStrv) names = problem_list_builtin();
  int width = 0;
  for (char **name = names; *name; name++)
    width = MAX(width, (int)strlen(*name));
  g_autoptr(GString) text = g_string_new(NULL);
  for (char **name = names; *name; name++) {
    g_autoptr(Problem) problem = problem_open(*name, error);
    if (!problem)
      return false;
    g_string_append_printf(text, "%-*s  %s\n", width, *name, problem->title);
  }
  return console_print(text->str, error);
}

static bool show_problem(int argc, char **argv, GError **error) {
  g_autoptr(GOptionContext) context = g_option_context_new("PROBLEM");
  g_option_context_set_summary(context, N_("Prints a problem’s file, to copy and edit."));
  g_autoptr(Opened) opened = console_parse(context, &argc, &argv, 1, error)
                                 ? method_options_open(NULL, argv[1], error)
                                 : NULL;
  if (!opened)
    return false;
  const Plan *last = opened->plans->pdata[opened->plans->len - 1];
  g_autofree char *text = problem_to_text(last->problem);
  return console_print(text, error);
}

static const char *usage(void) {
  return _("Usage:\n"
           "  anisoscope-cli list                    List the built-in problems\n"
           "  anisoscope-cli show PROBLEM            Print its problem file, to copy and edit\n"
           "  anisoscope-cli run PROBLEM [OPTION…]   Run the adaptive loop\n"
           "  anisoscope-cli --help | --version\n"
           "\n"
           "PROBLEM is a built-in name, a problem file or a saved exploration.\n"
           "“anisoscope-cli run --help” lists the options.\n");
}

int main(int argc, char **argv) {
  process_set_up();
  language_init();
  // A closed pipe or a limit on file size then fails like any other write.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);

  const char *command = argc > 1 ? argv[1] : NULL;
  g_autoptr(GError) error = NULL;
  if (!command)
    input_fail(&error, _("A command is missing: use list, show, run or --help"));
  else if (g_str_equal(command, "run"))
    return run_command(argc - 1, argv + 1);
  else if (g_str_equal(command, "list"))
    list_problems(argc - 1, argv + 1, &error);
  else if (g_str_equal(command, "show"))
    show_problem(argc - 1, argv + 1, &error);
  else if (g_str_equal(command, "--version"))
    console_print("anisoscope-cli " VERSION "\n", &error);
  else if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, command))
    console_print(usage(), &error);
  else
    input_fail(&error, _("Unknown command “%s”: use list, show, run or --help"), command);
  return console_report(error);
}
