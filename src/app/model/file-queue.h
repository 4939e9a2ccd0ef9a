// Reads and writes files off the main loop, one job after another in the order given.
// Emits `changed` when a job starts, gets on, or ends.
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#define ANI_TYPE_FILE_QUEUE (ani_file_queue_get_type())
G_DECLARE_FINAL_TYPE(AniFileQueue, ani_file_queue, ANI, FILE_QUEUE, GObject)

typedef struct {
  const char *status; // what the user is told meanwhile; to be passed through gettext
  bool must_finish;   // it cannot be cancelled
  // Runs on another thread.
  bool (*work)(gpointer data, GCancellable *cancellable, GError **error);
  // Runs on the main loop, while the queue is still busy. `error` is NULL on success.
  void (*done)(gpointer data, const GError *error);
  GDestroyNotify destroy;
} FileJobKind;

AniFileQueue *ani_file_queue_new(void);
// `kind` must be static.
void ani_file_queue_add(AniFileQueue *self, const FileJobKind *kind, gpointer data);
// Cancelled jobs end with ANI_ERROR_CANCELLED.
void ani_file_queue_cancel(AniFileQueue *self);
// The translated status of the job at work, or NULL if there is none.
const char *ani_file_queue_get_status(AniFileQueue *self);
// From 0 to 1; negative if no job is at work that tells it.
double ani_file_queue_get_progress(AniFileQueue *self);

// For the job at work to call, from its thread.
void ani_file_queue_note_progress(AniFileQueue *self, double fraction);
// For a job to call between its steps.
bool file_job_is_cancelled(GCancellable *cancellable, GError **error);
