// The paper's η_h, equation (22b), split by direction as in equation (31):
//     ½ρ_0(ζ − Rζ) + ½ρ*_0(I u_h − u_h) + ½S(u_h)(ζ + Rζ) + ½S′(I u_h − u_h, Rζ).
// Write ½S(u_h)(ζ + Rζ) = ½S(u_h)(ζ − Rζ) + S(u_h)(Rζ). The halves of S and S′ are then added to
// residuals from which σ = 1 would subtract them, and so they make σ = −1.
#include "estimator.h"

static CellIndicator estimate_in_space(const CellResiduals *cell) {
  CellIndicator indicator = {.roughness = {cell->roughness[0], cell->roughness[1]}};
  for (int kind = 0; kind < N_HIGH_KINDS; kind++)
    indicator.eta[kind] =
        cell->primal[kind] / 2 + cell->dual[kind] / 2 + cell->supg[kind] + cell->data[kind];
  // The dual residual is part of η already.
  for (int d = 0; d < 2; d++)
    indicator.eta_dual[d] = indicator_in_direction(indicator.eta, d);
  return indicator;
}

const ErrorEstimator paper_estimator = {
    .extra_time_degree = 0,
    .dual_supg = 1,
    .residual_supg = -1,
    .in_space = estimate_in_space,
};
