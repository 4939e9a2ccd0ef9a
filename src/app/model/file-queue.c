#include "file-queue.h"

#include "errors.h"

#include <glib/gi18n-lib.h>

struct _AniFileQueue {
  GObject parent;
  GQueue jobs; // the first is at work
  int percent; // of its work, or −1; atomic
  char *status;
};

typedef struct {
  const FileJobKind *kind;
  gpointer data;
  GCancellable *cancellable;
  GError *error;
} FileJob;

G_DEFINE_FINAL_TYPE(AniFileQueue, ani_file_queue, G_TYPE_OBJECT)

static void start_first(AniFileQueue *self);

bool file_job_is_cancelled(GCancellable *cancellable, GError **error) {
  if (!g_cancellable_is_cancelled(cancellable))
    return false;
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_CANCELLED, _("Stopped"));
  return true;
}

static void work(GTask *task, G_GNUC_UNUSED gpointer queue, gpointer data,
                 G_GNUC_UNUSED GCancellable *unused) {
  FileJob *job = data;
  g_task_return_boolean(task, !file_job_is_cancelled(job->cancellable, &job->error) &&
                                  job->kind->work(job->data, job->cancellable, &job->error));
}

static void finish_first(GObject *object, G_GNUC_UNUSED GAsyncResult *result, gpointer data) {
  AniFileQueue *self = ANI_FILE_QUEUE(object);
  FileJob *job = data;
  job->kind->done(job->data, job->error);
  job->kind->destroy(job->data);
  g_clear_error(&job->error);
  g_object_unref(job->cancellable);
  g_free(g_queue_pop_head(&self->jobs));
  start_first(self);
}

static gboolean tell_change(gpointer data) {
  AniFileQueue *self = data;
  const FileJob *job = g_queue_peek_head(&self->jobs);
  int percent = g_atomic_int_get(&self->percent);
  g_clear_pointer(&self->status, g_free);
  if (job && percent >= 0)
    // Translators: "Exporting…", and how far that has come.
    self->status = g_strdup_printf(_("%s %d%%"), _(job->kind->status), percent);
  else if (job)
    self->status = g_strdup(_(job->kind->status));
  g_signal_emit_by_name(self, "changed");
  return G_SOURCE_REMOVE;
}

static void start_first(AniFileQueue *self) {
  FileJob *job = g_queue_peek_head(&self->jobs);
  g_atomic_int_set(&self->percent, -1);
  if (job) {
    g_autoptr(GTask) task = g_task_new(self, NULL, finish_first, job);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, work);
  }
  tell_change(self);
}

void ani_file_queue_add(AniFileQueue *self, const FileJobKind *kind, gpointer data) {
  FileJob *job = g_new(FileJob, 1);
  *job = (FileJob){.kind = kind, .data = data, .cancellable = g_cancellable_new()};
  g_queue_push_tail(&self->jobs, job);
  if (self->jobs.length == 1)
    start_first(self);
}

void ani_file_queue_cancel(AniFileQueue *self) {
  for (const GList *link = self->jobs.head; link; link = link->next) {
    const FileJob *job = link->data;
    if (!job->kind->must_finish)
      g_cancellable_cancel(job->cancellable);
  }
}

const char *ani_file_queue_get_status(AniFileQueue *self) {
  return self->status;
}

double ani_file_queue_get_progress(AniFileQueue *self) {
  return g_atomic_int_get(&self->percent) / 100.0;
}

void ani_file_queue_note_progress(AniFileQueue *self, double fraction) {
  int percent = (int)(100 * fraction);
  if (g_atomic_int_exchange(&self->percent, percent) != percent)
    g_idle_add_full(G_PRIORITY_DEFAULT, tell_change, g_object_ref(self), g_object_unref);
}

static void finalize(GObject *object) {
  g_free(ANI_FILE_QUEUE(object)->status);
  G_OBJECT_CLASS(ani_file_queue_parent_class)->finalize(object);
}

static void ani_file_queue_class_init(AniFileQueueClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void ani_file_queue_init(AniFileQueue *self) {
  g_queue_init(&self->jobs);
  self->percent = -1;
}

AniFileQueue *ani_file_queue_new(void) {
  return g_object_new(ANI_TYPE_FILE_QUEUE, NULL);
}
