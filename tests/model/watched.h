// A session on a small problem, with a count of its signals.
#pragma once

#include "comparison.h"

typedef struct {
  AniSession *session;
  AniComparison *comparison;
  int n_opened, n_shown, n_refined, n_set_aside, n_notices;
  GError *failure; // the last
} Watched;

// A layer behind a step in the inflow, with a point goal; `end_time` may be "".
Problem *small_problem_new(const char *end_time);
Problem *small_problem_with(const Problem *problem, const char *group, const char *key,
                            const char *value);

// Registers a test that starts with the first loop of the small problem shown.
void watched_add_test(const char *path, void (*test)(Watched *watched));
// Until the comparison is done too.
void watched_wait(Watched *watched);
void watched_run_to(Watched *watched, int n_loops);
void watched_set(Watched *watched, const char *key, const char *text);
void watched_sweep(Watched *watched, const char *text);
int watched_count(Watched *watched);
const Loop *watched_loop(Watched *watched, int index);

void wait_for_threads(void);
// The loop is what a new solver makes of its plan.
void assert_fresh(const Loop *loop);
// The loop shown is fresh, and of the present problem and settings.
void assert_up_to_date(AniSession *session);
