#include "map-samples.h"

#include "dense.h"
#include "overlap.h"

static void take_curved(MapSamples *self, MapCurvature *curvature, const Mesh *mesh, int cell,
                        GridLines xi, GridLines eta) {
  MapJet jets[MAX_MAP_SAMPLES];
  mesh_cell_map_grid(mesh, cell, xi.n, xi.at, eta.n, eta.at, jets);
  for (int j = 0, q = 0; j < eta.n; j++) {
    for (int i = 0; i < self->row_length; i++, q++) {
      const MapJet *jet = &jets[j * xi.n + MIN(i, xi.n - 1)];
      self->x[q] = jet->at.x;
      self->y[q] = jet->at.y;
      for (int d = 0; d < 2; d++) {
        self->dx[d][q] = jet->d[d].x;
        self->dy[d][q] = jet->d[d].y;
      }
      self->determinant[q] = map_jet_determinant(jet);
      for (int k = 0; curvature && k < 3; k++) {
        curvature->of[0][k][q] = jet->dd[k].x;
        curvature->of[1][k][q] = jet->dd[k].y;
      }
    }
  }
  self->separable = false;
}

// `lines` are in the coarse cell's coordinates, of which the cell covers `sizes`.
VECTORIZED static void take_bilinear(MapSamples *self, MapCurvature *curvature, BilinearMap map,
                                     double lines[2][MAX_MAP_ROW], const double sizes[2]) {
  for (int j = 0, q = 0; j < self->n_rows; j++) {
    double eta = lines[1][j];
    Point along = {map.bottom.x + eta * map.twist.x, map.bottom.y + eta * map.twist.y};
    Point start = {map.origin.x + eta * map.left.x, map.origin.y + eta * map.left.y};
    for (int i = 0; i < self->row_length; i += 4, q += 4) {
      Quad xi = *(const Quad *)&lines[0][i], zero = {0};
      Quad x_by_eta = sizes[1] * (map.left.x + xi * map.twist.x);
      Quad y_by_eta = sizes[1] * (map.left.y + xi * map.twist.y);
      *(Quad *)&self->x[q] = start.x + xi * along.x;
      *(Quad *)&self->y[q] = start.y + xi * along.y;
      *(Quad *)&self->dx[0][q] = zero + sizes[0] * along.x;
      *(Quad *)&self->dy[0][q] = zero + sizes[0] * along.y;
      *(Quad *)&self->dx[1][q] = x_by_eta;
      *(Quad *)&self->dy[1][q] = y_by_eta;
      *(Quad *)&self->determinant[q] = sizes[0] * (along.x * y_by_eta - along.y * x_by_eta);
    }
  }
  for (int d = 0; curvature && d < 2; d++) {
    for (int q = 0; q < self->n_rows * self->row_length; q++) {
      curvature->of[d][0][q] = curvature->of[d][2][q] = 0;
      curvature->of[d][1][q] = sizes[0] * sizes[1] * (d ? map.twist.y : map.twist.x);
    }
  }
  self->separable = map.bottom.y == 0 && map.left.x == 0 && map.twist.x == 0 && map.twist.y == 0;
}

void map_samples_take(MapSamples *self, MapCurvature *curvature, const Mesh *mesh, int cell,
                      GridLines xi, GridLines eta) {
  self->n_rows = eta.n;
  self->row_length = padded_row_length(xi.n);
  int coarse = mesh->patches[cell / 4].coarse;
  if (mesh->coarse->cells[coarse].curved) {
    take_curved(self, curvature, mesh, cell, xi, eta);
    return;
  }
  double lines[2][MAX_MAP_ROW] = {0}, sizes[2];
  for (int d = 0; d < 2; d++) {
    DyadicInterval interval = mesh_cell_interval(mesh, cell, d);
    sizes[d] = 1 / (double)(1u << interval.level);
    GridLines own = d ? eta : xi;
    for (int k = 0; k < padded_row_length(own.n); k++)
      lines[d][k] = (interval.index + own.at[MIN(k, own.n - 1)]) * sizes[d];
  }
  take_bilinear(self, curvature, geometry_bilinear_map(mesh->coarse, coarse), lines, sizes);
}
