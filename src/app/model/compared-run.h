// A pinned run, or one of a sweep. Reference-counted, for the main thread only. The steps of Undo
// share it, so that loops which are solved meanwhile belong to all of them.
#pragma once

#include "exploration-comparison.h"
#include "loop.h"

typedef struct {
  GPtrArray *plans;   // of Plan, oldest first
  GPtrArray *loops;   // the Loop of each plan: NULL until it is solved, and perhaps without fields
  GPtrArray *refused; // those plans that failed to be solved again
  int pin;            // counts the pinned runs from 1; 0 for a run of the sweep
  const SettingInfo *swept;
  int colour;

  bool may_grow;  // it has met none of its limits, and was not stopped
  Plan *next;     // NULL until the last loop's marks are applied
  double seconds; // for which it grows of its own accord
} ComparedRun;

// With no plans.
ComparedRun *compared_run_new(void);
ComparedRun *compared_run_ref(ComparedRun *run);
void compared_run_unref(ComparedRun *run);

// `loop` may be NULL.
void compared_run_append(ComparedRun *run, const Plan *plan, const Loop *loop);
// That of its last loop, or else the one that it starts with.
const Plan *compared_run_last_plan(const ComparedRun *run);
gint64 compared_run_count_unknowns(const ComparedRun *run, int index);
// The index of the loop that is nearest by ratio, among those with the last one's problem; or −1.
int compared_run_find_nearest(const ComparedRun *run, gint64 unknowns);
bool compared_run_was_refused(const ComparedRun *run, int index);

// At least 1.
static inline double cost_ratio(gint64 a, gint64 b) {
  return (double)MAX(a, b) / (double)MIN(a, b);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ComparedRun, compared_run_unref)
