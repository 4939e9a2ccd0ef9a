#include "trials.h"

#include "errors.h"
#include "stopping.h"
#include "worker.h"

#include <math.h>

#define LEAST_LOOPS 3 // fewer show no trend, so they are solved however slow the machine is
#define MOST_LOOPS 30 // for settings that have no limit

typedef struct {
  Curve *curve;     // NULL once the trial has ended
  GPtrArray *loops; // without their fields
  Plan *next;
  double next_unknowns, seconds;
} Trial;

struct Trials {
  Worker *worker;
  int n_trials;
  Trial *all, *active;
  double seconds;
  gsize bytes_in_use;
  TrialsReport report;
  void *data;
};

static void on_solved(const Loop *loop, const GError *error, void *data);

static void end_trial(Trial *trial) {
  trial->curve = NULL;
  g_clear_pointer(&trial->loops, g_ptr_array_unref);
  g_clear_pointer(&trial->next, plan_unref);
}

static void start_next(Trials *trials) {
  trials->active = NULL;
  for (Trial *trial = trials->all; trial < trials->all + trials->n_trials; trial++)
    if (trial->curve && (!trials->active || trial->next_unknowns < trials->active->next_unknowns))
      trials->active = trial;
  if (trials->active)
    worker_solve(trials->worker, trials->active->next, trials->bytes_in_use, on_solved);
  else
    worker_cancel(trials->worker);
}

static bool has_time_for_next(const Trials *trials, const Trial *trial) {
  const Loop *last = trial->loops->pdata[trial->loops->len - 1];
  double forecast = last->measures.seconds * trial->next_unknowns / (double)last->measures.n_total;
  return trial->loops->len < LEAST_LOOPS || trial->seconds + forecast <= trials->seconds;
}

static void on_refined(const Plan *next, void *data) {
  Trials *trials = data;
  Trial *trial = trials->active;
  trial->next = plan_ref(next);
  trial->next_unknowns = (double)plan_count_total(next);
  if (!has_time_for_next(trials, trial))
    end_trial(trial);
  start_next(trials);
  if (trials_are_done(trials))
    trials->report(NULL, trials->data);
}

static int count_loops_allowed(const Trial *trial) {
  return trial->curve->settings.loops > 0 ? trial->curve->settings.loops : MOST_LOOPS;
}

static bool goes_on(const Trial *trial) {
  int n_loops = (int)trial->loops->len;
  return n_loops < count_loops_allowed(trial) &&
         stopping_reason((Loop *const *)trial->loops->pdata, n_loops) == STOP_NONE;
}

static void on_solved(const Loop *loop, const GError *error, void *data) {
  Trials *trials = data;
  Trial *trial = trials->active;
  g_clear_pointer(&trial->next, plan_unref);
  if (loop) {
    g_ptr_array_add(trial->loops, loop_without_fields(loop));
    g_array_append_val(trial->curve->measures, loop->measures);
    trial->seconds += loop->measures.seconds;
  }
  // A budget is one of the ways in which a trial is meant to end, once it has something to show.
  if (g_error_matches(error, ANI_ERROR, ANI_ERROR_BUDGET) && trial->loops->len > 0)
    error = NULL;
  if (loop && goes_on(trial)) {
    worker_refine(trials->worker, trial->loops->pdata[trial->loops->len - 1], on_refined);
  } else {
    end_trial(trial);
    start_next(trials);
  }
  trials->report(error, trials->data);
}

Trials *trials_new(const GPtrArray *curves, double seconds, gsize bytes_in_use, TrialsReport report,
                   void *data) {
  Trials *trials = g_new(Trials, 1);
  *trials = (Trials){.worker = worker_new(NULL, trials),
                     .n_trials = (int)curves->len,
                     .all = g_new(Trial, curves->len),
                     .seconds = seconds,
                     .bytes_in_use = bytes_in_use,
                     .report = report,
                     .data = data};
  for (int i = 0; i < trials->n_trials; i++) {
    Curve *curve = curves->pdata[i];
    trials->all[i] = (Trial){.curve = curve,
                             .loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref),
                             .next = plan_new_first(curve->problem, &curve->settings)};
  }
  start_next(trials);
  return trials;
}

void trials_free(Trials *trials) {
  if (!trials)
    return;
  worker_free(trials->worker);
  for (int i = 0; i < trials->n_trials; i++)
    end_trial(&trials->all[i]);
  g_free(trials->all);
  g_free(trials);
}

void trials_drop(Trials *trials, const Curve *curve) {
  for (int i = 0; i < trials->n_trials; i++)
    if (trials->all[i].curve == curve)
      end_trial(&trials->all[i]);
  if (trials->active && !trials->active->curve)
    start_next(trials);
}

bool trials_are_done(const Trials *trials) {
  return !trials->active;
}

double trials_get_progress(const Trials *trials) {
  double sum = 0;
  for (const Trial *trial = trials->all; trial < trials->all + trials->n_trials; trial++) {
    if (trial->curve)
      sum += fmin(0.95, fmax(trial->seconds / trials->seconds,
                             (double)trial->loops->len / count_loops_allowed(trial)));
    else
      sum += 1;
  }
  return sum / trials->n_trials;
}
