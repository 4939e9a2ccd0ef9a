#include "messages.h"

#include "commands.h"
#include "doubts.h"
#include "errors.h"

#include <glib/gi18n-lib.h>

enum {
  MAX_TOAST_CHARACTERS = 60, // a toast has one line
  TOAST_SECONDS = 4,
  OFFER_SECONDS = 10,
};

struct _AniMessages {
  AdwBin parent;
  AniSession *session;
  AdwToastOverlay *toasts;
  AdwToast *toast; // the one on show
  GtkRevealer *card, *offer;
  GtkButton *restart, *add_lines;
  GtkImage *icon;
  GtkLabel *text;
  GSimpleAction *notice, *error;
  char *told; // the notice of the problem shown
};

G_DEFINE_FINAL_TYPE(AniMessages, ani_messages, ADW_TYPE_BIN)

static void set_text(GSimpleAction *readout, const char *text) {
  g_simple_action_set_state(readout, g_variant_new_string(text));
}

static void hide_card(AniMessages *self) {
  gtk_revealer_set_reveal_child(self->card, FALSE);
  set_text(self->error, "");
}

static void show_card(AniMessages *self, const char *text, bool is_error) {
  gtk_label_set_text(self->text, text);
  gtk_image_set_from_icon_name(self->icon, is_error ? "dialog-warning-symbolic"
                                                    : "dialog-information-symbolic");
  gtk_widget_set_css_classes(GTK_WIDGET(self->icon),
                             (const char *[]){is_error ? "error" : "accent", NULL});
  gtk_widget_set_visible(GTK_WIDGET(self->add_lines), FALSE);
  gtk_revealer_set_reveal_child(self->card, TRUE);
  set_text(self->error, is_error ? text : "");
}

static void forget_toast(AniMessages *self, AdwToast *toast) {
  if (self->toast == toast)
    self->toast = NULL;
}

static void hide_toast(AniMessages *self) {
  if (self->toast)
    adw_toast_dismiss(self->toast);
}

// Toasts would queue, and the newest is the one that matters.
static void show_toast(AniMessages *self, const char *text, const char *button,
                       const char *action) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  hide_toast(self);
  self->toast = adw_toast_new(markup);
  adw_toast_set_timeout(self->toast, button ? OFFER_SECONDS : TOAST_SECONDS);
  if (button) {
    adw_toast_set_button_label(self->toast, button);
    adw_toast_set_detailed_action_name(self->toast, action);
  }
  g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(forget_toast), self,
                          G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast(self->toasts, self->toast);
  set_text(self->notice, text);
}

static void show_notice(AniMessages *self, const char *notice) {
  g_autofree char *text = g_utf8_make_valid(notice, -1);
  hide_card(self);
  if (g_utf8_strlen(text, -1) > MAX_TOAST_CHARACTERS) {
    show_card(self, text, false);
    set_text(self->notice, text);
  } else {
    show_toast(self, text, NULL, NULL);
  }
}

static void show_error(AniMessages *self, const GError *error) {
  g_autofree char *text = g_utf8_make_valid(error->message, -1);
  if (g_error_matches(error, ANI_ERROR, ANI_ERROR_CANCELLED))
    show_notice(self, text);
  else
    show_card(self, text, true);
}

// The problem's warnings and the loop's, a line each; NULL if there are none.
static char *list_warnings(const Loop *loop) {
  const char *of_problem = loop->plan->problem->notice;
  g_autofree char *own = loop_is_ruined(loop) ? loop_describe_round_off(loop) : loop_warning(loop);
  return own && of_problem ? g_strjoin("\n", own, of_problem, NULL)
                           : g_strdup(own ? own : of_problem);
}

// Each notice is given once.
static void tell_warnings(AniMessages *self) {
  g_autofree char *notice = list_warnings(ani_session_get_shown(self->session));
  if (g_strcmp0(notice, self->told) == 0)
    return;
  g_free(self->told);
  self->told = g_strdup(notice);
  if (notice) {
    show_card(self, notice, false);
    const Problem *problem = ani_session_get_shown(self->session)->plan->problem;
    ProblemChange changes[2];
    gtk_widget_set_visible(GTK_WIDGET(self->add_lines),
                           problem_list_grid_changes(problem, changes) > 0);
    set_text(self->notice, notice);
  }
}

static void offer_undo(AniMessages *self) {
  show_toast(self, _("Unsaved work was set aside"), _("_Undo"), "win.undo");
}

static void offer_ways_on(AniMessages *self) {
  int number = ani_session_get_shown_index(self->session) + 1;
  g_autofree char *label = g_strdup_printf(_("Restart to Loop %d"), number);
  gtk_button_set_label(self->restart, label);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(self->restart), "i", number);
  gtk_revealer_set_reveal_child(self->offer, number > 1);
}

static void hide_offer(AniMessages *self) {
  gtk_revealer_set_reveal_child(self->offer, FALSE);
}

// What was said of the last attempt no longer holds, and neither does an offer.
static void clear_for_new_work(AniMessages *self) {
  hide_card(self);
  hide_toast(self);
  hide_offer(self);
  set_text(self->notice, "");
}

static void ani_messages_finalize(GObject *object) {
  AniMessages *self = ANI_MESSAGES(object);
  g_object_unref(self->session);
  g_object_unref(self->notice);
  g_object_unref(self->error);
  g_free(self->told);
  G_OBJECT_CLASS(ani_messages_parent_class)->finalize(object);
}

static void ani_messages_class_init(AniMessagesClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = ani_messages_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/anisoscope/Anisoscope/messages.ui");
  gtk_widget_class_bind_template_child(widget_class, AniMessages, toasts);
  gtk_widget_class_bind_template_child(widget_class, AniMessages, card);
  gtk_widget_class_bind_template_child(widget_class, AniMessages, offer);
  gtk_widget_class_bind_template_child(widget_class, AniMessages, restart);
  gtk_widget_class_bind_template_child(widget_class, AniMessages, add_lines);
  gtk_widget_class_bind_template_child(widget_class, AniMessages, icon);
  gtk_widget_class_bind_template_child(widget_class, AniMessages, text);
  gtk_widget_class_bind_template_callback(widget_class, hide_card);
  gtk_widget_class_bind_template_callback(widget_class, hide_offer);
}

static void ani_messages_init(AniMessages *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *ani_messages_new(AniSession *session, GtkWidget *child, GActionMap *window) {
  AniMessages *self = g_object_new(ANI_TYPE_MESSAGES, NULL);
  self->session = g_object_ref(session);
  self->notice = g_object_ref(commands_add_readout(window, "notice", g_variant_new_string("")));
  self->error = g_object_ref(commands_add_readout(window, "error", g_variant_new_string("")));
  adw_toast_overlay_set_child(self->toasts, child);
  static const struct {
    const char *signal;
    GCallback handler;
  } handlers[] = {
      {"notice", G_CALLBACK(show_notice)},           {"failed", G_CALLBACK(show_error)},
      {"error-reported", G_CALLBACK(show_error)},    {"shown-changed", G_CALLBACK(tell_warnings)},
      {"set-aside", G_CALLBACK(offer_undo)},         {"drag-ended", G_CALLBACK(offer_ways_on)},
      {"commanded", G_CALLBACK(clear_for_new_work)},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
    g_signal_connect_object(session, handlers[i].signal, handlers[i].handler, self,
                            G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}
