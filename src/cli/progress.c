#include "progress.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"
#define INTERVAL (G_USEC_PER_SEC / 10)

static bool is_due(Progress *progress) {
  gint64 now = g_get_monotonic_time();
  if (progress->shown_at && now - progress->shown_at < INTERVAL)
    return false;
  progress->shown_at = now;
  return true;
}

static void show(SolveStage stage, double fraction, void *data) {
  static const char *const stages[] = {
      [STAGE_ASSEMBLE] = N_("assembling"),
      [STAGE_SOLVE] = N_("solving"),
      [STAGE_DUAL] = N_("solving the dual problem and estimating"),
  };
  Progress *progress = data;
  if (!is_due(progress))
    return;
  g_autofree char *line = g_strdup_printf(_("Loop %d: %d %%, %s"), progress->number,
                                          (int)(100 * fraction), _(stages[stage]));
  fprintf(stderr, WIPE_LINE "%s", line);
}

void progress_begin(Progress *progress, int number, SolveOptions *options) {
  *progress = (Progress){.number = number};
  options->progress = isatty(STDERR_FILENO) ? show : NULL;
  options->data = progress;
}

void progress_show_film(Progress *progress, double fraction) {
  if (!isatty(STDERR_FILENO) || !is_due(progress))
    return;
  g_autofree char *line = g_strdup_printf(_("Drawing the frames: %d %%"), (int)(100 * fraction));
  fprintf(stderr, WIPE_LINE "%s", line);
}

void progress_end(const Progress *progress) {
  if (progress->shown_at)
    fputs(WIPE_LINE, stderr);
}
