#include "console.h"

#include "errors.h"
#include "input-file.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>

bool console_print(const char *text, GError **error) {
  if (fputs(text, stdout) >= 0 && fflush(stdout) == 0)
    return true;
  g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("Cannot write to standard output: %s"),
              g_strerror(errno));
  return false;
}

void console_tell(const char *message) {
  g_autofree char *line = g_utf8_make_valid(message, -1);
  for (char *c = line; *c; c++)
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  fprintf(stderr, "anisoscope-cli: %s\n", line);
}

Status console_report(const GError *error) {
  if (!error)
    return STATUS_DONE;
  console_tell(error->message);
  if (error->domain == G_OPTION_ERROR || g_error_matches(error, ANI_ERROR, ANI_ERROR_INPUT))
    return STATUS_BAD_INPUT;
  if (g_error_matches(error, ANI_ERROR, ANI_ERROR_CANCELLED))
    return STATUS_INTERRUPTED;
  return g_error_matches(error, ANI_ERROR, ANI_ERROR_BUDGET) ? STATUS_DONE : STATUS_FAILED;
}

bool console_parse(GOptionContext *context, int *argc, char ***argv, int n_arguments,
                   GError **error) {
  // For the usage line of --help.
  g_autofree char *name = g_strconcat("anisoscope-cli ", (*argv)[0], NULL);
  g_set_prgname(name);
  g_option_context_set_translation_domain(context, GETTEXT_PACKAGE);
  if (!g_option_context_parse(context, argc, argv, error))
    return false;
  // GOption leaves "--" in place if a word after it starts with a dash.
  if (*argc > 1 && g_str_equal((*argv)[1], "--")) {
    ++*argv;
    --*argc;
  }
  if (*argc <= n_arguments)
    input_fail(error, _("PROBLEM is missing: name a file, or one from “anisoscope-cli list”"));
  else if (*argc > n_arguments + 1)
    input_fail(error, _("Unexpected argument “%s”"), (*argv)[n_arguments + 1]);
  return *argc == n_arguments + 1;
}
