// Flow across the boundary. Where it enters and no value is given, only diffusion against the flow
// ties u to any data. The problem is then as ill-conditioned as exp(Péclet number), and is seldom
// what was meant.
#include "reading.h"

#include "samples.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// Flow along a round wall crosses the sides of its polygon a little, in and out.
#define STEEP 0.3   // the sine of the angle at which flow enters for certain
#define SLIGHT 0.02 // enough if it leaves nowhere along the same edge

static double greatest_speed(const Equation *equation, double t) {
  g_auto(Samples) domain = samples_in_domain(equation->coarse);
  g_autofree double *x = samples_evaluate_datum(&domain, equation, DATUM_CONVECTION_X, t);
  g_autofree double *y = samples_evaluate_datum(&domain, equation, DATUM_CONVECTION_Y, t);
  double speed = 0;
  for (int i = 0; i < samples_count(&domain); i++)
    speed = fmax(speed, hypot(x[i], y[i]));
  return speed;
}

// The samples come edge by edge. Returns the fastest inflow, or with a `sign` of −1 outflow, if it
// beats `fastest`.
static double search_edges(const Equation *equation, const Samples *edges, double sign, double t,
                           double fastest, Point *place) {
  g_autofree double *x = samples_evaluate_datum(edges, equation, DATUM_CONVECTION_X, t);
  g_autofree double *y = samples_evaluate_datum(edges, equation, DATUM_CONVECTION_Y, t);
  for (int first = 0; first < samples_count(edges); first += SAMPLES_ON_EDGE) {
    double inflows[SAMPLES_ON_EDGE];
    bool leaves = false;
    for (int k = 0, i = first; k < SAMPLES_ON_EDGE; k++, i++) {
      Point normal = g_array_index(edges->normals, Point, i);
      inflows[k] = -sign * (x[i] * normal.x + y[i] * normal.y);
      leaves |= inflows[k] < -1e-9 * hypot(x[i], y[i]);
    }
    for (int k = 0, i = first; k < SAMPLES_ON_EDGE; k++, i++)
      if (inflows[k] > fastest && inflows[k] > (leaves ? STEEP : SLIGHT) * hypot(x[i], y[i])) {
        fastest = inflows[k];
        *place = samples_point(edges, i);
      }
  }
  return fastest;
}

static int count_times(const Equation *equation) {
  int n = 0;
  for (int k = 0; k < 2 * equation->n_materials; k++) {
    const Formula *b = equation->materials[k / 2].data[DATUM_CONVECTION_X + k % 2];
    n = MAX(n, formula_is_zero(b) ? 0 : samples_count_times(b));
  }
  return n;
}

// As search_edges, at the first time at which there is such flow; else 0.
static double find_flow(const Equation *equation, const Samples *edges, double sign, Point *place) {
  for (int k = 0; samples_count(edges) > 0 && k < count_times(equation); k++) {
    // Less than this may be round-off, or the last of a profile that vanishes at a wall.
    double t = samples_time(k, equation->end_time), least = 1e-4 * greatest_speed(equation, t);
    double fastest = search_edges(equation, edges, sign, t, least, place);
    if (fastest > least)
      return fastest;
  }
  return 0;
}

static PartFlow find_crossing(const Equation *equation, const Samples *edges) {
  Point places[2] = {0};
  double in = find_flow(equation, edges, 1, &places[0]);
  double out = find_flow(equation, edges, -1, &places[1]);
  return (PartFlow){.enters = in > 0, .leaves = out > 0, .place = places[out > in]};
}

static bool is_on_hole(const ProblemSource *source, int edge) {
  return source->edge_holes && g_array_index(source->edge_holes, int, edge) >= 0;
}

bool find_open_inflow(const Equation *equation, Point *place) {
  g_auto(Samples) edges = samples_new();
  for (int edge = 0; edge < equation->coarse->n_edges; edge++) {
    int part = equation->edge_parts[edge];
    if (coarse_edge_is_boundary(&equation->coarse->edges[edge]) &&
        (part < 0 || equation->parts[part].kind == BOUNDARY_NEUMANN))
      samples_add_edge(&edges, equation->coarse, edge, 0);
  }
  return find_flow(equation, &edges, 1, place) > 0;
}

PartFlow problem_part_flow(const Problem *problem, int part) {
  const Equation *equation = problem->equation;
  g_auto(Samples) edges = samples_new();
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (equation->edge_parts[edge] == part &&
        coarse_edge_is_boundary(&equation->coarse->edges[edge]))
      samples_add_edge(&edges, equation->coarse, edge, 0);
  return find_crossing(equation, &edges);
}

// Flow that only enters, or only leaves, has a source or a drain there.
bool warn_of_flow_through_holes(Reading *reading, const Equation *equation) {
  bool found = false;
  g_autoptr(GPtrArray) holes = document_list_groups(reading->document, GROUP_HOLE);
  for (guint hole = 0; hole < holes->len; hole++) {
    g_auto(Samples) edges = samples_new();
    for (int edge = 0; edge < equation->coarse->n_edges; edge++)
      if (is_on_hole(reading->source, edge) &&
          g_array_index(reading->source->edge_holes, int, edge) == (int)hole)
        samples_add_edge(&edges, equation->coarse, edge, 0);
    PartFlow flow = find_crossing(equation, &edges);
    found |= flow.enters && flow.leaves;
    if (flow.enters && flow.leaves)
      reading_warn(reading,
                   _("The flow runs through the wall of the hole “%s”, at %s. It is given by "
                     "formulas, and does not go round by itself."),
                   document_group_name(holes->pdata[hole]), point_text(flow.place).text);
  }
  return found;
}
