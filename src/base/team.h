// A fork-join team of threads. Tasks are numbered by the caller and write to places of their own,
// so results never depend on how many threads there are.
#pragma once

#include <glib.h>

typedef struct Team Team;
typedef void (*TeamTask)(int task, void *data);
typedef void (*TeamRangeTask)(int begin, int end, void *data);

// `n_threads` counts the caller; 0 means one per processor that the process may use.
Team *team_new(int n_threads);
void team_free(Team *team);

// Runs tasks 0 … n_tasks−1 and returns when all are done. Tasks may call team_run themselves.
// A NULL team runs them in order on the calling thread.
void team_run(Team *team, int n_tasks, TeamTask task, void *data);

// Runs over [0, n) in ranges of `grain` items; a range's number is begin / grain.
void team_run_ranges(Team *team, int n, int grain, TeamRangeTask task, void *data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Team, team_free)
