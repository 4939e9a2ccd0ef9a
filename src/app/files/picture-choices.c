#include "picture-choices.h"

#include "film.h"
#include "options.h"

const char *const film_formats[] = {"mp4", "webm", "gif", NULL};

static void set_unless_refused(GSimpleAction *action, GVariant *value, AniSession *session,
                               const GError *refusal) {
  if (refusal)
    ani_session_report_error(session, refusal);
  else
    g_simple_action_set_state(action, value);
}

static void change_size(GSimpleAction *action, GVariant *size, AniSession *session) {
  PictureOptions options = picture_options_default();
  g_variant_get(size, "(ii)", &options.width, &options.height);
  g_autoptr(GError) error = NULL;
  picture_options_check(&options, &error);
  set_unless_refused(action, size, session, error);
}

static void change_seconds(GSimpleAction *action, GVariant *seconds, AniSession *session) {
  g_autoptr(GError) error = NULL;
  film_check_seconds(g_variant_get_double(seconds), &error);
  set_unless_refused(action, seconds, session, error);
}

static void change_format(GSimpleAction *action, GVariant *format, AniSession *session) {
  g_autoptr(GError) error = NULL;
  g_autofree char *known = g_strjoinv("|", (GStrv)film_formats);
  if (!g_strv_contains(film_formats, g_variant_get_string(format, NULL)))
    options_refuse_form("film-format", g_variant_get_string(format, NULL), known, &error);
  set_unless_refused(action, format, session, error);
}

static void add_choice(GActionMap *window, AniSession *session, const char *name, GVariant *state,
                       GCallback change) {
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful(name, g_variant_get_type(state), state);
  g_signal_connect(action, "change-state", change, session);
  g_action_map_add_action(window, G_ACTION(action));
}

void ani_picture_choices_add(GActionMap *window, AniSession *session) {
  PictureOptions usual = picture_options_default();
  add_choice(window, session, "picture-size", g_variant_new("(ii)", usual.width, usual.height),
             G_CALLBACK(change_size));
  add_choice(window, session, "film-seconds", g_variant_new_double(FILM_USUAL_SECONDS),
             G_CALLBACK(change_seconds));
  add_choice(window, session, "film-format", g_variant_new_string(film_formats[0]),
             G_CALLBACK(change_format));
  g_autoptr(GSimpleAction) dark =
      g_simple_action_new_stateful("picture-dark", NULL, g_variant_new_boolean(FALSE));
  g_action_map_add_action(window, G_ACTION(dark));
}
