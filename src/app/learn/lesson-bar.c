#include "lesson-bar.h"

#include "commands.h"
#include "lesson-player.h"

#include <glib/gi18n-lib.h>

struct _AniLessonBar {
  AdwBin parent_instance;
  AniSession *session;
  AniLessonPlayer *player;
  GPtrArray *lessons;
  GMenu *menu;
  GActionMap *window;
  GtkLabel *title, *place;
  GtkStack *texts;
  const Lesson *texts_of;
  int window_width; // at the last step
  GtkSpinner *spinner;
  GtkButton *next;
};

G_DEFINE_FINAL_TYPE(AniLessonBar, ani_lesson_bar, ADW_TYPE_BIN)

static const LessonPlace *place_of(AniLessonBar *self) {
  return ani_lesson_player_get_place(self->player);
}

// NULL after the last.
static const Lesson *lesson_after(AniLessonBar *self, const Lesson *lesson) {
  guint index;
  g_ptr_array_find(self->lessons, lesson, &index);
  return index + 1 < self->lessons->len ? self->lessons->pdata[index + 1] : NULL;
}

static GSimpleAction *find_action(AniLessonBar *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(self->window, name));
}

// The card is as high as the lesson's longest text, so that Next stays under the pointer.
static void fill_texts(AniLessonBar *self, const Lesson *lesson) {
  for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->texts)));)
    gtk_stack_remove(self->texts, old);
  for (int step = 1; step <= lesson->n_steps; step++) {
    g_autofree char *text = lesson_get_words(lesson, step, "text");
    gtk_stack_add_child(self->texts,
                        g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", text, "wrap",
                                     TRUE, "xalign", 0.0, "yalign", 0.0, NULL));
  }
  self->texts_of = lesson;
}

// Nor does it get lower when a step hides a side panel, and the texts take fewer lines.
static void hold_height(AniLessonBar *self, const Lesson *lesson) {
  GtkWidget *texts = GTK_WIDGET(self->texts);
  int width = gtk_widget_get_width(GTK_WIDGET(self->window));
  bool holds = self->texts_of == lesson && self->window_width == width;
  gtk_widget_set_size_request(texts, -1, holds ? gtk_widget_get_height(texts) : -1);
  self->window_width = width;
}

static void show_step(AniLessonBar *self, const LessonPlace *place) {
  const Lesson *lesson = place->lesson;
  // Translators: a lesson's title, the number of this step, and how many it has.
  g_autofree char *where =
      g_strdup_printf(_("%s · %d of %d"), lesson->title, place->step, lesson->n_steps);
  g_autofree char *title = lesson_get_words(lesson, place->step, "title");
  gtk_label_set_markup(self->place, where);
  gtk_label_set_markup(self->title, title);
  if (!place->ready)
    hold_height(self, lesson);
  if (self->texts_of != lesson)
    fill_texts(self, lesson);
  g_autoptr(GtkSelectionModel) pages = gtk_stack_get_pages(self->texts);
  gtk_selection_model_select_item(pages, place->step - 1, TRUE);
  gtk_button_set_label(self->next, place->step < lesson->n_steps ? _("Next")
                                   : lesson_after(self, lesson)  ? _("Next Lesson")
                                                                 : _("Finish"));
}

static void refresh(AniLessonBar *self) {
  const LessonPlace *place = place_of(self);
  gtk_widget_set_visible(GTK_WIDGET(self), place->lesson != NULL);
  gtk_spinner_set_spinning(self->spinner, !place->ready);
  if (place->lesson)
    show_step(self, place);
  g_simple_action_set_enabled(find_action(self, "lesson-next"), place->lesson != NULL);
  g_simple_action_set_enabled(find_action(self, "lesson-previous"), place->step > 1);
  g_simple_action_set_state(find_action(self, "lesson"),
                            g_variant_new_string(place->lesson ? place->lesson->name : ""));
  g_simple_action_set_state(find_action(self, "lesson-step"), g_variant_new_int32(place->step));
  g_simple_action_set_state(find_action(self, "lesson-ready"), g_variant_new_boolean(place->ready));
}

static void end_lesson(AniLessonBar *self) {
  ani_lesson_player_end(self->player);
}

static void choose_lesson(AniLessonBar *self, GVariant *parameter) {
  const char *name = g_variant_get_string(parameter, NULL);
  if (!*name)
    end_lesson(self);
  for (guint i = 0; i < self->lessons->len; i++) {
    const Lesson *lesson = self->lessons->pdata[i];
    if (g_str_equal(lesson->name, name))
      ani_lesson_player_go(self->player, lesson, 1);
  }
}

