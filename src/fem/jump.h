// The jump term of a slab whose mesh differs from the one before: lift[k]·M_k·u⁻/τ, as in
// time-basis.h, with u⁻ taken over by a transfer. u⁻ is then broken, so M is applied by quadrature.
#pragma once

#include "right-side.h"
#include "transfer.h"

typedef struct {
  const Discretization *discretization; // the slab is the first of its epoch
  const Transfer *transfer;
  const TimeBasis *basis;
} Jump;

// Adds the term to the slab's load; `before` is u⁻ in the space before.
void jump_add_load(Jump self, Modes modes, const double *before, SlabLoad *load);
// An initial value that differs by material is broken too. This adds the term for what its
// interpolant `initial` lacks, and needs no transfer.
void jump_add_initial_rest(Jump self, Modes modes, const double *initial, SlabLoad *load);
// The transpose of the first, with the share `supg` of δ_K: from a vector per point in time to a
// folded cellwise array of the space before.
void jump_transpose(Jump self, double supg, Modes modes, const double *z, double *cellwise);
