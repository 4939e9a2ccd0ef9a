// Each job has a thread of its own. Starting and joining it are the only hand-overs, apart from the
// atomic fields of Job.
#include "worker.h"

#include "budget.h"
#include "errors.h"
#include "marks.h"

#include <glib/gi18n-lib.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
  TICK_MS = 40, // between reports of progress, and the time a cancelled job gets to end
  MAX_LEFT_BEHIND = 2,
  NICENESS = 10,
  DUAL_SHARE = 8, // z may take this fraction of the budget
  MAX_DUAL_BYTES = 256 << 20,
};

typedef struct {
  GSource source; // ready once the thread has nothing left to do
  Worker *worker; // NULL once that is freed
  pthread_t thread;
  bool has_thread;
  GCancellable *cancellable;

  Plan *plan; // given to a solve, found by a refinement
  Loop *loop; // the other way round
  gsize bytes_in_use;
  bool without_estimate;
  Solver *solver;
  GError *error;
  WorkerSolved solved;
  WorkerRefined refined;

  atomic_bool left_behind;
  atomic_size_t forecast;
  atomic_int stage;
  _Atomic double fraction;
} Job;

struct Worker {
  WorkerProgress progress;
  void *data;
  Solver *solver; // with the factors of the last solve; NULL while a job has it
  Job *running, *waiting;
  GPtrArray *left_behind;
  guint tick;
};

static int n_threads;

gsize worker_dual_bytes(const Plan *plan) {
  return MIN(budget_bytes(&plan->settings) / DUAL_SHARE, MAX_DUAL_BYTES);
}

Plan *worker_lift_max_dofs(const Plan *plan) {
  Settings settings = plan->settings;
  settings.max_dofs = 0;
  return plan_revise(plan, plan->problem, &settings);
}

static void note_progress(SolveStage stage, double fraction, void *data) {
  Job *job = data;
  job->stage = stage;
  job->fraction = fraction;
}

static void solve(Job *job) {
  SolveOptions options = {
      .cancellable = job->cancellable,
      .progress = note_progress,
      .data = job,
      .dual_bytes = worker_dual_bytes(job->plan),
      .factor_bytes = worker_dual_bytes(job->plan),
      .bytes_in_use = job->bytes_in_use,
      .without_estimate = job->without_estimate,
  };
  job->forecast = budget_forecast(job->plan);
  if (!job->solver)
    job->solver = solver_new(0);
  job->loop = solver_solve(job->solver, job->plan, &options, &job->error);
  if (job->left_behind)
    g_clear_pointer(&job->solver, solver_free);
}

static void refine(Job *job) {
  g_autoptr(Marks) marks = marks_new(job->loop);
  job->plan = marks_apply(marks, job->loop);
}

// The window draws on the same processors, and comes first. On Linux this holds for one thread and
// those that it starts.
static void give_way(void) {
  id_t thread = gettid();
  setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, thread) + NICENESS);
}

static void *run_job(void *data) {
  Job *job = data;
  if (job->solved) {
    give_way();
    solve(job);
  } else {
    refine(job);
  }
  g_source_set_ready_time(&job->source, 0);
  return NULL;
}

static void run_without_thread(Job *job) {
  if (job->solved)
    g_set_error(&job->error, ANI_ERROR, ANI_ERROR_COMPUTATION,
                _("There is too little memory to start the solver"));
  else
    refine(job);
  g_source_set_ready_time(&job->source, 0);
}

static void drop_waiting(Worker *worker) {
  if (worker->waiting)
    g_source_unref(&g_steal_pointer(&worker->waiting)->source);
}

static void start_waiting(Worker *worker) {
  Job *job = worker->running = g_steal_pointer(&worker->waiting);
  if (!job)
    return;
  if (job->solved)
    job->solver = g_steal_pointer(&worker->solver);
  g_source_attach(&job->source, NULL);
  g_source_unref(&job->source);
  job->has_thread = pthread_create(&job->thread, NULL, run_job, job) == 0;
  if (job->has_thread)
    n_threads++;
  else
    run_without_thread(job);
}

