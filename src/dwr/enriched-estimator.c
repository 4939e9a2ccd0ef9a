// With u_e the solution with all modes and dG(r+1), which is never computed,
//     η = J(u_e) − J(u_h) = ρ_σ(ζ) + data,
// exactly. The high modes of ζ′ give the directions. Its low modes give ρ_σ(Rζ′) = ρ_1(Rζ′) +
// (1 − σ)·S, of which the first vanishes up to quadrature in time. All the rest is η_τ.
#include "estimator.h"

// The dual has half of δ. With all of it, the estimator could not
// see what SUPG smears.
#define SIGMA 0.5

static CellIndicator estimate_in_space(const CellResiduals *cell) {
  CellIndicator indicator = {.roughness = {cell->roughness[0], cell->roughness[1]}};
  double by_dual[N_HIGH_KINDS];
  for (int kind = 0; kind < N_HIGH_KINDS; kind++) {
    double shared = (1 - SIGMA) * cell->supg[kind] + cell->data[kind];
    indicator.eta[kind] = cell->primal[kind] + shared;
    by_dual[kind] = cell->dual[kind] + shared;
  }
  for (int d = 0; d < 2; d++)
    indicator.eta_dual[d] = indicator_in_direction(by_dual, d);
  return indicator;
}

static double estimate_in_time(const SlabResiduals *slab) {
  double in_space = 0;
  for (const CellResiduals *cell = slab->cells; cell < slab->cells + slab->n_cells; cell++)
    for (int kind = 0; kind < N_HIGH_KINDS; kind++)
      in_space += cell->primal[kind] + (1 - SIGMA) * cell->supg[kind];
  return slab->whole - in_space + slab->dirichlet_in_time;
}

const ErrorEstimator enriched_estimator = {
    .extra_time_degree = 1,
    .dual_supg = SIGMA,
    .residual_supg = SIGMA,
    .in_space = estimate_in_space,
    .in_time = estimate_in_time,
};
