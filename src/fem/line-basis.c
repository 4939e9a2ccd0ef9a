#include "line-basis.h"

#include "dense.h"
#include "polynomials.h"

#include <math.h>
#include <pthread.h>

enum {
  LEAST_POINTS = 4,
  MAX_NODAL_POINTS = 2 * MAX_NODAL_DEGREE + 1,
};

// The integrated Legendre polynomials are scaled to a size of about 1, as the other modes have.
static void evaluate_jet(const LineBasis *line, int mode, double x, double jet[3]) {
  if (line->family == FAMILY_NODAL) {
    Modes modes = mode < line->n_modes[MODES_LOW] ? MODES_LOW : MODES_ALL;
    lagrange_jet(line->n_modes[modes], line->nodes[modes], mode, x, jet);
  } else if (mode < 2) {
    lagrange_jet(2, line->nodes[MODES_LOW], mode, x, jet);
  } else {
    jet[0] = legendre_value(mode - 2, x) - legendre_value(mode, x);
    jet[1] = -2 * (2 * mode - 1) * legendre_value(mode - 1, x);
    jet[2] = 0;
    for (int k = mode - 2; k >= 0; k -= 2)
      jet[2] -= 4 * (2 * mode - 1) * (2 * k + 1) * legendre_value(k, x);
  }
}

void line_values(const LineBasis *line, double x, double *values) {
  if (line->family == FAMILY_NODAL) {
    lagrange_values(line->n_modes[MODES_ALL], line->nodes[MODES_ALL], x, values);
    lagrange_values(line->n_modes[MODES_LOW], line->nodes[MODES_LOW], x, values);
    return;
  }
  values[0] = 1 - x;
  values[1] = x;
  for (int mode = 2; mode < line->n_modes[MODES_ALL]; mode++)
    values[mode] = legendre_value(mode - 2, x) - legendre_value(mode, x);
}

// Differences of the values, so that a constant leaves no round-off in the modes that it lacks.
void line_interpolate(const LineBasis *line, Modes modes, double *values, int stride) {
  int n = line->n_modes[modes];
  double changes[MAX_LINE_MODES];
  for (int node = 0; node < n; node++)
    changes[node] = values[node * stride] - values[0];
  for (int mode = line->n_unity; mode < n; mode++)
    values[mode * stride] = row_dot(n, line->from_nodes[modes][mode], changes);
}

static void place_lobatto_nodes(int n, double *nodes) {
  double rising[MAX_LINE_MODES];
  lobatto_points(n, rising);
  nodes[0] = 0;
  nodes[1] = 1;
  memcpy(nodes + 2, rising + 1, (n - 2) * sizeof *nodes);
}

static void place_nodes(LineBasis *line) {
  int n_low = line->n_modes[MODES_LOW];
  place_lobatto_nodes(n_low, line->nodes[MODES_LOW]);
  if (line->family == FAMILY_HIERARCHICAL) {
    place_lobatto_nodes(line->n_modes[MODES_ALL], line->nodes[MODES_ALL]);
    return;
  }
  double rising[MAX_LINE_MODES];
  lobatto_points(n_low, rising);
  place_lobatto_nodes(n_low, line->nodes[MODES_ALL]);
  for (int k = 0; k < line->degree; k++)
    line->nodes[MODES_ALL][n_low + k] = (rising[k] + rising[k + 1]) / 2;
}

static void invert_at_nodes(LineBasis *line, Modes modes) {
  int n = line->n_modes[modes], swaps[MAX_LINE_MODES];
  double matrix[MAX_LINE_MODES * MAX_LINE_MODES], values[MAX_LINE_MODES];
  for (int node = 0; node < n; node++) {
    line_values(line, line->nodes[modes][node], values);
    memcpy(matrix + node * n, values, n * sizeof *values);
    if (modes == MODES_LOW)
      memcpy(line->low_at_nodes[node], values, n * sizeof *values);
  }
  bool is_regular = dense_invert(SCALAR_REAL, n, matrix, swaps);
  g_assert(is_regular);
  for (int mode = 0; mode < n; mode++)
    memcpy(line->from_nodes[modes][mode], matrix + mode * n, n * sizeof *matrix);
}

