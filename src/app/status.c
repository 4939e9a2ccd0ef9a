#include "status.h"

#include "phrases.h"

#include <glib/gi18n-lib.h>

char *ani_status_name_loop(AniSession *session) {
  int n_loops, number = ani_session_get_shown_index(session) + 1;
  ani_session_get_loops(session, &n_loops);
  if (n_loops == 0)
    return g_strdup("Anisoscope");
  return number == n_loops ? g_strdup_printf(_("Loop %d"), number)
                           : g_strdup_printf(_("Loop %d of %d"), number, n_loops);
}

static char *describe_progress(AniSession *session) {
  SolveStage stage;
  int percent = (int)(100 * ani_session_get_progress(session, &stage));
  if (stage == STAGE_ASSEMBLE)
    return g_strdup_printf(_("Assembling… %d%%"), percent);
  return stage == STAGE_SOLVE ? g_strdup_printf(_("Solving… %d%%"), percent)
                              : g_strdup_printf(_("Dual and estimate… %d%%"), percent);
}

static char *describe_work(AniSession *session, AniFileQueue *files) {
  const Loop *shown = ani_session_get_shown(session);
  if (ani_file_queue_get_status(files))
    return g_strdup(ani_file_queue_get_status(files));
  if (ani_session_is_busy(session) && !ani_session_is_dragging(session))
    return describe_progress(session);
  if (!shown)
    return g_strdup("");
  return phrase_unknowns(shown->plan);
}

void ani_status_show(AdwWindowTitle *title, AniSession *session, AniFileQueue *files) {
  g_autofree char *loop = ani_status_name_loop(session), *work = describe_work(session, files);
  adw_window_title_set_title(title, loop);
  adw_window_title_set_subtitle(title, work);
}
