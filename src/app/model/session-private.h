// Shared by the three parts of the session. session-commands.c notes what is wanted,
// session-work.c has it computed, and session.c tells the observers what has changed.
#pragma once

#include "session-history.h"
#include "session.h"
#include "worker.h"

enum {
  NEW_HISTORY = -1,      // in place of a loop's index
  UNTIL_DONE = G_MAXINT, // in place of a number of loops
};

// A plan that is to take the place of a loop.
typedef struct {
  Plan *plan; // NULL if there is none
  int index;
  bool opens;                // it is of another problem
  bool as_saved;             // nothing was changed since
  bool compared_since;       // a sweep was asked for after it
  char *path;                // of the exploration that it comes from
  GPtrArray *script;         // of Plan: the loops that follow it in a replay
  ComparisonState *compared; // if it opens: the runs that come with it
} Edit;

typedef enum {
  TASK_NONE,
  TASK_EDIT,
  TASK_PREVIEW, // solves the edit without its estimate
  TASK_REST,    // waits for the dragged goal to stay where its preview is
  TASK_REFILL,  // brings back the fields of the loop shown
  TASK_ADVANCE, // refines the base loop, then solves the next
} TaskKind;

// What the worker is doing.
typedef struct {
  TaskKind kind;
  int index;    // of the loop that it replaces or follows
  Plan *origin; // TASK_ADVANCE: of that loop
  Plan *plan;   // NULL while the meshes are refined
  bool from_script, too_many_unknowns;
  gsize bytes_in_use;
  SolveStage stage;
  double fraction;
  guint timer; // TASK_REST
} Task;

// What the observers were last told.
typedef struct {
  Problem *problem;
  Settings settings;
  Loop *shown, *preview;
  int shown_index;
  guint history_version, serial;
} Announced;

struct _AniSession {
  GObject parent;
  History history;

  Edit edit;
  int base;   // the index of the loop to go on from
  int target; // how many loops there should be; 0 if none are to come
  bool refill_stopped;
  bool dragging, drag_moved;
  Loop *preview;       // of the edit, or of an earlier place of its goal
  double preview_from; // seconds

  bool checkpoint_due;   // the next change of the history starts a step of Undo
  GQuark last_change;    // changes of one kind in quick succession are one such step
  gint64 last_change_at; // µs

  Worker *worker;
  Task task;

  // Of the loop shown.
  Worker *forecaster;
  Marks *marks;
  Plan *next_plan;

  Announced announced;
  guint due_signals; // a bit for each
  bool just_commanded, just_refined, just_set_aside;

  double time, end_time;
  bool playing;
  AniStage stage;
  NamedSpan *cut;
};

// The plan that holds the present problem and settings, or NULL.
const Plan *session_present(AniSession *self);
// Whether the last command is yet to change the history, so that dropping it undoes it.
bool session_awaits_first_result(AniSession *self);
// Whether another history is about to start.
bool session_history_is_leaving(const AniSession *self);
// The runs that are compared with it.
ComparisonState *session_compared(AniSession *self);
void session_drop_edit(AniSession *self);
// To be called before each change of the history that the user asked for.
void session_begin_change(AniSession *self);

// Starts the work that is wanted, and publishes.
void session_update(AniSession *self);
void session_end_task(AniSession *self);
// Leaves the fields of solved loops their share of the budget. Returns the bytes that they hold.
gsize session_trim_history(AniSession *self, const Settings *settings);
// Emits a signal for whatever differs from what was announced.
void session_publish(AniSession *self);
void session_report_progress(SolveStage stage, double fraction, void *data);
