// Runs jobs off the main loop, one at a time. Of those that wait meanwhile only the latest is kept.
// Main thread only.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
  void (*work)(void *job);                 // on another thread
  void (*deliver)(void *job, void *owner); // back on the main loop; may be NULL
  GDestroyNotify free;
} JobKind;

typedef struct LatestTask LatestTask;

LatestTask *latest_task_new(const JobKind *kind, void *owner);
// Nothing is delivered afterwards. Does not wait.
void latest_task_free(LatestTask *task);

// Takes the job. It starts from the main loop, so a burst of changes costs one job.
void latest_task_submit(LatestTask *task, void *job);
bool latest_task_is_idle(const LatestTask *task);
