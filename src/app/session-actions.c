#include "session-actions.h"

#include "commands.h"
#include "errors.h"

#include <glib/gi18n-lib.h>

// A value of the session as an action's state.
typedef struct {
  const char *name;
  GVariant *(*get)(AniSession *session, const char *name);
  // NULL if it is read-only.
  bool (*set)(AniSession *session, const char *name, GVariant *value, GError **error);
  const char *signal; // tells of a change
} Value;

typedef struct {
  Value value;
  AniSession *session;
} Binding;

static const char BINDING_KEY[] = "binding";

// Enough for the refinement towards an earlier goal to go within a few loops.
static const double MELTING_THETA_COARSEN = 0.6;

static int count_loops(AniSession *session) {
  int n_loops;
  ani_session_get_loops(session, &n_loops);
  return n_loops;
}

static GVariant *get_loop(AniSession *session, G_GNUC_UNUSED const char *name) {
  return g_variant_new_int32(ani_session_get_shown_index(session) + 1);
}

static bool set_loop(AniSession *session, G_GNUC_UNUSED const char *name, GVariant *value,
                     GError **error) {
  int number = g_variant_get_int32(value);
  if (number < 1 || number > count_loops(session)) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("There is no loop %d"), number);
    return false;
  }
  ani_session_show(session, number - 1);
  return true;
}

static GVariant *get_n_loops(AniSession *session, G_GNUC_UNUSED const char *name) {
  return g_variant_new_int32(count_loops(session));
}

static GVariant *get_modified(AniSession *session, G_GNUC_UNUSED const char *name) {
  return g_variant_new_boolean(ani_session_is_modified(session));
}

// All zero unless the goal is a point goal.
static Goal point_goal(AniSession *session) {
  const Problem *problem = ani_session_get_problem(session);
  return problem && problem->goal.kind == GOAL_POINT ? problem->goal : (Goal){0};
}

static GVariant *get_goal_point(AniSession *session, G_GNUC_UNUSED const char *name) {
  Point centre = point_goal(session).centre;
  return g_variant_new("(dd)", centre.x, centre.y);
}

static bool set_goal_point(AniSession *session, G_GNUC_UNUSED const char *name, GVariant *value,
                           GError **error) {
  Point centre;
  g_variant_get(value, "(dd)", &centre.x, &centre.y);
  return ani_session_set_goal(session, centre, 0, error);
}

static GVariant *get_goal_radius(AniSession *session, G_GNUC_UNUSED const char *name) {
  return g_variant_new_double(point_goal(session).radius);
}

static bool set_goal_radius(AniSession *session, G_GNUC_UNUSED const char *name, GVariant *value,
                            GError **error) {
  return ani_session_set_goal_radius(session, g_variant_get_double(value), error);
}

static GVariant *get_time(AniSession *session, G_GNUC_UNUSED const char *name) {
  return g_variant_new_double(ani_session_get_time(session));
}

static bool set_time(AniSession *session, G_GNUC_UNUSED const char *name, GVariant *value,
                     G_GNUC_UNUSED GError **error) {
  ani_session_set_time(session, g_variant_get_double(value));
  return true;
}

static GVariant *get_preset(AniSession *session, G_GNUC_UNUSED const char *name) {
  const char *preset = ani_session_get_preset(session);
  return g_variant_new_string(preset ? preset : "");
}

static bool set_preset(AniSession *session, G_GNUC_UNUSED const char *name, GVariant *value,
                       GError **error) {
  const char *preset = g_variant_get_string(value, NULL);
  return ani_session_set_preset(session, *preset ? preset : NULL, error);
}

static GVariant *get_setting(AniSession *session, const char *key) {
  const SettingInfo *info = settings_find(key);
  double value = settings_get(ani_session_get_settings(session), info);
  if (info->choices)
    return g_variant_new_take_string(settings_format(ani_session_get_settings(session), info));
  return info->type == SETTING_INTEGER ? g_variant_new_int32((int)value)
                                       : g_variant_new_double(value);
}

static bool set_setting(AniSession *session, const char *key, GVariant *value, GError **error) {
  const SettingInfo *info = settings_find(key);
  if (info->choices)
    return ani_session_parse_setting(session, key, g_variant_get_string(value, NULL), error);
  return ani_session_set_setting(session, info,
                                 info->type == SETTING_INTEGER ? g_variant_get_int32(value)
                                                               : g_variant_get_double(value),
                                 error);
}

static void show_value(GSimpleAction *action) {
  const Binding *binding = g_object_get_data(G_OBJECT(action), BINDING_KEY);
  g_simple_action_set_state(action, binding->value.get(binding->session, binding->value.name));
}

static void change_value(GSimpleAction *action, GVariant *state) {
  const Binding *binding = g_object_get_data(G_OBJECT(action), BINDING_KEY);
  g_autoptr(GError) error = NULL;
  if (!binding->value.set(binding->session, binding->value.name, state, &error))
    ani_session_report_error(binding->session, error);
}

