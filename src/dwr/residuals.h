// The weighted residuals that both estimators are made of, slab by slab: the paper's equation (16),
// with σ·δ_K in the place of δ_K. docs/method.md has the notation:
//     ρ_σ(φ)  = Σ_k φ_k·(F_k − M·(D u_h)_k − A·u_h,k),
//     ρ*_σ(w) = J(w) − Σ_k Rζ′_k·(M·(D w)_k + A·w_k),
// where ζ′ is the dual solution without its part above the primal's degree in time.
#pragma once

#include "functional.h"
#include "jump.h"
#include "slab-matrix.h"

// The dual solution on one slab. Each array has one vector of all modes per point in time.
typedef struct {
  int slab;
  const SlabMatrix *matrix;
  const SlabLoad *load;     // the primal problem's, at the dual's points in time
  const double *z;          // ζ: z times τ·w_k, the multiplier of row k
  const double *flux;       // the dual residual λ, per point and entry of Boundary.fixed
  const Functional *goal;   // NULL if J does not look at this slab
  const double *goal_loads; // J(ψ_k·φ), unless `goal` is NULL
  const double *at_start;   // in slab 0, one vector: Mᵀ·z(0)
} DualSlab;

typedef struct {
  double primal[N_HIGH_KINDS]; // ρ_σ(ζ′ − Rζ′)
  double dual[N_HIGH_KINDS];   // ρ*_σ(I u_h − u_h)
  double data[N_HIGH_KINDS];   // λ·(g − u_h) + M(u₀ − u_h(0), z(0))
  double supg[N_HIGH_KINDS];   // S(u_h)(Rζ′), by the direction whose cut would lessen it
  double roughness[2];         // as in CellIndicator
} CellResiduals;

typedef struct {
  int n_cells;
  CellResiduals *cells;
  double whole;             // ρ_σ(ζ), less the part of it that is a flux goal's own value
  double dirichlet_in_time; // the part of λ·(g − u_h) that comes from interpolating in time
} SlabResiduals;

typedef struct Residuals Residuals;

// For the slabs of one epoch.
Residuals *residuals_new(const Discretization *discretization, const Trajectory *u, double sigma);
void residuals_free(Residuals *self);

// Slabs come from the last to the first. The result holds until the next call; NULL on failure.
const SlabResiduals *residuals_weigh(Residuals *self, const DualSlab *dual);
// After the epoch's first slab: gives the epoch before what ρ* owes to the jump between them.
void residuals_hand_back(const Residuals *self, const DualSlab *dual, Jump jump, Residuals *before);
