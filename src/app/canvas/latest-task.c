#include "latest-task.h"

#include <gio/gio.h>

struct LatestTask {
  const JobKind *kind;
  void *owner; // NULL once freed while a job runs
  void *running, *waiting;
  guint starter;
};

LatestTask *latest_task_new(const JobKind *kind, void *owner) {
  LatestTask *task = g_new0(LatestTask, 1);
  task->kind = kind;
  task->owner = owner;
  return task;
}

void latest_task_free(LatestTask *task) {
  if (!task)
    return;
  g_clear_handle_id(&task->starter, g_source_remove);
  g_clear_pointer(&task->waiting, task->kind->free);
  task->owner = NULL;
  if (!task->running)
    g_free(task);
}

static void work(GTask *thread, G_GNUC_UNUSED void *source, void *data,
                 G_GNUC_UNUSED GCancellable *cancellable) {
  LatestTask *task = data;
  task->kind->work(task->running);
  g_task_return_boolean(thread, TRUE);
}

static void schedule(LatestTask *task);

static void finish(G_GNUC_UNUSED GObject *source, G_GNUC_UNUSED GAsyncResult *result, void *data) {
  LatestTask *task = data;
  GDestroyNotify free_job = task->kind->free;
  void *job = g_steal_pointer(&task->running);
  if (task->owner) {
    schedule(task);
    if (task->kind->deliver)
      task->kind->deliver(job, task->owner);
  } else {
    g_free(task);
  }
  free_job(job);
}

static gboolean start(void *data) {
  LatestTask *task = data;
  task->starter = 0;
  task->running = g_steal_pointer(&task->waiting);
  g_autoptr(GTask) thread = g_task_new(NULL, NULL, finish, task);
  g_task_set_task_data(thread, task, NULL);
  g_task_run_in_thread(thread, work);
  return G_SOURCE_REMOVE;
}

// Ahead of drawing, which would starve it while something moves.
static void schedule(LatestTask *task) {
  if (task->waiting && !task->running && !task->starter)
    task->starter = g_idle_add_full(G_PRIORITY_DEFAULT, start, task, NULL);
}

void latest_task_submit(LatestTask *task, void *job) {
  g_clear_pointer(&task->waiting, task->kind->free);
  task->waiting = job;
  schedule(task);
}

bool latest_task_is_idle(const LatestTask *task) {
  return !task->running && !task->waiting;
}
