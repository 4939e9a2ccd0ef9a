#include "goal-history.h"

#include "history.h"
#include "latest-task.h"

#include <glib/gi18n-lib.h>

struct GoalHistory {
  void (*ready)(void *data);
  void *data;
  LatestTask *task;
  GCancellable *cancellable; // of the last job
  Indicators *result;        // stands for the loop asked for, without holding its fields
  GArray *values;
  GError *error;
};

typedef struct {
  Loop *loop;
  GCancellable *cancellable;
  GArray *values;
  GError *error;
} Job;

static void work(void *data) {
  Job *job = data;
  job->values = history_of_goal(job->loop, job->cancellable, &job->error);
}

static void deliver(void *data, void *owner) {
  Job *job = data;
  GoalHistory *self = owner;
  if (g_cancellable_is_cancelled(job->cancellable))
    return;
  self->values = g_steal_pointer(&job->values);
  self->error = g_steal_pointer(&job->error);
  self->ready(self->data);
}

static void free_job(void *data) {
  Job *job = data;
  loop_unref(job->loop);
  g_object_unref(job->cancellable);
  g_clear_pointer(&job->values, g_array_unref);
  g_clear_error(&job->error);
  g_free(job);
}

static void forget(GoalHistory *self) {
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->result, indicators_unref);
  g_clear_pointer(&self->values, g_array_unref);
  g_clear_error(&self->error);
}

GoalHistory *goal_history_new(void (*ready)(void *data), void *data) {
  static const JobKind jobs = {work, deliver, free_job};
  GoalHistory *self = g_new(GoalHistory, 1);
  *self = (GoalHistory){.ready = ready, .data = data, .task = latest_task_new(&jobs, self)};
  return self;
}

void goal_history_free(GoalHistory *self) {
  forget(self);
  latest_task_free(self->task);
  g_free(self);
}

const GArray *goal_history_get(GoalHistory *self, const Loop *loop, const char **reason) {
  if (self->result != loop->indicators) {
    forget(self);
    self->result = indicators_ref(loop->indicators);
    self->cancellable = g_cancellable_new();
    Job *job = g_new(Job, 1);
    *job = (Job){.loop = loop_ref(loop), .cancellable = g_object_ref(self->cancellable)};
    latest_task_submit(self->task, job);
  }
  *reason = self->error ? self->error->message : _("Being computed…");
  return self->values;
}

void goal_history_complete(GoalHistory *self, const Loop *loop) {
  if (!loop->fields || equation_is_stationary(loop->plan->problem->equation) ||
      (self->result == loop->indicators && self->values))
    return;
  forget(self);
  self->result = indicators_ref(loop->indicators);
  self->values = history_of_goal(loop, NULL, &self->error);
  self->ready(self->data);
}
