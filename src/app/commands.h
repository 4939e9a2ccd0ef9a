// Window actions without a state, from a table.
#pragma once

#include "session.h"

typedef enum {
  COMMAND_ALWAYS,
  COMMAND_NEEDS_PROBLEM,
  COMMAND_NEEDS_LOOP,
  COMMAND_NEEDS_TIME, // a loop of a problem that is not stationary
} CommandNeed;

typedef struct {
  const char *name;
  const char *parameter_type; // NULL if it takes none
  GCallback activate;         // gets `data`, and then the parameter
  CommandNeed need;           // without that the action is disabled
} Command;

void commands_add(GActionMap *map, AniSession *session, const Command *commands, int n_commands,
                  gpointer data);

// Adds an action with a state that only the program changes, and lends it.
GSimpleAction *commands_add_readout(GActionMap *map, const char *name, GVariant *state);
