#include "team.h"

#include "machine.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

enum {
  MAX_THREADS = 16,
  STACK_BYTES = 4 << 20,
  // A slab on a small mesh is many short jobs, and waking a thread takes longer than most of them.
  SPIN_MICROSECONDS = 100,
};

typedef struct Job {
  TeamTask task;
  void *data;
  int n_tasks, n_started, n_finished;
  struct Job *older;
} Job;

// POSIX locks, since ThreadSanitizer cannot see through GLib's.
struct Team {
  pthread_mutex_t lock;
  pthread_cond_t news;
  atomic_uint n_news;
  Job *newest;
  bool closing;
  int n_helpers;
  pthread_t helpers[MAX_THREADS];
};

// The newest job with a task to start, looking no further back than `oldest` (NULL: all jobs).
static Job *find_open_job(const Team *team, const Job *oldest) {
  for (Job *job = team->newest; job; job = job->older) {
    if (job->n_started < job->n_tasks)
      return job;
    if (job == oldest)
      break;
  }
  return NULL;
}

static void tell_news(Team *team) {
  team->n_news++;
  pthread_cond_broadcast(&team->news);
}

// Called and left with the lock held.
static void wait_for_news(Team *team) {
  unsigned known = team->n_news;
  pthread_mutex_unlock(&team->lock);
  gint64 end = g_get_monotonic_time() + SPIN_MICROSECONDS;
  while (team->n_news == known && g_get_monotonic_time() < end)
    continue;
  pthread_mutex_lock(&team->lock);
  if (team->n_news == known)
    pthread_cond_wait(&team->news, &team->lock);
}

// Does one task, or waits for news if there is none. Called and left with the lock held.
static void work_or_wait(Team *team, const Job *oldest) {
  Job *job = find_open_job(team, oldest);
  if (!job) {
    wait_for_news(team);
    return;
  }
  int task = job->n_started++;
  pthread_mutex_unlock(&team->lock);
  job->task(task, job->data);
  pthread_mutex_lock(&team->lock);
  if (++job->n_finished == job->n_tasks)
    tell_news(team);
}

static void *help(void *data) {
  Team *team = data;
  pthread_mutex_lock(&team->lock);
  while (!team->closing)
    work_or_wait(team, NULL);
  pthread_mutex_unlock(&team->lock);
  return NULL;
}

Team *team_new(int n_threads) {
  Team *team = g_new0(Team, 1);
  pthread_mutexattr_t spinning;
  pthread_mutexattr_init(&spinning);
  pthread_mutexattr_settype(&spinning, PTHREAD_MUTEX_ADAPTIVE_NP);
  pthread_mutex_init(&team->lock, &spinning);
  pthread_mutexattr_destroy(&spinning);
  pthread_cond_init(&team->news, NULL);
  int wanted = n_threads > 0 ? n_threads : machine_count_processors();
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  // A thread that cannot be made only makes the team smaller.
  while (team->n_helpers + 1 < MIN(wanted, MAX_THREADS) &&
         pthread_create(&team->helpers[team->n_helpers], &attributes, help, team) == 0)
    team->n_helpers++;
  pthread_attr_destroy(&attributes);
  return team;
}

void team_free(Team *team) {
  if (!team)
    return;
  pthread_mutex_lock(&team->lock);
  team->closing = true;
  tell_news(team);
  pthread_mutex_unlock(&team->lock);
  for (int i = 0; i < team->n_helpers; i++)
    pthread_join(team->helpers[i], NULL);
  pthread_cond_destroy(&team->news);
  pthread_mutex_destroy(&team->lock);
  g_free(team);
}

void team_run(Team *team, int n_tasks, TeamTask task, void *data) {
  if (!team || team->n_helpers == 0 || n_tasks < 2) {
    for (int i = 0; i < n_tasks; i++)
      task(i, data);
    return;
  }
  pthread_mutex_lock(&team->lock);
  Job job = {.task = task, .data = data, .n_tasks = n_tasks, .older = team->newest};
  team->newest = &job;
  tell_news(team);
  while (job.n_finished < n_tasks)
    work_or_wait(team, &job);
  Job **link = &team->newest;
  while (*link != &job)
    link = &(*link)->older;
  *link = job.older;
  pthread_mutex_unlock(&team->lock);
}

typedef struct {
  TeamRangeTask task;
  void *data;
  int n, grain;
} Ranges;

static void run_range(int range, void *data) {
  const Ranges *ranges = data;
  int begin = range * ranges->grain;
  ranges->task(begin, MIN(begin + ranges->grain, ranges->n), ranges->data);
}

void team_run_ranges(Team *team, int n, int grain, TeamRangeTask task, void *data) {
  Ranges ranges = {task, data, n, grain};
  team_run(team, (n + grain - 1) / grain, run_range, &ranges);
}
