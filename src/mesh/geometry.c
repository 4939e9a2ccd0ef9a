#include "geometry.h"

#include <math.h>

// An edge's offset from its chord, with two derivatives.
typedef struct {
  Point value, first, second;
} Bulge;

typedef struct {
  EdgeShape shape;
  Point lever;  // arc: from the centre to the start; parabola: from the chord's middle to the curve
  Point chord;  // arc only
  double angle; // arc only
} Curve;

static Point scaled(double factor, Point a) {
  return (Point){factor * a.x, factor * a.y};
}

static Point plus(Point a, double factor, Point b) {
  return (Point){a.x + factor * b.x, a.y + factor * b.y};
}

static Point turned(Point a, double angle) {
  double c = cos(angle), s = sin(angle);
  return (Point){c * a.x - s * a.y, s * a.x + c * a.y};
}

static Curve curve_of_edge(const CoarseMesh *mesh, int edge_number, bool reversed) {
  const CoarseEdge *edge = &mesh->edges[edge_number];
  Point from = mesh->vertices[edge->vertices[reversed]];
  Point to = mesh->vertices[edge->vertices[!reversed]];
  Curve curve = {.shape = edge->shape};
  if (edge->shape == EDGE_PARABOLA) {
    curve.lever = plus(edge->control, -0.5, plus(from, 1, to));
  } else if (edge->shape == EDGE_ARC) {
    Point a = plus(from, -1, edge->control), b = plus(to, -1, edge->control);
    curve.lever = a;
    curve.angle = atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
    curve.chord = plus(turned(a, curve.angle), -1, a);
  }
  return curve;
}

static Bulge curve_bulge(const Curve *curve, double s) {
  if (curve->shape == EDGE_STRAIGHT)
    return (Bulge){0};
  if (curve->shape == EDGE_PARABOLA)
    return (Bulge){scaled(4 * s * (1 - s), curve->lever), scaled(4 - 8 * s, curve->lever),
                   scaled(-8, curve->lever)};
  Point radius = turned(curve->lever, s * curve->angle);
  Point tangent = {-curve->angle * radius.y, curve->angle * radius.x};
  return (Bulge){plus(plus(radius, -1, curve->lever), -s, curve->chord),
                 plus(tangent, -1, curve->chord), scaled(-curve->angle * curve->angle, radius)};
}

Point geometry_edge_point(const CoarseMesh *mesh, int edge, double s) {
  const int *ends = mesh->edges[edge].vertices;
  Curve curve = curve_of_edge(mesh, edge, false);
  Point on_chord = plus(scaled(1 - s, mesh->vertices[ends[0]]), s, mesh->vertices[ends[1]]);
  return plus(on_chord, 1, curve_bulge(&curve, s).value);
}

BilinearMap geometry_bilinear_map(const CoarseMesh *mesh, int cell) {
  const Point *corners = mesh->vertices;
  const int *vertices = mesh->cells[cell].vertices;
  BilinearMap map = {.origin = corners[vertices[0]]};
  map.bottom = plus(corners[vertices[1]], -1, map.origin);
  map.left = plus(corners[vertices[2]], -1, map.origin);
  map.twist = plus(plus(corners[vertices[3]], -1, corners[vertices[2]]), -1, map.bottom);
  return map;
}

static void map_bilinear(BilinearMap map, const int n[2], const double *const xi[2], MapJet *jets) {
  for (int j = 0; j < n[1]; j++) {
    Point along = plus(map.bottom, xi[1][j], map.twist),
          start = plus(map.origin, xi[1][j], map.left);
    // Member by member: a compound literal is cleared first, which takes longer than all the rest.
    for (int i = 0; i < n[0]; i++, jets++) {
      jets->at = plus(start, xi[0][i], along);
      jets->d[0] = along;
      jets->d[1] = plus(map.left, xi[0][i], map.twist);
      jets->dd[0] = jets->dd[2] = (Point){0, 0};
      jets->dd[1] = map.twist;
    }
  }
}

// Adds the side's bulge, fading linearly towards the opposite side.
static void add_bulge(const Curve *curve, int side, const int n[2], const double *const xi[2],
                      MapJet *jets) {
  int along = side_direction(side), across = 1 - along;
  int stride[2] = {1, n[0]};
  double slope = side % 2 ? 1 : -1;
  for (int a = 0; a < n[along]; a++) {
    Bulge bulge = curve_bulge(curve, xi[along][a]);
    for (int c = 0; c < n[across]; c++) {
      double blend = side % 2 ? xi[across][c] : 1 - xi[across][c];
      MapJet *jet = &jets[a * stride[along] + c * stride[across]];
      jet->at = plus(jet->at, blend, bulge.value);
      jet->d[along] = plus(jet->d[along], blend, bulge.first);
      jet->d[across] = plus(jet->d[across], slope, bulge.value);
      jet->dd[2 * along] = plus(jet->dd[2 * along], blend, bulge.second);
      jet->dd[1] = plus(jet->dd[1], slope, bulge.first);
    }
  }
}

void geometry_map_grid(const CoarseMesh *mesh, int cell, int n_xi, const double *xi, int n_eta,
                       const double *eta, MapJet *jets) {
  const CoarseCell *shape = &mesh->cells[cell];
  const int n[2] = {n_xi, n_eta};
  const double *const lines[2] = {xi, eta};
  map_bilinear(geometry_bilinear_map(mesh, cell), n, lines, jets);
  for (int side = 0; shape->curved && side < 4; side++) {
    Curve curve = curve_of_edge(mesh, shape->edges[side], shape->reversed[side]);
    if (curve.shape != EDGE_STRAIGHT)
      add_bulge(&curve, side, n, lines, jets);
  }
}

MapJet geometry_map(const CoarseMesh *mesh, int cell, double xi, double eta) {
  MapJet jet;
  geometry_map_grid(mesh, cell, 1, &xi, 1, &eta, &jet);
  return jet;
}

double map_jet_aspect_ratio(const MapJet *jet) {
  Point a = jet->d[0], b = jet->d[1];
  double greatest = (hypot(a.x + b.y, a.y - b.x) + hypot(a.x - b.y, a.y + b.x)) / 2;
  return greatest * greatest / fabs(map_jet_determinant(jet));
}
