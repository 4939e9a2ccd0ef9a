// The session's commands and values as actions.
#pragma once

#include "session.h"

// Commands: step, go-on (a step with coarsening), run, run-to (i), stop, restart, restart-to (i),
// back, forward, undo, redo and set (s: "key=value").
// With a state: loop (i, from 1), goal-point ((dd)), goal-radius (d), time (d), preset (s), and
// each key of [method] (d, i or s). Read-only: n-loops (i) and modified (b).
void ani_session_add_actions(AniSession *session, GActionMap *map);
