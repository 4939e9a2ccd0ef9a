#include "stabilization.h"

#include <math.h>

// Above this degree, δ·(ε·Δu, b·∇φ) costs the stability unless δ is below that share of h²/(6ε).
#define MOST_UNCAPPED_DEGREE 4
#define MOST_DIFFUSIVE 0.5

CellFlow cell_flow(const Equation *equation, const Mesh *mesh, int cell, double t) {
  static const double gauss[2] = {0.21132486540518713, 0.78867513459481287};
  MapJet jets[4];
  double x[4], y[4], b[2][4], diffusion[4];
  mesh_cell_map_grid(mesh, cell, 2, gauss, 2, gauss, jets);
  for (int k = 0; k < 4; k++) {
    x[k] = jets[k].at.x;
    y[k] = jets[k].at.y;
  }
  Formula *const *data = equation_cell_data(equation, mesh, cell);
  for (int d = 0; d < 2; d++)
    formula_evaluate_array(data[DATUM_CONVECTION_X + d], 4, x, y, t, b[d]);
  formula_evaluate_array(data[DATUM_DIFFUSION], 4, x, y, t, diffusion);

  const guint8 *degrees = mesh->patches[cell / 4].degree;
  CellFlow flow = {.degrees = {degrees[0], degrees[1]}};
  for (int k = 0; k < 4; k++) {
    const Point *d = jets[k].d;
    double determinant = map_jet_determinant(&jets[k]);
    flow.area += determinant / 4;
    flow.speed += sqrt(b[0][k] * b[0][k] + b[1][k] * b[1][k]) / 4;
    flow.diffusion += diffusion[k] / 4;
    flow.crossings[0] += fabs(b[0][k] * d[1].y - b[1][k] * d[1].x) / determinant / 4;
    flow.crossings[1] += fabs(b[1][k] * d[0].x - b[0][k] * d[0].y) / determinant / 4;
  }
  return flow;
}

double cell_flow_length(const CellFlow *flow) {
  return flow->speed > 0 ? flow->speed / (flow->crossings[0] + flow->crossings[1]) : 0;
}

// Of the gaps between nodes.
static double count_crossings(const CellFlow *flow) {
  return flow->degrees[0] * flow->crossings[0] + flow->degrees[1] * flow->crossings[1];
}

double cell_flow_share(const CellFlow *flow, int d) {
  return flow->speed > 0 ? flow->degrees[d] * flow->crossings[d] / count_crossings(flow) : 0.5;
}

double stabilization_delta(Stabilization kind, double delta0, const CellFlow *flow) {
  double h = flow->speed > 0 ? flow->speed / count_crossings(flow) : 0;
  double diffusive = h * h / (6 * flow->diffusion);
  double delta = kind == STABILIZATION_AREA ? delta0 * sqrt(flow->area)
                 : h > 0                    ? delta0 * fmin(h / flow->speed, diffusive)
                                            : 0;
  if (MAX(flow->degrees[0], flow->degrees[1]) > MOST_UNCAPPED_DEGREE)
    delta = fmin(delta, MOST_DIFFUSIVE * diffusive);
  return delta;
}
