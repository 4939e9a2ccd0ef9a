#include "status.h"

#include "phrases.h"

#include <glib/gi18n-lib.h>

// In characters.
#define LONGEST_LARGE_NAME 20
#define LONGEST_LINE 26

// The blank that is nearest to the middle, or NULL.
static char *find_break(char *text) {
  char *best = NULL, *middle = text + strlen(text) / 2;
  for (char *blank = text; (blank = strchr(blank, ' ')); blank++)
    if (!best || ABS(blank - middle) < ABS(best - middle))
      best = blank;
  return best;
}

void ani_status_name_problem(GtkLabel *label, const char *name) {
  g_autofree char *text = g_strdelimit(g_strdup(name), "\n", ' ');
  glong longest = g_utf8_strlen(text, -1);
  bool is_long = longest > LONGEST_LARGE_NAME;
  char *blank = is_long ? find_break(text) : NULL;
  if (blank) {
    *blank = '\n';
    longest = MAX(g_utf8_strlen(text, blank - text), g_utf8_strlen(blank + 1, -1));
  }
  if (g_str_equal(text, gtk_label_get_text(label)))
    return;
  gtk_label_set_text(label, text);
  gtk_label_set_ellipsize(label,
                          longest > LONGEST_LINE ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
  gtk_widget_set_css_classes(GTK_WIDGET(label),
                             (const char *[]){is_long ? "long-name" : NULL, NULL});
}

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
