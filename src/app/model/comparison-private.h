// Shared by the three parts of the comparison, which are those of the session: commands change the
// state in its history, the work solves what that lacks, and comparison.c tells the observers.
#pragma once

#include "comparison.h"
#include "session-private.h"

typedef enum {
  RUN_TASK_NONE,
  RUN_TASK_SOLVE,  // a plan that the run has, for its measures or its fields
  RUN_TASK_REFINE, // finds its next plan
  RUN_TASK_GROW,   // solves that
} RunTaskKind;

typedef struct {
  RunTaskKind kind;
  ComparedRun *run;
  int index; // of the loop that is to come of it
} RunTask;

typedef struct {
  Loop *loop;
  Marks *marks;
} MarkedLoop;

struct _AniComparison {
  GObject parent;
  AniSession *session;
  PaneLayout usual_layout;
  MarkedLoop marked[COMPARISON_MAX_PANES];

  Worker *worker; // only while there is a task, since it holds on to its factors
  RunTask task;   // owns a reference to its run
  bool busy, stopped;

  // What the observers were last told.
  ComparisonState *announced;
  Loop *announced_loops[COMPARISON_MAX_PANES];
  bool change_due;
};

static inline ComparisonState *comparison_state(const AniComparison *self) {
  return self->session->history.now->compared;
}

// Starts the work that is wanted.
void comparison_choose_task(AniComparison *self);
void comparison_end_task(AniComparison *self);
// Has the session publish, which the comparison then follows.
void comparison_update(AniComparison *self);