static void go_to_step(AniLessonBar *self, int step) {
  const Lesson *lesson = place_of(self)->lesson;
  if (lesson && step >= 1 && step <= lesson->n_steps)
    ani_lesson_player_go(self->player, lesson, step);
}

static void choose_step(AniLessonBar *self, GVariant *parameter) {
  go_to_step(self, g_variant_get_int32(parameter));
}

static void go_back(AniLessonBar *self) {
  go_to_step(self, place_of(self)->step - 1);
}

static void go_on(AniLessonBar *self) {
  const LessonPlace *place = place_of(self);
  const Lesson *next = lesson_after(self, place->lesson);
  if (place->step < place->lesson->n_steps)
    go_to_step(self, place->step + 1);
  else if (next)
    ani_lesson_player_go(self->player, next, 1);
  else
    end_lesson(self);
}

// Brings the user's own work and views back, so that they are what is asked about and remembered.
static gboolean end_before_closing(AniLessonBar *self) {
  end_lesson(self);
  return GDK_EVENT_PROPAGATE;
}

static void add_choice(AniLessonBar *self, const char *name, GVariant *state, GCallback choose) {
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful(name, g_variant_get_type(state), state);
  g_signal_connect_object(action, "change-state", choose, self, G_CONNECT_SWAPPED);
  g_action_map_add_action(self->window, G_ACTION(action));
}

void ani_lesson_bar_add_actions(AniLessonBar *self, GtkApplicationWindow *window) {
  static const Command commands[] = {
      {"lesson-next", NULL, G_CALLBACK(go_on), COMMAND_ALWAYS},
      {"lesson-previous", NULL, G_CALLBACK(go_back), COMMAND_ALWAYS},
  };
  self->window = G_ACTION_MAP(window);
  self->player = ani_lesson_player_new(self->session, G_ACTION_GROUP(window));
  commands_add(self->window, self->session, commands, G_N_ELEMENTS(commands), self);
  commands_add_readout(self->window, "lesson-ready", g_variant_new_boolean(TRUE));
  add_choice(self, "lesson", g_variant_new_string(""), G_CALLBACK(choose_lesson));
  add_choice(self, "lesson-step", g_variant_new_int32(0), G_CALLBACK(choose_step));
  g_signal_connect_object(self->player, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(window, "close-request", G_CALLBACK(end_before_closing), self,
                          G_CONNECT_SWAPPED);
  refresh(self);
}

GMenuModel *ani_lesson_bar_get_menu(AniLessonBar *self) {
  return G_MENU_MODEL(self->menu);
}

static void fill_menu(AniLessonBar *self) {
  for (guint i = 0; i < self->lessons->len; i++) {
    const Lesson *lesson = self->lessons->pdata[i];
    g_autofree char *label = g_strdup_printf("%u. %s", i + 1, lesson->title);
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
    g_menu_item_set_action_and_target(item, "win.lesson", "s", lesson->name);
    g_menu_item_set_attribute(item, "use-markup", "s", "true");
    g_menu_append_item(self->menu, item);
  }
}

static void finalize(GObject *object) {
  AniLessonBar *self = ANI_LESSON_BAR(object);
  g_clear_object(&self->player);
  g_object_unref(self->session);
  g_object_unref(self->menu);
  g_ptr_array_unref(self->lessons);
  G_OBJECT_CLASS(ani_lesson_bar_parent_class)->finalize(object);
}

static void ani_lesson_bar_class_init(AniLessonBarClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/anisoscope/Anisoscope/lesson-bar.ui");
  gtk_widget_class_bind_template_child(widget, AniLessonBar, title);
  gtk_widget_class_bind_template_child(widget, AniLessonBar, place);
  gtk_widget_class_bind_template_child(widget, AniLessonBar, texts);
  gtk_widget_class_bind_template_child(widget, AniLessonBar, spinner);
  gtk_widget_class_bind_template_child(widget, AniLessonBar, next);
  gtk_widget_class_bind_template_callback(widget, end_lesson);
}

static void ani_lesson_bar_init(AniLessonBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->lessons = lesson_load_all();
  self->menu = g_menu_new();
  fill_menu(self);
}

GtkWidget *ani_lesson_bar_new(AniSession *session) {
  AniLessonBar *self = g_object_new(ANI_TYPE_LESSON_BAR, NULL);
  self->session = g_object_ref(session);
  return GTK_WIDGET(self);
}
