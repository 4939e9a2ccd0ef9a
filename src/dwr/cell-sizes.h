// How large u and z are in a cell, during one slab: what an error of the data is multiplied by.
#pragma once

#include "residuals.h"

typedef struct {
  double area, volume;           // the second with the measure of axisymmetry
  double u, z;                   // z times τ
  double u_slope[2], z_slope[2]; // along the cell's directions
  double diffusion;
} CellSizes;

CellSizes cell_sizes_measure(const Discretization *discretization, const Trajectory *u,
                             const DualSlab *dual, int cell);
