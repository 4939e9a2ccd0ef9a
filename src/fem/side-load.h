// Formulas integrated along the sides of cells. Quadrature is adaptive, so a jump counts fully.
#pragma once

#include "terms.h"

// What a formula is multiplied by, before it is integrated over a side's coordinate.
typedef enum {
  SIDE_PLAIN,    // nothing
  SIDE_LENGTH,   // ds
  SIDE_NORMAL_X, // n_x·ds, with the outward normal
  SIDE_NORMAL_Y,
} SideMeasure;

typedef struct {
  const Discretization *discretization;
  const char *name; // for messages
  const Formula *formula;
  double time;
  SideMeasure measure;
  int part, cell, side;
} SideFunction;

static inline const LineBasis *side_function_line(SideFunction function) {
  return space_cell_basis(function.discretization->space, function.cell)->side_lines[function.side];
}

// At the coordinate s of the side.
double side_function_value(SideFunction function, double s);
// As project_function; the values are 0 on failure.
void side_function_project(SideFunction function, int n, const double *points,
                           const double *weights, double *values);

// A formula tested with every mode, on one part of the boundary.
typedef struct {
  Terms terms;
  int part;
  SideMeasure measure;
  double *loads; // [side][term][line mode]
} SideLoad;

SideLoad *side_load_new(const Discretization *discretization, const char *name,
                        const Formula *formula, int part, SideMeasure measure);
void side_load_free(SideLoad *self);

// As terms_set_slab.
void side_load_set_slab(SideLoad *self, int slab, const TimeRule *rule, bool projected);
// Adds Σ_q weights[q]·∫ g·φ, with the formula g at the rule's point q.
void side_load_add(const SideLoad *self, const double *weights, double *cellwise);
