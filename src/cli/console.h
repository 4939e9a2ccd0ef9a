// Standard output, messages on standard error, and the exit status.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
  STATUS_DONE = 0,
  STATUS_FAILED = 1,
  STATUS_BAD_INPUT = 2,
  STATUS_INTERRUPTED = 130,
} Status;

// Writes to standard output at once. Fails with ANI_ERROR_OUTPUT.
bool console_print(const char *text, GError **error);
// One line on standard error, whatever `message` holds.
void console_tell(const char *message);
// Tells the error and gives its status. A NULL error is STATUS_DONE.
Status console_report(const GError *error);

// Parses and removes the options, and takes `n_arguments` (0 or 1) further words: the PROBLEM.
// argv[0] is the command. Fails with ANI_ERROR_INPUT or a G_OPTION_ERROR.
bool console_parse(GOptionContext *context, int *argc, char ***argv, int n_arguments,
                   GError **error);
