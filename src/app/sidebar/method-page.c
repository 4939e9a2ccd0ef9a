#include "method-page.h"

#include "goal-box.h"
#include "observe.h"
#include "outdated.h"
#include "phrases.h"
#include "setting-row.h"
#include "statement-card.h"

#include <glib/gi18n-lib.h>

// Greater values can be typed.
static const double GREATEST_SLID_DELTA0 = 4;

struct _AniMethodPage {
  AdwBin parent;
  AniSession *session;
  GtkBox *presets, *steering, *degrees, *marking, *meshes, *stabilization, *method, *limits;
  AdwBin *statement, *goal;
  GtkLabel *forecast, *splits;
  GtkWidget *max_degree, *degrees_hint;
  GPtrArray *time_controls;
  GStrv preset_names;          // "" stands for the problem's own settings
  GtkToggleButton *own_preset; // its button, or NULL
};

G_DEFINE_FINAL_TYPE(AniMethodPage, ani_method_page, ADW_TYPE_BIN)

static GtkWidget *preset_button_new(const char *name) {
  const char *label = name, *help = _("Start again with this preset of the problem file");
  if (!*name) {
    label = C_("preset", "Default");
    help = _("Start again with the settings that the problem opens with");
  } else if (g_str_equal(name, "paper")) {
    label = C_("preset", "Paper");
    help = _("Start again with the method and the settings of the paper");
  } else if (g_str_equal(name, "tuned")) {
    label = C_("preset", "Tuned");
    help = _("Start again with the settings that reach an accuracy with the fewest unknowns");
  }
  GtkWidget *text =
      g_object_new(GTK_TYPE_LABEL, "label", label, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  GtkWidget *button =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", text, "tooltip-text", help, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  return button;
}

static bool is_own_method(const Problem *problem, const Settings *settings) {
  Settings own;
  return problem_get_settings(problem, NULL, &own, NULL) &&
         !settings_differ(&own, settings, SETTING_AFFECTS_START) &&
         !settings_differ(&own, settings, SETTING_AFFECTS_SOLUTION) &&
         !settings_differ(&own, settings, SETTING_AFFECTS_MARKS);
}

// The problem's own settings come first, unless a preset has them.
static GStrv list_choices(const Problem *problem) {
  g_auto(GStrv) presets = problem_list_presets(problem);
  bool own_is_named = false;
  for (char **name = presets; *name; name++) {
    Settings settings;
    own_is_named |=
        problem_get_settings(problem, *name, &settings, NULL) && is_own_method(problem, &settings);
  }
  g_autoptr(GStrvBuilder) choices = g_strv_builder_new();
  if (!own_is_named)
    g_strv_builder_add(choices, "");
  g_strv_builder_addv(choices, (const char **)presets);
  return g_strv_builder_end(choices);
}

// The action's state is empty for any settings without a name, so it cannot light this button.
static void show_own_preset(AniMethodPage *self) {
  if (self->own_preset)
    gtk_toggle_button_set_active(self->own_preset,
                                 is_own_method(ani_session_get_problem(self->session),
                                               ani_session_get_settings(self->session)));
}

static void take_own_preset(AniMethodPage *self) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.preset", "s", "");
  show_own_preset(self);
}

static void show_presets(AniMethodPage *self, const Problem *problem) {
  g_auto(GStrv) names = list_choices(problem);
  if (self->preset_names && g_strv_equal((const char **)names, (const char **)self->preset_names))
    return;
  self->own_preset = NULL;
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->presets)));)
    gtk_box_remove(self->presets, child);
  for (char **name = names; *name; name++) {
    GtkWidget *button = preset_button_new(*name);
    if (**name) {
      g_object_set(button, "action-name", "win.preset", "action-target",
                   g_variant_new_string(*name), NULL);
    } else {
      self->own_preset = GTK_TOGGLE_BUTTON(button);
      observe(button, "clicked", take_own_preset, self);
    }
    gtk_box_append(self->presets, button);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->presets), g_strv_length(names) > 1);
  g_strfreev(self->preset_names);
  self->preset_names = g_steal_pointer(&names);
}

static void show_problem(AniMethodPage *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  if (!problem)
    return;
  show_presets(self, problem);
  show_own_preset(self);
  for (guint i = 0; i < self->time_controls->len; i++)
    gtk_widget_set_sensitive(self->time_controls->pdata[i],
                             !equation_is_stationary(problem->equation));
}

static void show_degrees(AniMethodPage *self) {
  const Settings *settings = ani_session_get_settings(self->session);
  bool is_hp = settings_adapt_degrees(settings);
  gtk_widget_set_sensitive(self->max_degree, is_hp);
  gtk_widget_set_visible(self->degrees_hint, settings->degrees == DEGREES_ADAPTIVE && !is_hp);
}

