#include "run.h"

#include "budget.h"
#include "doubts.h"
#include "errors.h"
#include "interrupt.h"
#include "marks.h"
#include "outputs.h"
#include "progress.h"
#include "stopping.h"

#include <glib/gi18n-lib.h>

// For a film through the loops, the earlier loops' fields may take this share of the memory budget.
#define FILM_SHARE 8

typedef struct {
  const Request *request;
  Outputs *outputs;
  GCancellable *cancellable;
  GPtrArray *loops; // only the last may have fields, but for a film through them
} Run;

static Loop *last_loop(const Run *run) {
  return run->loops->len > 0 ? run->loops->pdata[run->loops->len - 1] : NULL;
}

static gsize count_field_bytes(const Run *run) {
  gsize bytes = 0;
  for (guint i = 0; i < run->loops->len; i++)
    bytes += loop_field_bytes(run->loops->pdata[i]);
  return bytes;
}

static void drop_fields(Run *run) {
  Loop *loop = last_loop(run);
  if (!loop || !loop->fields)
    return;
  if (request_wants_film(run->request) && !run->request->film.through_time &&
      count_field_bytes(run) <= budget_bytes(&loop->plan->settings) / FILM_SHARE)
    return;
  run->loops->pdata[run->loops->len - 1] = loop_without_fields(loop);
  loop_unref(loop);
}

static bool do_loop(Run *run, Solver *solver, const Plan *plan, GError **error) {
  SolveOptions options = {
      .cancellable = run->cancellable,
      .dual_bytes = request_dual_bytes(run->request, plan),
      .bytes_in_use = count_field_bytes(run),
  };
  Progress progress;
  progress_begin(&progress, run->loops->len + 1, &options);
  Loop *loop = solver_solve(solver, plan, &options, error);
  progress_end(&progress);
  if (!loop)
    return false;
  drop_fields(run);
  g_ptr_array_add(run->loops, loop);
  bool written =
      outputs_add_loop(run->outputs, (Loop *const *)run->loops->pdata, run->loops->len, error);
  if (!outputs_need_fields(run->outputs))
    drop_fields(run);
  return written;
}

// NULL once the run is over; `ending` then says why, and `status` whether that is a failure.
static Plan *next_plan(const Run *run, char **ending, Status *status) {
  const Opened *opened = run->request->opened;
  int n_loops = run->loops->len;
  if (n_loops < (int)opened->plans->len)
    return plan_ref(opened->plans->pdata[n_loops]);
  if (!opened->goes_further && !loop_is_ruined(last_loop(run))) {
    *ending = g_strdup_printf(
        ngettext("Recomputed %d saved loop.", "Recomputed %d saved loops.", n_loops), n_loops);
    return NULL;
  }
  Loop *const *loops = (Loop *const *)run->loops->pdata;
  StopReason reason = stopping_reason(loops, n_loops);
  if (reason != STOP_NONE) {
    *ending = stopping_describe(reason, loops, n_loops);
    *status = reason == STOP_ROUND_OFF ? STATUS_FAILED : STATUS_DONE;
    return NULL;
  }
  g_autoptr(Marks) marks = marks_new(last_loop(run));
  return marks_apply(marks, last_loop(run));
}

static Status report_failure(const Run *run, GError **error) {
  int n_loops = run->loops->len;
  if (g_error_matches(*error, ANI_ERROR, ANI_ERROR_CANCELLED)) {
    g_clear_error(error);
    g_set_error(error, ANI_ERROR, ANI_ERROR_CANCELLED,
                ngettext("Interrupted after %d loop.", "Interrupted after %d loops.", n_loops),
                n_loops);
  }
  return console_report(*error);
}

static Status do_loops(Run *run) {
  g_autoptr(Solver) solver = solver_new(run->request->n_threads);
  g_autofree char *ending = NULL;
  g_autoptr(GError) error = NULL;
  Status status = STATUS_DONE;
  for (;;) {
    g_autoptr(Plan) plan = next_plan(run, &ending, &status);
    if (!plan || !do_loop(run, solver, plan, &error))
      break;
  }
  g_autofree char *warning = last_loop(run) ? loop_warning(last_loop(run)) : NULL;
  if (warning)
    console_tell(warning);
  if (error)
    return report_failure(run, &error);
  console_tell(ending);
  return status;
}

Status run_command(int argc, char **argv) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Request) request = request_parse(argc, argv, &error);
  g_autoptr(Outputs) outputs = request ? outputs_new(request, &error) : NULL;
  if (!outputs)
    return console_report(error);
  const Plan *first = request->opened->plans->pdata[0];
  g_auto(GStrv) warnings =
      g_strsplit(first->problem->notice ? first->problem->notice : "", "\n", -1);
  for (char **warning = warnings; *warning; warning++)
    console_tell(*warning);
  if (request->opened->warning)
    console_tell(request->opened->warning);

  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  G_GNUC_UNUSED g_autoptr(Interrupt) interrupt = interrupt_new(cancellable);
  g_autoptr(GPtrArray) loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
  Run run = {request, outputs, cancellable, loops};
  Status status = do_loops(&run);
  // A failure has had its one line, and with no loop there is nothing to write.
  if (status != STATUS_DONE && loops->len == 0)
    return status;
  Status written = outputs_finish(outputs, (Loop *const *)loops->pdata, loops->len, cancellable);
  return status != STATUS_DONE ? status : written;
}
