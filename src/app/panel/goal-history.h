// The goal of one loop over time, found in the background and kept until another loop is asked for.
#pragma once

#include "loop.h"

typedef struct GoalHistory GoalHistory;

// `ready` is called on the main loop when what was asked for is there.
GoalHistory *goal_history_new(void (*ready)(void *data), void *data);
void goal_history_free(GoalHistory *self);

// Lends the loop's history_of_goal; or NULL and a sentence that says why it is not there.
const GArray *goal_history_get(GoalHistory *self, const Loop *loop, const char **reason);
// Finds it here and now, if the loop has one.
void goal_history_complete(GoalHistory *self, const Loop *loop);