static gboolean finish_job(GSource *source, G_GNUC_UNUSED GSourceFunc callback,
                           G_GNUC_UNUSED gpointer data) {
  Job *job = (Job *)source;
  if (job->has_thread) {
    pthread_join(job->thread, NULL);
    n_threads--;
  }
  Worker *worker = job->worker;
  if (!worker || g_ptr_array_remove(worker->left_behind, job))
    return G_SOURCE_REMOVE;
  if (job->solver)
    worker->solver = g_steal_pointer(&job->solver);
  start_waiting(worker);
  if (g_cancellable_is_cancelled(job->cancellable))
    return G_SOURCE_REMOVE;
  if (job->solved)
    job->solved(job->loop, job->error, worker->data);
  else
    job->refined(job->plan, worker->data);
  return G_SOURCE_REMOVE;
}

static void clear_job(GSource *source) {
  Job *job = (Job *)source;
  g_object_unref(job->cancellable);
  plan_unref(job->plan);
  loop_unref(job->loop);
  solver_free(job->solver);
  g_clear_error(&job->error);
}

static Job *job_new(Worker *worker) {
  static GSourceFuncs functions = {.dispatch = finish_job, .finalize = clear_job};
  Job *job = (Job *)g_source_new(&functions, sizeof(Job));
  job->worker = worker;
  job->cancellable = g_cancellable_new();
  return job;
}

// Jobs that are left behind go on taking memory and a processor, so there must not be many.
static bool may_leave_behind(const Worker *worker) {
  if (!worker->running->solved || worker->left_behind->len >= MAX_LEFT_BEHIND)
    return false;
  gsize bytes = worker->running->forecast;
  for (guint i = 0; i < worker->left_behind->len; i++)
    bytes += ((Job *)worker->left_behind->pdata[i])->forecast;
  return bytes <= budget_bytes(&worker->running->plan->settings) / 2;
}

static gboolean tick(gpointer data) {
  Worker *worker = data;
  Job *job = worker->running;
  if (!job) {
    worker->tick = 0;
    return G_SOURCE_REMOVE;
  }
  if (worker->waiting && may_leave_behind(worker)) {
    job->left_behind = true;
    g_ptr_array_add(worker->left_behind, job);
    start_waiting(worker);
  } else if (worker->progress && job->solved && !g_cancellable_is_cancelled(job->cancellable)) {
    worker->progress(job->stage, job->fraction, worker->data);
  }
  return G_SOURCE_CONTINUE;
}

static void submit(Worker *worker, Job *job) {
  if (!worker->waiting) {
    g_clear_handle_id(&worker->tick, g_source_remove);
    worker->tick = g_timeout_add(TICK_MS, tick, worker);
  }
  worker_cancel(worker);
  worker->waiting = job;
  if (!worker->running)
    start_waiting(worker);
}

Worker *worker_new(WorkerProgress progress, void *data) {
  Worker *worker = g_new(Worker, 1);
  *worker = (Worker){.progress = progress, .data = data, .left_behind = g_ptr_array_new()};
  return worker;
}

void worker_free(Worker *worker) {
  if (!worker)
    return;
  worker_cancel(worker);
  if (worker->running)
    g_ptr_array_add(worker->left_behind, worker->running);
  for (guint i = 0; i < worker->left_behind->len; i++) {
    Job *job = worker->left_behind->pdata[i];
    job->worker = NULL;
    job->left_behind = true;
  }
  g_ptr_array_unref(worker->left_behind);
  g_clear_handle_id(&worker->tick, g_source_remove);
  solver_free(worker->solver);
  g_free(worker);
}

static Job *solve_job_new(Worker *worker, const Plan *plan, gsize bytes_in_use, WorkerSolved done) {
  Job *job = job_new(worker);
  job->plan = plan_ref(plan);
  job->bytes_in_use = bytes_in_use;
  job->solved = done;
  return job;
}

void worker_solve(Worker *worker, const Plan *plan, gsize bytes_in_use, WorkerSolved done) {
  submit(worker, solve_job_new(worker, plan, bytes_in_use, done));
}

void worker_preview(Worker *worker, const Plan *plan, gsize bytes_in_use, WorkerSolved done) {
  Job *job = solve_job_new(worker, plan, bytes_in_use, done);
  job->without_estimate = true;
  submit(worker, job);
}

void worker_refine(Worker *worker, const Loop *loop, WorkerRefined done) {
  Job *job = job_new(worker);
  job->loop = loop_ref(loop);
  job->refined = done;
  submit(worker, job);
}

void worker_cancel(Worker *worker) {
  drop_waiting(worker);
  if (worker->running)
    g_cancellable_cancel(worker->running->cancellable);
}

int worker_count_threads(void) {
  return n_threads;
}
