#include "stage-strip.h"

#include "comparison.h"
#include "observe.h"
#include "palette.h"
#include "views.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

typedef struct {
  const char *name, *label;
  View view;
} StageInfo;

static const StageInfo stages[ANI_N_STAGES] = {
    {"solve", NC_("stage", "Solve"), VIEW_SOLUTION},
    {"dual", NC_("stage", "Dual"), VIEW_DUAL},
    {"estimate", NC_("stage", "Estimate"), VIEW_ANISOTROPY},
    {"mark", NC_("stage", "Mark"), VIEW_MARKS},
    {"refine", NC_("stage", "Refine"), VIEW_MESH},
};

// What the marks on show go by.
typedef enum {
  MARKED_BY_GOAL,
  MARKED_BY_SOLUTION,
  MARKED_UNIFORMLY,
  MARKED_VARIOUSLY, // the panes show runs that differ in this
} MarkedBy;

// NULL if its run has no loop yet.
static const Settings *settings_of_pane(AniSession *session, int pane) {
  AniComparison *comparison = ani_comparison_for_session(session);
  if (ani_comparison_get_pane_run(comparison, pane) == 0)
    return ani_session_get_settings(session);
  const Loop *loop = ani_comparison_get_pane_loop(comparison, pane);
  return loop ? &loop->plan->settings : NULL;
}

static MarkedBy find_marking(AniSession *session) {
  AniComparison *comparison = ani_comparison_for_session(session);
  MarkedBy common = MARKED_BY_GOAL;
  for (int pane = 0; pane < ani_comparison_get_layout(comparison)->n_panes; pane++) {
    const Settings *settings = settings_of_pane(session, pane);
    if (!settings)
      return MARKED_VARIOUSLY;
    MarkedBy own = settings->refinement == REFINEMENT_UNIFORM ? MARKED_UNIFORMLY
                   : settings->steering == STEERING_SOLUTION  ? MARKED_BY_SOLUTION
                                                              : MARKED_BY_GOAL;
    if (pane > 0 && own != common)
      return MARKED_VARIOUSLY;
    common = own;
  }
  return common;
}

static bool shows_adaptive_degrees(AniSession *session) {
  AniComparison *comparison = ani_comparison_for_session(session);
  for (int pane = 0; pane < ani_comparison_get_layout(comparison)->n_panes; pane++) {
    const Settings *settings = settings_of_pane(session, pane);
    if (settings && settings_adapt_degrees(settings) && settings->refinement != REFINEMENT_UNIFORM)
      return true;
  }
  return false;
}

static const char *describe_marking(MarkedBy marking, bool is_hp) {
  if (is_hp && marking == MARKED_BY_GOAL)
    return _(
        "The largest indicators mark patches: lines for a cut, triangles for a higher degree.");
  switch (marking) {
  case MARKED_BY_GOAL:
    return _(
        "The largest indicators mark patches; dashed cuts only keep neighbours within one level.");
  case MARKED_BY_SOLUTION:
    return _("Rough patches of <i>u<sub>h</sub></i> are marked, blind to the goal; dashed cuts "
             "keep the one-level rule.");
  case MARKED_UNIFORMLY:
    return _("Uniform refinement cuts every cell in both directions, whatever the indicators say.");
  default:
    return _("Each run marks by its own rule; dashed cuts only keep neighbours within one level.");
  }
}

// Pango markup.
static const char *describe_stage(AniStage stage, MarkedBy marking, bool is_hp) {
  bool is_blind = marking == MARKED_BY_SOLUTION || marking == MARKED_UNIFORMLY;
  switch (stage) {
  case ANI_STAGE_SOLVE:
    return _("The solution <i>u<sub>h</sub></i> on this mesh: layers that are thinner than a cell "
             "smear or wiggle.");
  case ANI_STAGE_DUAL:
    return is_blind ? _("The dual <i>z</i> shows where an error would reach the goal, but this run "
                        "does not refine by it.")
                    : _("The dual solution <i>z</i> runs against the flow, and shows where an "
                        "error would reach the goal.");
  case ANI_STAGE_ESTIMATE:
    return is_blind ? _("<i>η<sub>x</sub></i> and <i>η<sub>y</sub></i> still estimate the error of "
                        "the goal, but this run does not mark by them.")
                    : _("Residuals weighted with <i>z</i> split each cell’s share of the error by "
                        "direction: <i>η<sub>x</sub></i> and <i>η<sub>y</sub></i>.");
  case ANI_STAGE_MARK:
    return describe_marking(marking, is_hp);
  default:
    return is_hp ? _("Marked patches get a higher degree where the solution is smooth, and are "
                     "halved elsewhere.")
                 : _("Marked patches, of 2×2 cells each, are halved along their cuts, and the next "
                     "loop starts.");
  }
}

struct _AniStageStrip {
  GtkBox parent;
  AniSession *session;
  GActionGroup *window;
  GSimpleAction *action;
  GtkCenterBox *row;
  GtkBox *buttons;
  GtkStack *sentences;
};

G_DEFINE_FINAL_TYPE(AniStageStrip, ani_stage_strip, GTK_TYPE_BOX)

static void show_stage(AniStageStrip *self) {
  const char *name = stages[ani_session_get_stage(self->session)].name;
  g_simple_action_set_state(self->action, g_variant_new_string(name));
  gtk_stack_set_visible_child_name(self->sentences, name);
}