static char *describe_splits(const Marks *marks, const Plan *plan) {
  if (marks->on_noise)
    return g_strdup(_("No cuts: the estimate is all round-off"));
  bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  bool is_hp = settings_adapt_degrees(&plan->settings);
  g_autofree char *chosen =
      marks->space_held
          ? g_strdup(_("The mesh waits for the slabs"))
          : phrase_chosen_cuts(is_hp ? _("Cuts:") : _("Patches:"), &marks->counts, dark);
  g_autofree char *forced = phrase_forced_cuts(_("One-level rule:"), &marks->counts, dark);
  g_autofree char *slabs = marks->time_held
                               ? g_strdup(_("The slabs wait for the mesh"))
                               : phrase_slab_cuts(_("Slabs:"), marks->n_slabs_split, dark);
  GString *text = g_string_new(chosen);
  if (is_hp && !marks->space_held) {
    g_autofree char *raised = phrase_raises(_("Degrees raised:"), &marks->counts, dark);
    g_string_append_printf(text, "\n%s", raised);
  }
  if (forced)
    g_string_append_printf(text, "\n%s", forced);
  if (!equation_is_stationary(plan->problem->equation))
    g_string_append_printf(text, "\n%s", slabs);
  return g_string_free(text, FALSE);
}

// The old number stays, dimmed, until the new one is known: a slider would make it flicker.
static void show_forecast(AniMethodPage *self) {
  const Plan *next = ani_session_get_next_plan(self->session);
  gtk_widget_set_opacity(GTK_WIDGET(self->forecast), next ? 1 : 0.6);
  if (!next)
    return;
  g_autofree char *count = phrase_unknowns(next);
  // Translators: %s is such as “948 unknowns in space × 66 in time”.
  g_autofree char *text = g_strdup_printf(_("Next: %s"), count);
  gtk_label_set_text(self->forecast, text);
  g_autofree char *splits = describe_splits(ani_session_get_marks(self->session), next);
  gtk_label_set_markup(self->splits, splits);
}

static bool is_about_time(const SettingInfo *info) {
  return g_strv_contains(
      (const char *[]){"theta-tau", "time-degree", "slabs", "meshes", "balance", NULL}, info->key);
}

static void add_control(AniMethodPage *self, const SettingInfo *info) {
  AniSession *session = self->session;
  GtkBox *box = info->effect == SETTING_AFFECTS_STOP ? self->limits : self->method;
  GtkWidget *control;
  if (g_str_equal(info->key, "delta0")) {
    box = self->stabilization;
    control =
        ani_setting_slider_new(session, info, _("strength"), GREATEST_SLID_DELTA0, SLIDER_CUBIC);
  } else if (g_str_equal(info->key, "theta-h") || g_str_equal(info->key, "theta-tau")) {
    box = self->marking;
    control = ani_setting_slider_new(
        session, info, is_about_time(info) ? _("in time") : _("in space"), 1, SLIDER_LINEAR);
  } else {
    if (g_str_equal(info->key, "meshes"))
      box = self->meshes;
    else if (g_str_equal(info->key, "steering"))
      box = self->steering;
    else if (g_str_equal(info->key, "degrees"))
      box = self->degrees;
    control = ani_setting_row_new(session, info);
  }
  gtk_box_append(box, control);
  if (g_str_equal(info->key, "max-degree"))
    self->max_degree = control;
  if (is_about_time(info))
    g_ptr_array_add(self->time_controls, control);
}

static void ani_method_page_finalize(GObject *object) {
  AniMethodPage *self = ANI_METHOD_PAGE(object);
  g_object_unref(self->session);
  g_strfreev(self->preset_names);
  g_ptr_array_unref(self->time_controls);
  G_OBJECT_CLASS(ani_method_page_parent_class)->finalize(object);
}

static void ani_method_page_class_init(AniMethodPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = ani_method_page_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/anisoscope/Anisoscope/method-page.ui");
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, presets);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, statement);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, goal);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, steering);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, degrees);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, degrees_hint);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, marking);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, meshes);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, forecast);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, splits);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, stabilization);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, method);
  gtk_widget_class_bind_template_child(widget_class, AniMethodPage, limits);
}

static void ani_method_page_init(AniMethodPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->time_controls = g_ptr_array_new();
}

GtkWidget *ani_method_page_new(AniSession *session) {
  AniMethodPage *self = g_object_new(ANI_TYPE_METHOD_PAGE, NULL);
  self->session = g_object_ref(session);
  adw_bin_set_child(self->statement, ani_statement_card_new(session));
  adw_bin_set_child(self->goal, ani_goal_box_new(session));
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (int i = 0; i < n_settings; i++)
    add_control(self, &table[i]);
  observe(session, "problem-changed", show_problem, self);
  observe(session, "settings-changed", show_own_preset, self);
  observe(session, "settings-changed", show_degrees, self);
  observe(session, "marks-changed", show_forecast, self);
  fade_while_previewing(gtk_widget_get_parent(GTK_WIDGET(self->forecast)), session);
  observe(adw_style_manager_get_default(), "notify::dark", show_forecast, self);
  show_problem(self);
  show_degrees(self);
  show_forecast(self);
  return GTK_WIDGET(self);
}
