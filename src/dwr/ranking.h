// The choice of the largest among many indicators.
#pragma once

#include <stdbool.h>

// An item that may be refined, and what refining it costs.
typedef struct {
  double indicator; // ≥ 0
  double cost;      // > 0
} Candidate;

static inline double candidate_rank(Candidate candidate) {
  return candidate.indicator / candidate.cost;
}

// Thresholds of the rank: the candidates at or above one are the chosen. Those within round-off of
// the last one chosen are chosen too, so that symmetric problems keep symmetric meshes.
// The best that together cost at least `cost` > 0:
double ranking_threshold_by_cost(int n, const Candidate *candidates, double cost);
// The best that together hold `share` > 0 of the sum of the indicators:
double ranking_threshold_by_sum(int n, const Candidate *candidates, double share);

// The share θ of all candidates' cost, rounded down to a whole number.
double ranking_share_of_cost(int n, const Candidate *candidates, double theta);
// The threshold for θ > 0: that share of the cost, or if `bulk` that share of the indicators.
double ranking_threshold(int n, const Candidate *candidates, bool bulk, double theta);
