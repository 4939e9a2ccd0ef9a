// The solved loops and the runs that they are compared with, and the earlier states of both which
// Undo brings back.
#pragma once

#include "comparison-state.h"

typedef struct {
  GPtrArray *loops;  // of Loop, oldest first
  GPtrArray *script; // of Plan: the loops of a saved exploration that are still to be solved
  ComparisonState *compared;
  int shown;    // −1 while there is no loop
  guint serial; // tells one opened problem from the next
  char *path;   // of the exploration's file, or NULL
  bool modified;
} Timeline;

typedef struct {
  Timeline *now;
  GPtrArray *undo, *redo; // of Timeline, the nearest last
  GPtrArray *aside;       // of Timeline: other problems, as they were left with unsaved work
  guint parked_serial;    // or 0
  guint last_serial;
  guint version; // grows with each change of `now->loops`
} History;

void history_init(History *history);
void history_clear(History *history);

// NULL if there is no such loop.
Loop *history_get(const History *history, int index);
// Both take over the reference to `loop`. Appending after −1 starts afresh.
void history_replace(History *history, int index, Loop *loop);
void history_append_after(History *history, int index, Loop *loop);

// To be called before `now` is filled with another problem.
void history_turn_to_new_problem(History *history);
// Shows the work that was set aside last, as a step of Undo. There must be some.
void history_bring_back(History *history);

// Notes the present state as one to come back to.
void history_checkpoint(History *history);
void history_undo(History *history);
void history_redo(History *history);
// See ani_session_park.
void history_park(History *history);
bool history_unpark(History *history);

// Gives up fields until they fit `allowance`: those behind Undo first, then those of compared runs,
// then those of the oldest loops, never those that a pane shows. Returns the bytes still held.
gsize history_trim(History *history, gsize allowance);
