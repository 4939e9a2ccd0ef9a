// The load F of the paper's equations (8) and (11), from the source and the boundary's fluxes.
#pragma once

#include "load-sum.h"

// F_k = galerkin_k + (a share of δ)·supg_k: a folded cellwise array per point in time, one after
// the other.
typedef struct {
  size_t n_entries;
  bool is_zero; // and then the arrays hold nothing
  double *galerkin, *supg;
} SlabLoad;

// Makes the arrays of a load fit to be added to.
void slab_load_open(SlabLoad *self);

typedef struct RightSide RightSide;

// `time_degree` is the primal's, and sets how often data are sampled in a slab. With `keeps`,
// a source that does not separate is integrated only once for all sweeps; see
// right_side_kept_bytes.
RightSide *right_side_new(const Discretization *discretization, int time_degree, bool keeps);
double right_side_kept_bytes(const Discretization *discretization, int time_degree);
// Frees the room for the load of one slab.
void right_side_rest(RightSide *self);
void right_side_free(RightSide *self);

// Samples the data of a slab for a scheme with that basis, and gives the places of the samples.
const TimeRule *right_side_sample(RightSide *self, int slab, const TimeBasis *basis);
// The cellwise Galerkin load Σ_q weights[q]·F(sample q).
void right_side_combine(const RightSide *self, const double *weights, double *cellwise);
// Samples, and projects in time. The result holds until the next call.
SlabLoad *right_side_project(RightSide *self, int slab, const TimeBasis *basis);

const LoadSum *right_side_loads(const RightSide *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RightSide, right_side_free)
