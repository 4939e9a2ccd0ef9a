// The result of one DWR loop. Immutable and reference-counted, so any thread may read it.
#pragma once

#include "field.h"
#include "indicators.h"

// A row of the table. What does not apply is NAN.
typedef struct {
  int n_cells, n_space; // of the largest mesh
  int n_time, n_meshes;
  int degree_max; // of all meshes
  gint64 n_total;
  double goal;      // J(u_h)
  double corrected; // J(u_h) + η
  double error;     // J(u) − J(u_h), or ‖e‖
  double eta_x, eta_y, eta_mixed, eta_h, eta_tau, eta;
  double eta_absolute; // the sum of the indicators' sizes: what η would be without cancellation
  double unresolved_h, unresolved_tau; // what data that the samples miss may add (unresolved.h)
  double eta_round;                    // round-off's likely effect on J
  double reach;                        // the most that J could be, for a solution of this size
  double effectivity, aspect_max, undershoot, overshoot, layer_width;
  double seconds;         // that this loop took
  double umfpack_seconds; // processor time inside UMFPACK
} LoopMeasures;

typedef struct LoopFields LoopFields;

typedef struct {
  Plan *plan;
  LoopMeasures measures;
  Indicators *indicators;
  LoopFields *fields; // NULL once given up; solving the plan again brings them back
} Loop;

Loop *loop_ref(const Loop *loop);
void loop_unref(Loop *loop);

// Whether the indicators are all round-off, and yet not all zero.
static inline bool loop_is_noise(const Loop *loop) {
  const LoopMeasures *own = &loop->measures;
  return own->eta_round > 0 &&
         own->eta_absolute + own->unresolved_h + own->unresolved_tau <= 4 * own->eta_round;
}

// The same measures and indicators without u and z, which take nearly all the memory.
Loop *loop_without_fields(const Loop *loop);
// The same result under a plan whose settings differ only in marking or stopping.
Loop *loop_with_settings(const Loop *loop, const Settings *settings);
// The bytes that loop_without_fields would give up.
gsize loop_field_bytes(const Loop *loop);

// u_h at time t (the limit from the left); and z's mean over the slab of t, of the enriched
// degrees. See SolveOptions for which slabs keep z. NULL if the fields were given up.
Field *loop_solution(const Loop *loop, double t);
Field *loop_dual(const Loop *loop, double t);
// z's mean over (0,T), if the loop has one mesh; or NULL likewise.
Field *loop_dual_mean(const Loop *loop);

typedef enum {
  INDICATORS_OF_MESH, // summed over all slabs that have the mesh; marking goes by these
  INDICATORS_OF_SLAB, // of the nearest slab that keeps z; as above once the fields are given up
} IndicatorScope;

// The indicators on the mesh of time t. The loop keeps them.
const IndicatorSum *loop_indicators(const Loop *loop, double t, IndicatorScope scope);

typedef struct {
  double size[2];          // its lengths along its two directions, through its centre
  int level[2], degree[2]; // of its patch
  double aspect_ratio;
  double peclet; // |b|h / (2ε), with h its length along the flow
  double delta;
} CellFacts;

// Of a cell of the mesh at time t.
CellFacts loop_cell_facts(const Loop *loop, int cell, double t);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Loop, loop_unref)
