#include "outdated.h"

#include "observe.h"

#define OUTDATED_OPACITY 0.4

static void fade(GtkWidget *widget, AniSession *session) {
  gtk_widget_set_opacity(widget, ani_session_is_previewing(session) ? OUTDATED_OPACITY : 1);
}

void fade_while_previewing(GtkWidget *widget, AniSession *session) {
  observe(session, "activity-changed", fade, widget);
}
