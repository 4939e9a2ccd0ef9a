#include "commands.h"

static void enable_with_problem(GSimpleAction *action, AniSession *session) {
  g_simple_action_set_enabled(action, ani_session_get_problem(session) != NULL);
}

static void enable_with_loop(GSimpleAction *action, AniSession *session) {
  g_simple_action_set_enabled(action, ani_session_get_shown(session) != NULL);
}

static void enable_with_time(GSimpleAction *action, AniSession *session) {
  const Loop *shown = ani_session_get_shown(session);
  g_simple_action_set_enabled(action,
                              shown && !equation_is_stationary(shown->plan->problem->equation));
}

static void follow(AniSession *session, const char *signal, GSimpleAction *action,
                   void (*enable)(GSimpleAction *action, AniSession *session)) {
  g_signal_connect_object(session, signal, G_CALLBACK(enable), action, G_CONNECT_SWAPPED);
  enable(action, session);
}

void commands_add(GActionMap *map, AniSession *session, const Command *commands, int n_commands,
                  gpointer data) {
  for (const Command *command = commands; command < commands + n_commands; command++) {
    const char *type = command->parameter_type;
    g_autoptr(GSimpleAction) action =
        g_simple_action_new(command->name, type ? G_VARIANT_TYPE(type) : NULL);
    g_signal_connect_swapped(action, "activate", command->activate, data);
    if (command->need == COMMAND_NEEDS_PROBLEM)
      follow(session, "problem-changed", action, enable_with_problem);
    else if (command->need == COMMAND_NEEDS_LOOP)
      follow(session, "shown-changed", action, enable_with_loop);
    else if (command->need == COMMAND_NEEDS_TIME)
      follow(session, "shown-changed", action, enable_with_time);
    g_action_map_add_action(map, G_ACTION(action));
  }
}

static void keep_state(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *state) {
}

GSimpleAction *commands_add_readout(GActionMap *map, const char *name, GVariant *state) {
  g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(name, NULL, state);
  g_signal_connect(action, "activate", G_CALLBACK(keep_state), NULL);
  g_signal_connect(action, "change-state", G_CALLBACK(keep_state), NULL);
  g_action_map_add_action(map, G_ACTION(action));
  return action;
}
