#include "samples.h"

#include "geometry.h"

#include <math.h>

enum {
  N_IN_DOMAIN = 1000, // about; a finer mesh has one in every so many cells
};

// Off centre, so that a removable singularity on an axis or a diagonal is not hit.
#define OFFSET_XI 0.382
#define OFFSET_ETA 0.577

static const double times[] = {0.0113, 0.382, 0.691, 0.9887}; // as shares of the end time

static Samples samples_new(void) {
  return (Samples){g_array_new(false, false, sizeof(double)),
                   g_array_new(false, false, sizeof(double)),
                   g_array_new(false, false, sizeof(Point))};
}

void samples_clear(Samples *samples) {
  g_array_unref(samples->x);
  g_array_unref(samples->y);
  g_array_unref(samples->normals);
}

static void add_point(Samples *samples, Point point) {
  g_array_append_val(samples->x, point.x);
  g_array_append_val(samples->y, point.y);
}

Samples samples_in_domain(const CoarseMesh *mesh) {
  Samples samples = samples_new();
  int n = MAX(1, (int)sqrt((double)N_IN_DOMAIN / mesh->n_cells));
  for (int cell = 0; cell < mesh->n_cells; cell += MAX(1, mesh->n_cells / N_IN_DOMAIN))
    for (int j = 0; j < n; j++)
      for (int i = 0; i < n; i++)
        add_point(&samples, geometry_map(mesh, cell, (i + OFFSET_XI) / n, (j + OFFSET_ETA) / n).at);
  return samples;
}

static void add_on_edge(Samples *samples, const CoarseMesh *mesh, const CoarseEdge *edge,
                        double s) {
  int across = edge->sides[0] / 2, far = edge->sides[0] % 2;
  MapJet jet = geometry_map(mesh, edge->cells[0], across == 0 ? far : s, across == 0 ? s : far);
  Point along = jet.d[1 - across];
  double scale = (far != across ? 1 : -1) / hypot(along.x, along.y);
  Point normal = {scale * along.y, -scale * along.x};
  add_point(samples, jet.at);
  g_array_append_val(samples->normals, normal);
}

Samples samples_on_part(const Equation *equation, int part) {
  Samples samples = samples_new();
  const CoarseMesh *mesh = equation->coarse;
  bool with_ends = part >= 0 && equation->parts[part].kind == BOUNDARY_DIRICHLET;
  for (int e = 0; e < mesh->n_edges; e++) {
    if (equation->edge_parts[e] != part || (part < 0 && mesh->edges[e].cells[1] >= 0))
      continue;
    for (int i = 0; i < SAMPLES_ON_EDGE; i++)
      add_on_edge(&samples, mesh, &mesh->edges[e], (i + OFFSET_XI) / SAMPLES_ON_EDGE);
    for (int end = 0; with_ends && end < 2; end++)
      add_on_edge(&samples, mesh, &mesh->edges[e], end);
  }
  return samples;
}

double *samples_evaluate(const Samples *samples, const Formula *formula, double t) {
  double *values = g_new(double, samples_count(samples));
  formula_evaluate_array(formula, samples_count(samples), (double *)samples->x->data,
                         (double *)samples->y->data, t, values);
  return values;
}

double samples_greatest(const Samples *samples, const Formula *formula, double t) {
  g_autofree double *values = samples_evaluate(samples, formula, t);
  double size = 0;
  for (int i = 0; i < samples_count(samples); i++)
    size = fmax(size, fabs(values[i]));
  return size;
}

int samples_count_times(const Formula *formula) {
  return formula_depends_on(formula, FORMULA_T) ? G_N_ELEMENTS(times) : 1;
}

double samples_time(int k, double end_time) {
  return times[k] * end_time;
}
