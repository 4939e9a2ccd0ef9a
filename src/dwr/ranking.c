#include "ranking.h"

#include <glib.h>
#include <math.h>

#define NEAR_TIE 1e-6
// Bulk marking takes at least θ times this share of all candidates, lest it stall on a few.
#define BULK_FLOOR 0.1

typedef struct {
  double rank, weight;
} Entry;

// Quickselect: the greatest rank such that those at or above it weigh `target` or more. A candidate
// weighs its indicator, or its cost.
static double select_threshold(int n, const Candidate *candidates, bool by_sum, double target) {
  g_autofree Entry *open = g_new(Entry, n);
  for (int k = 0; k < n; k++)
    open[k] = (Entry){candidate_rank(candidates[k]),
                      by_sum ? candidates[k].indicator : candidates[k].cost};
  double found = 0;
  while (n > 0) {
    double pivot = open[n / 2].rank, above = 0, equal = 0;
    for (int k = 0; k < n; k++) {
      above += open[k].rank > pivot ? open[k].weight : 0;
      equal += open[k].rank == pivot ? open[k].weight : 0;
    }
    bool go_up = above >= target;
    found = pivot;
    if (!go_up && above + equal >= target)
      break;
    target -= go_up ? 0 : above + equal;
    int kept = 0;
    for (int k = 0; k < n; k++)
      if (go_up ? open[k].rank > pivot : open[k].rank < pivot)
        open[kept++] = open[k];
    n = kept;
  }
  return found * (1 - NEAR_TIE);
}

double ranking_threshold_by_cost(int n, const Candidate *candidates, double cost) {
  return select_threshold(n, candidates, false, cost);
}

double ranking_threshold_by_sum(int n, const Candidate *candidates, double share) {
  double sum = 0;
  for (int k = 0; k < n; k++)
    sum += candidates[k].indicator;
  return select_threshold(n, candidates, true, share * sum);
}

double ranking_share_of_cost(int n, const Candidate *candidates, double theta) {
  double sum = 0;
  for (int k = 0; k < n; k++)
    sum += candidates[k].cost;
  return floor(theta * sum * (1 + 1e-12));
}

double ranking_threshold(int n, const Candidate *candidates, bool bulk, double theta) {
  if (theta >= 1)
    return 0;
  double cost = ranking_share_of_cost(n, candidates, bulk ? theta * BULK_FLOOR : theta);
  double by_cost = ranking_threshold_by_cost(n, candidates, fmax(cost, 1));
  return bulk ? fmin(by_cost, ranking_threshold_by_sum(n, candidates, theta)) : by_cost;
}
