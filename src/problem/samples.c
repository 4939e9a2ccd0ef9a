#include "samples.h"

#include "geometry.h"

#include <math.h>

enum {
  N_IN_DOMAIN = 1000, // about; a finer mesh has one in every so many cells
};

// Off centre, so that a removable singularity on an axis or a diagonal is not hit.
#define OFFSET_XI 0.382
#define OFFSET_ETA 0.577

static const double times[SAMPLE_TIMES] = {0.0113, 0.382, 0.691,
                                           0.9887}; // as shares of the end time

Samples samples_new(void) {
  return (Samples){
      g_array_new(false, false, sizeof(double)), g_array_new(false, false, sizeof(double)),
      g_array_new(false, false, sizeof(int)), g_array_new(false, false, sizeof(Point))};
}

void samples_clear(Samples *samples) {
  g_array_unref(samples->x);
  g_array_unref(samples->y);
  g_array_unref(samples->cells);
  g_array_unref(samples->normals);
}

static void add_point(Samples *samples, int cell, Point point) {
  g_array_append_val(samples->x, point.x);
  g_array_append_val(samples->y, point.y);
  g_array_append_val(samples->cells, cell);
}

// In the cells that have the material, or in all if there are no `materials`.
static Samples sample_cells(const CoarseMesh *mesh, const int *materials, int material) {
  g_autoptr(GArray) cells = g_array_new(false, false, sizeof(int));
  for (int cell = 0; cell < mesh->n_cells; cell++)
    if (!materials || materials[cell] == material)
      g_array_append_val(cells, cell);
  Samples samples = samples_new();
  int n = MAX(1, (int)sqrt((double)N_IN_DOMAIN / MAX(cells->len, 1)));
  for (guint k = 0; k < cells->len; k += MAX(1, cells->len / N_IN_DOMAIN)) {
    int cell = g_array_index(cells, int, k);
    for (int j = 0; j < n; j++)
      for (int i = 0; i < n; i++)
        add_point(&samples, cell,
                  geometry_map(mesh, cell, (i + OFFSET_XI) / n, (j + OFFSET_ETA) / n).at);
  }
  return samples;
}

Samples samples_in_domain(const CoarseMesh *mesh) {
  return sample_cells(mesh, NULL, 0);
}

Samples samples_in_material(const Equation *equation, int material) {
  return sample_cells(equation->coarse, equation->cell_materials, material);
}

// At the edge's own parameter s, and just inside its cell k if it has two.
static void add_on_edge(Samples *samples, const CoarseMesh *mesh, int edge, int k, double s) {
  int cell = mesh->edges[edge].cells[k], side = mesh->edges[edge].sides[k];
  double inset = mesh->edges[edge].cells[1] >= 0 ? 1e-9 : 0;
  double along = mesh->cells[cell].reversed[side] ? 1 - s : s, line = side % 2 ? 1 - inset : inset;
  MapJet jet = geometry_map(mesh, cell, side < 2 ? line : along, side < 2 ? along : line);
  Point normal = map_jet_outward(&jet, side);
  double length = hypot(normal.x, normal.y);
  normal = (Point){normal.x / length, normal.y / length};
  add_point(samples, cell, jet.at);
  g_array_append_val(samples->normals, normal);
}

void samples_add_edge(Samples *samples, const CoarseMesh *mesh, int edge, int k) {
  for (int i = 0; i < SAMPLES_ON_EDGE; i++)
    add_on_edge(samples, mesh, edge, k,
                (i + (2 * i < SAMPLES_ON_EDGE ? OFFSET_XI : 1 - OFFSET_XI)) / SAMPLES_ON_EDGE);
}

Samples samples_on_part(const Equation *equation, int part) {
  Samples samples = samples_new();
  const CoarseMesh *mesh = equation->coarse;
  bool with_ends = part >= 0 && equation->parts[part].kind == BOUNDARY_DIRICHLET;
  for (int e = 0; e < mesh->n_edges; e++) {
    if (equation->edge_parts[e] != part || (part < 0 && !coarse_edge_is_boundary(&mesh->edges[e])))
      continue;
    samples_add_edge(&samples, mesh, e, 0);
    for (int end = 0; with_ends && end < 2; end++)
      add_on_edge(&samples, mesh, e, 0, end);
  }
  return samples;
}

double *samples_evaluate(const Samples *samples, const Formula *formula, double t) {
  double *values = g_new(double, samples_count(samples));
  formula_evaluate_array(formula, samples_count(samples), (double *)samples->x->data,
                         (double *)samples->y->data, t, values);
  return values;
}

double *samples_evaluate_by_material(const Samples *samples, const Equation *equation,
                                     Formula *const *formulas, double t) {
  if (equation->n_materials == 1)
    return samples_evaluate(samples, formulas[0], t);
  double *values = g_new(double, samples_count(samples));
  for (int i = 0; i < samples_count(samples); i++) {
    Point at = samples_point(samples, i);
    int material = equation->cell_materials[g_array_index(samples->cells, int, i)];
    values[i] = formula_evaluate(formulas[material], at.x, at.y, t);
  }
  return values;
}

double *samples_evaluate_datum(const Samples *samples, const Equation *equation, Datum datum,
                               double t) {
  g_autofree Formula **formulas = g_new0(Formula *, equation->n_materials);
  for (int m = 0; m < equation->n_materials; m++)
    formulas[m] = equation->materials[m].data[datum];
  return samples_evaluate_by_material(samples, equation, formulas, t);
}

double samples_greatest(const Samples *samples, const Formula *formula, double t) {
  g_autofree double *values = samples_evaluate(samples, formula, t);
  double size = 0;
  for (int i = 0; i < samples_count(samples); i++)
    size = fmax(size, fabs(values[i]));
  return size;
}

int samples_count_times(const Formula *formula) {
  return formula_depends_on(formula, FORMULA_T) ? SAMPLE_TIMES : 1;
}

double samples_time(int k, double end_time) {
  return times[k] * end_time;
}