static void tint_symbol(GString *markup, const char *symbol, int direction) {
  bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  g_autofree char *tinted = palette_tint(symbol, palette_get(dark)->directions[direction]);
  g_string_replace(markup, symbol, tinted, 0);
}

// The stack holds them all, so that the strip is as high in every stage.
static void show_sentences(AniStageStrip *self) {
  MarkedBy marking = find_marking(self->session);
  bool is_hp = shows_adaptive_degrees(self->session);
  for (AniStage stage = 0; stage < ANI_N_STAGES; stage++) {
    g_autoptr(GString) markup = g_string_new(describe_stage(stage, marking, is_hp));
    tint_symbol(markup, "<i>η<sub>x</sub></i>", PALETTE_X);
    tint_symbol(markup, "<i>η<sub>y</sub></i>", PALETTE_Y);
    GtkWidget *label = gtk_stack_get_child_by_name(self->sentences, stages[stage].name);
    if (!g_str_equal(gtk_label_get_label(GTK_LABEL(label)), markup->str))
      gtk_label_set_markup(GTK_LABEL(label), markup->str);
  }
}

static void choose_stage(AniStageStrip *self, GVariant *name) {
  for (AniStage stage = 0; stage < ANI_N_STAGES; stage++) {
    if (!g_str_equal(stages[stage].name, g_variant_get_string(name, NULL)))
      continue;
    bool makes_cuts =
        stage == ANI_STAGE_REFINE && ani_session_get_stage(self->session) == ANI_STAGE_MARK;
    g_action_group_change_action_state(self->window, "view",
                                       g_variant_new_string(view_info(stages[stage].view)->name));
    ani_session_set_stage(self->session, stage);
    if (makes_cuts)
      ani_session_step(self->session);
  }
}

static AniStage stage_of_view(View view) {
  switch (view) {
  case VIEW_DUAL:
    return ANI_STAGE_DUAL;
  case VIEW_ETA_X:
  case VIEW_ETA_Y:
  case VIEW_ETA_H:
  case VIEW_ANISOTROPY:
    return ANI_STAGE_ESTIMATE;
  case VIEW_MARKS:
    return ANI_STAGE_MARK;
  case VIEW_MESH:
  case VIEW_DEGREE:
  case VIEW_ASPECT:
    return ANI_STAGE_REFINE;
  default:
    return ANI_STAGE_SOLVE;
  }
}

static void follow_view(AniStageStrip *self, G_GNUC_UNUSED const char *action, GVariant *name) {
  View view;
  if (view_find(g_variant_get_string(name, NULL), &view, NULL))
    ani_session_set_stage(self->session, stage_of_view(view));
}

static void add_stage(AniStageStrip *self, const StageInfo *stage) {
  if (stage != stages)
    gtk_box_append(self->buttons,
                   g_object_new(GTK_TYPE_IMAGE, "icon-name", "pan-end-symbolic", "opacity", 0.5,
                                "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  const char *name = g_dpgettext2(GETTEXT_PACKAGE, "stage", stage->label);
  GtkWidget *label = gtk_label_new(name);
  GtkWidget *button =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, "has-frame", FALSE, "action-name",
                   "win.stage", "action-target", g_variant_new_string(stage->name), NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_box_append(self->buttons, button);
  gtk_stack_add_named(
      self->sentences,
      g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, NULL), stage->name);
}

void ani_stage_strip_set_tools(AniStageStrip *self, GtkWidget *tools) {
  gtk_center_box_set_end_widget(self->row, tools);
}

void ani_stage_strip_show_sentence(AniStageStrip *self, bool shown) {
  gtk_widget_set_visible(GTK_WIDGET(self->sentences), shown);
}

static void ani_stage_strip_finalize(GObject *object) {
  AniStageStrip *self = ANI_STAGE_STRIP(object);
  g_object_unref(self->session);
  g_object_unref(self->action);
  G_OBJECT_CLASS(ani_stage_strip_parent_class)->finalize(object);
}

static void ani_stage_strip_class_init(AniStageStripClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = ani_stage_strip_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/anisoscope/Anisoscope/stage-strip.ui");
  gtk_widget_class_bind_template_child(widget_class, AniStageStrip, row);
  gtk_widget_class_bind_template_child(widget_class, AniStageStrip, buttons);
  gtk_widget_class_bind_template_child(widget_class, AniStageStrip, sentences);
}

static void ani_stage_strip_init(AniStageStrip *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = 0; i < ANI_N_STAGES; i++)
    add_stage(self, &stages[i]);
}

GtkWidget *ani_stage_strip_new(AniSession *session, GtkApplicationWindow *window) {
  AniStageStrip *self = g_object_new(ANI_TYPE_STAGE_STRIP, NULL);
  self->session = g_object_ref(session);
  self->window = G_ACTION_GROUP(window);
  self->action =
      g_simple_action_new_stateful("stage", G_VARIANT_TYPE_STRING, g_variant_new_string(""));
  g_signal_connect_object(self->action, "change-state", G_CALLBACK(choose_stage), self,
                          G_CONNECT_SWAPPED);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(self->action));
  g_signal_connect_object(window, "action-state-changed::view", G_CALLBACK(follow_view), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "stage-changed", G_CALLBACK(show_stage), self,
                          G_CONNECT_SWAPPED);
  observe(session, "settings-changed", show_sentences, self);
  observe(ani_comparison_for_session(session), "changed", show_sentences, self);
  observe(adw_style_manager_get_default(), "notify::dark", show_sentences, self);
  show_sentences(self);
  show_stage(self);
  return GTK_WIDGET(self);
}
