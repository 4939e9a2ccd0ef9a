// The SUPG parameter δ_K. Above degree 4 it is at most h²/(12ε).
#pragma once

#include "equation.h"
#include "mesh.h"

typedef enum {
  STABILIZATION_AREA,       // δ₀ √|K|
  STABILIZATION_STREAMLINE, // δ₀ h/|b| · min(1, |b|h/(6ε)), h = |b|/Σ p_i|b·∇ξ_i|
} Stabilization;

// A cell and the flow through it; speeds are means over the cell.
typedef struct {
  double area, speed, diffusion;
  double crossings[2]; // |b·∇ξ_i|: how often in unit time the flow crosses it in each direction
  int degrees[2];
} CellFlow;

CellFlow cell_flow(const Equation *equation, const Mesh *mesh, int cell, double t);
// The cell's length along the flow; 0 where nothing flows.
double cell_flow_length(const CellFlow *flow);
// The share of direction d in Σ p_i|b·∇ξ_i|; ½ where nothing flows.
double cell_flow_share(const CellFlow *flow, int d);
double stabilization_delta(Stabilization kind, double delta0, const CellFlow *flow);
