// The map from the unit square to a coarse cell: transfinite interpolation of its four edges.
#pragma once

#include "coarse-mesh.h"

// A map's value and derivatives at one point.
typedef struct {
  Point at;
  Point d[2];  // ∂/∂ξ, ∂/∂η
  Point dd[3]; // ∂²/∂ξ², ∂²/∂ξ∂η, ∂²/∂η²
} MapJet;

// The point at parameter s ∈ [0,1] of an edge.
Point geometry_edge_point(const CoarseMesh *mesh, int edge, double s);

// origin + ξ·bottom + η·left + ξη·twist: a cell's map but for the bulges of its edges.
typedef struct {
  Point origin, bottom, left, twist;
} BilinearMap;

BilinearMap geometry_bilinear_map(const CoarseMesh *mesh, int cell);

MapJet geometry_map(const CoarseMesh *mesh, int cell, double xi, double eta);

// The map on a tensor grid, ξ fastest: jets[j * n_xi + i]. Each curve is evaluated once per grid
// line. At most GEOMETRY_MAX_GRID lines in each direction.
#define GEOMETRY_MAX_GRID 32
void geometry_map_grid(const CoarseMesh *mesh, int cell, int n_xi, const double *xi, int n_eta,
                       const double *eta, MapJet *jets);

static inline double map_jet_determinant(const MapJet *jet) {
  return jet->d[0].x * jet->d[1].y - jet->d[0].y * jet->d[1].x;
}

// At a point of a side: the outward normal, as long as the side's tangent.
static inline Point map_jet_outward(const MapJet *jet, int side) {
  Point along = jet->d[side_direction(side)];
  double sign = side == 1 || side == 2 ? 1 : -1;
  return (Point){sign * along.y, -sign * along.x};
}

// The ratio of the Jacobian's singular values.
double map_jet_aspect_ratio(const MapJet *jet);