static GSimpleAction *add_changeable(GActionMap *map, const char *name, GVariant *state) {
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful(name, g_variant_get_type(state), state);
  g_signal_connect(action, "change-state", G_CALLBACK(change_value), NULL);
  g_action_map_add_action(map, G_ACTION(action));
  return action;
}

static void add_value(AniSession *session, GActionMap *map, Value value) {
  GVariant *state = value.get(session, value.name);
  GSimpleAction *action = value.set ? add_changeable(map, value.name, state)
                                    : commands_add_readout(map, value.name, state);
  Binding binding = {value, session};
  g_object_set_data_full(G_OBJECT(action), BINDING_KEY, g_memdup2(&binding, sizeof binding),
                         g_free);
  g_signal_connect_object(session, value.signal, G_CALLBACK(show_value), action, G_CONNECT_SWAPPED);
}

static void restart(AniSession *session) {
  ani_session_restart(session, 1);
}

static void restart_to(AniSession *session, GVariant *number) {
  ani_session_restart(session, MAX(g_variant_get_int32(number), 1));
}

static void go_on(AniSession *session) {
  Settings settings = *ani_session_get_settings(session);
  settings.theta_coarsen = MAX(settings.theta_coarsen, MELTING_THETA_COARSEN);
  ani_session_set_settings(session, &settings);
  ani_session_step(session);
}

static void run_to(AniSession *session, GVariant *number) {
  ani_session_run_to(session, g_variant_get_int32(number));
}

static void go_back(AniSession *session) {
  ani_session_show(session, ani_session_get_shown_index(session) - 1);
}

static void go_forward(AniSession *session) {
  ani_session_show(session, ani_session_get_shown_index(session) + 1);
}

static void set_from_text(AniSession *session, GVariant *assignment) {
  g_auto(GStrv) parts = g_strsplit(g_variant_get_string(assignment, NULL), "=", 2);
  g_autoptr(GError) error = NULL;
  if (g_strv_length(parts) != 2)
    g_set_error(&error, ANI_ERROR, ANI_ERROR_INPUT, _("A setting is given as key=value"));
  if (error || !ani_session_parse_setting(session, g_strstrip(parts[0]), parts[1], &error))
    ani_session_report_error(session, error);
}

static void enable(GActionMap *map, const char *name, bool enabled) {
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), enabled);
}

static void enable_travel(GActionMap *map, AniSession *session) {
  int shown = ani_session_get_shown_index(session);
  enable(map, "back", shown > 0);
  enable(map, "forward", shown + 1 < count_loops(session));
  enable(map, "undo", ani_session_can_undo(session));
  enable(map, "redo", ani_session_can_redo(session));
}

void ani_session_add_actions(AniSession *session, GActionMap *map) {
  static const Command commands[] = {
      {"step", NULL, G_CALLBACK(ani_session_step), COMMAND_NEEDS_PROBLEM},
      {"go-on", NULL, G_CALLBACK(go_on), COMMAND_NEEDS_PROBLEM},
      {"run", NULL, G_CALLBACK(ani_session_run), COMMAND_NEEDS_PROBLEM},
      {"run-to", "i", G_CALLBACK(run_to), COMMAND_NEEDS_PROBLEM},
      {"stop", NULL, G_CALLBACK(ani_session_stop), COMMAND_ALWAYS},
      {"restart", NULL, G_CALLBACK(restart), COMMAND_NEEDS_PROBLEM},
      {"restart-to", "i", G_CALLBACK(restart_to), COMMAND_NEEDS_PROBLEM},
      {"back", NULL, G_CALLBACK(go_back), COMMAND_ALWAYS},
      {"forward", NULL, G_CALLBACK(go_forward), COMMAND_ALWAYS},
      {"undo", NULL, G_CALLBACK(ani_session_undo), COMMAND_ALWAYS},
      {"redo", NULL, G_CALLBACK(ani_session_redo), COMMAND_ALWAYS},
      {"set", "s", G_CALLBACK(set_from_text), COMMAND_NEEDS_PROBLEM},
  };
  commands_add(map, session, commands, G_N_ELEMENTS(commands), session);
  g_signal_connect_object(session, "activity-changed", G_CALLBACK(enable_travel), map,
                          G_CONNECT_SWAPPED);
  enable_travel(map, session);

  static const Value values[] = {
      {"loop", get_loop, set_loop, "marks-changed"},
      {"n-loops", get_n_loops, NULL, "loops-changed"},
      {"modified", get_modified, NULL, "activity-changed"},
      {"goal-point", get_goal_point, set_goal_point, "problem-changed"},
      {"goal-radius", get_goal_radius, set_goal_radius, "problem-changed"},
      {"time", get_time, set_time, "time-changed"},
      {"preset", get_preset, set_preset, "settings-changed"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    add_value(session, map, values[i]);

  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (int i = 0; i < n_settings; i++)
    add_value(session, map, (Value){table[i].key, get_setting, set_setting, "settings-changed"});
}
