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

bool coarse_check_conformity(const CoarseMesh *mesh, GError **error) {
  static const double samples[] = {0.13, 0.5, 0.87};
  for (int edge = 0; edge < mesh->n_edges; edge++) {
    for (size_t k = 0; mesh->edges[edge].cells[1] < 0 && k < G_N_ELEMENTS(samples); k++) {
      Point point = geometry_edge_point(mesh, edge, samples[k]);
      double xi[2];
      if (cell_finder_locate(mesh, point, mesh->edges[edge].cells[0], xi) >= 0)
        return coarse_check_refuse(
            _("the mesh is non-conforming: cells touch or overlap without sharing an edge"), point,
            error);
    }
  }
  return true;
}