// Multiplies out the roots of a mode, and scales it to its value at a place that is none.
static void find_monomials(LineBasis *line, int mode) {
  bool is_integrated = line->family == FAMILY_HIERARCHICAL && mode >= 2;
  Modes modes = mode < line->n_modes[MODES_LOW] ? MODES_LOW : MODES_ALL;
  int n_roots = is_integrated ? mode : mode < line->n_unity ? line->n_unity : line->n_modes[modes];
  double roots[MAX_LINE_MODES], values[MAX_LINE_MODES];
  if (is_integrated)
    lobatto_points(n_roots, roots);
  else
    memcpy(roots, line->nodes[modes], sizeof roots);
  double place = is_integrated ? roots[1] / 2 : roots[mode];
  line_values(line, place, values);
  line->monomials[0][mode] = values[mode];
  for (int k = 0; k < n_roots; k++)
    for (int power = n_roots; roots[k] != place && power >= 0; power--)
      if (power < MAX_LINE_MODES)
        line->monomials[power][mode] = ((power ? line->monomials[power - 1][mode] : 0) -
                                        (roots[k] - 0.5) * line->monomials[power][mode]) /
                                       (place - roots[k]);
}

static void map_from_edge(const LineBasis *line, bool reversed, EdgePart part, LineMatrix matrix) {
  int n = line->n_modes[MODES_ALL];
  for (int node = 0; node < n; node++) {
    double x = line->nodes[MODES_ALL][node];
    x = part == EDGE_WHOLE ? x : (part + x) / 2;
    line_values(line, reversed ? 1 - x : x, matrix[node]);
    double first = matrix[node][reversed], second = matrix[node][!reversed];
    matrix[node][0] = first;
    matrix[node][1] = second;
  }
  for (int of_edge = 0; of_edge < n; of_edge++) {
    line_interpolate(line, MODES_ALL, &matrix[0][of_edge], MAX_LINE_MODES);
    // Round-off must not raise a mode's degree, nor spoil a mere change of order or sign.
    int n_reached = of_edge < line->n_unity              ? line->n_unity
                    : of_edge < line->n_modes[MODES_LOW] ? line->n_modes[MODES_LOW]
                                                         : n;
    for (int mode = 0; mode < n; mode++)
      if (mode >= n_reached || part == EDGE_WHOLE)
        matrix[mode][of_edge] = mode >= n_reached ? 0 : round(matrix[mode][of_edge]);
  }
}

// Both families have the same rule, and so at equal degrees the same discrete problem.
static void tabulate_rule(LineBasis *line) {
  line->n_points =
      MAX(CLAMP(2 * line->degree + 1, LEAST_POINTS, MAX_NODAL_POINTS), line->n_modes[MODES_ALL]);
  gauss_rule(line->n_points, line->points, line->weights);
  for (int q = 0; q < line->n_points; q++) {
    for (int mode = 0; mode < line->n_modes[MODES_ALL]; mode++) {
      double jet[3];
      evaluate_jet(line, mode, line->points[q], jet);
      for (int order = 0; order < 3; order++)
        line->at_points[order][q][mode] = jet[order];
    }
  }
}

static void line_basis_init(LineBasis *line, Family family, int degree) {
  *line = (LineBasis){.family = family,
                      .degree = degree,
                      .n_modes = {degree + 1, enriched_degree(family, degree) + 1},
                      .n_unity = family == FAMILY_NODAL ? degree + 1 : 2};
  place_nodes(line);
  invert_at_nodes(line, MODES_LOW);
  invert_at_nodes(line, MODES_ALL);
  for (int mode = 0; mode < line->n_modes[MODES_ALL]; mode++)
    find_monomials(line, mode);
  for (int reversed = 0; reversed < 2; reversed++)
    for (EdgePart part = 0; part < N_EDGE_PARTS; part++)
      map_from_edge(line, reversed, part, line->from_edge[reversed][part]);
  tabulate_rule(line);
}

static LineBasis all_lines[N_FAMILIES][MAX_DEGREE + 1];

static void make_all_lines(void) {
  for (Family family = 0; family < N_FAMILIES; family++)
    for (int degree = 1; degree <= family_greatest_degree(family); degree++)
      line_basis_init(&all_lines[family][degree], family, degree);
}

const LineBasis *line_basis(Family family, int degree) {
  g_assert(degree >= 1 && degree <= family_greatest_degree(family));
  // ThreadSanitizer cannot see through g_once.
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_all_lines);
  return &all_lines[family][degree];
}
