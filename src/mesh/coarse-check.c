#include "coarse-check.h"

#include "cell-finder.h"
#include "errors.h"
#include "geometry.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  N_SAMPLES = 7,
};

bool coarse_check_refuse(const char *cause, Point place, GError **error) {
  char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];
  // Translators: a fault of a mesh, then the coordinates of its place.
  g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("%s near (%s, %s)"), cause,
              g_ascii_formatd(x, sizeof x, "%.6g", place.x),
              g_ascii_formatd(y, sizeof y, "%.6g", place.y));
  return false;
}

static bool is_proper(const MapJet *jet) {
  double lengths = hypot(jet->d[0].x, jet->d[0].y) * hypot(jet->d[1].x, jet->d[1].y);
  return lengths > 1e-100 && lengths < 1e110 && map_jet_determinant(jet) > 1e-10 * lengths;
}

bool coarse_check_shapes(const CoarseMesh *mesh, GError **error) {
  // Just inside the corners, so that a straight angle passes.
  static const double samples[N_SAMPLES] = {1e-4, 0.15, 0.3, 0.5, 0.7, 0.85, 1 - 1e-4};
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    MapJet jets[N_SAMPLES * N_SAMPLES];
    geometry_map_grid(mesh, cell, N_SAMPLES, samples, N_SAMPLES, samples, jets);
    for (int k = 0; k < N_SAMPLES * N_SAMPLES; k++)
      if (!is_proper(&jets[k]))
        return coarse_check_refuse(_("the mesh is tangled: a cell is flat, folded or not convex"),
                                   jets[k].at, error);
  }
  return true;
}

// A point of a side, on a counter-clockwise walk around its cell.
static Point walk_side(const CoarseMesh *mesh, int cell, int side, double s) {
  double along = side == 1 || side == 2 ? s : 1 - s;
  return geometry_map(mesh, cell, side < 2 ? side : along, side < 2 ? along : side - 2).at;
}

// Whether `other` has a boundary edge that is the same curve as `edge`, with the cell on its other
// side.
static bool faces_edge(const CoarseMesh *mesh, int other, const CoarseEdge *edge) {
  Point a = mesh->vertices[edge->vertices[0]], b = mesh->vertices[edge->vertices[1]];
  double tolerance = 1e-7 * hypot(b.x - a.x, b.y - a.y);
  for (int side = 0; side < 4; side++) {
    bool matches = mesh->edges[mesh->cells[other].edges[side]].cells[1] < 0;
    for (int k = 0; matches && k <= 2; k++) {
      Point p = walk_side(mesh, edge->cells[0], edge->sides[0], k / 2.0);
      Point q = walk_side(mesh, other, side, 1 - k / 2.0);
      matches = hypot(p.x - q.x, p.y - q.y) <= tolerance;
    }
    if (matches)
      return true;
  }
  return false;
}

bool coarse_check_conformity(CoarseMesh *mesh, GError **error) {
  static const double samples[] = {0.13, 0.5, 0.87};
  for (int e = 0; e < mesh->n_edges; e++) {
    const CoarseEdge *edge = &mesh->edges[e];
    bool is_slit = false;
    for (size_t k = 0; edge->cells[1] < 0 && k < G_N_ELEMENTS(samples); k++) {
      Point point = geometry_edge_point(mesh, e, samples[k]);
      double xi[2];
      int other = cell_finder_locate(mesh, point, edge->cells[0], xi);
      if (other >= 0 && !faces_edge(mesh, other, edge))
        return coarse_check_refuse(
            _("the mesh is non-conforming: cells touch or overlap without sharing an edge"), point,
            error);
      is_slit |= other >= 0;
    }
    if (is_slit && mesh->n_slit_edges++ == 0)
      mesh->slit = geometry_edge_point(mesh, e, 0.5);
  }
  return true;
}
