// Where flow enters and no value is given, only diffusion against the flow ties u to any data. The
// problem is then as ill-conditioned as exp(Péclet number), and is seldom what was meant.
#include "reading.h"

#include "samples.h"

#include <math.h>

// Flow along a round wall crosses the sides of its polygon a little, in and out.
#define STEEP 0.3   // the sine of the angle at which flow enters for certain
#define SLIGHT 0.02 // enough if it leaves nowhere along the same edge

static double greatest_speed(const Equation *equation, double t) {
  g_auto(Samples) domain = samples_in_domain(equation->coarse);
  g_autofree double *x = samples_evaluate(&domain, equation->convection[0], t);
  g_autofree double *y = samples_evaluate(&domain, equation->convection[1], t);
  double speed = 0;
  for (int i = 0; i < samples_count(&domain); i++)
    speed = fmax(speed, hypot(x[i], y[i]));
  return speed;
}

// The samples come edge by edge. Returns the fastest inflow, if it beats `fastest`.
static double search_edges(const Equation *equation, const Samples *edges, double t, double fastest,
                           Point *place) {
  g_autofree double *x = samples_evaluate(edges, equation->convection[0], t);
  g_autofree double *y = samples_evaluate(edges, equation->convection[1], t);
  for (int first = 0; first < samples_count(edges); first += SAMPLES_ON_EDGE) {
    double inflows[SAMPLES_ON_EDGE];
    bool leaves = false;
    for (int k = 0, i = first; k < SAMPLES_ON_EDGE; k++, i++) {
      Point normal = g_array_index(edges->normals, Point, i);
      inflows[k] = -(x[i] * normal.x + y[i] * normal.y);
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

bool find_open_inflow(const Equation *equation, Point *place) {
  const Formula *const *b = (const Formula *const *)equation->convection;
  if (formula_is_zero(b[0]) && formula_is_zero(b[1]))
    return false;
  for (int k = 0; k < MAX(samples_count_times(b[0]), samples_count_times(b[1])); k++) {
    // Less than this may be round-off, or the last of a profile that vanishes at a wall.
    double t = samples_time(k, equation->end_time), least = 1e-4 * greatest_speed(equation, t);
    double fastest = least;
    for (int part = -1; part < equation->n_parts; part++) {
      if (part >= 0 && equation->parts[part].kind == BOUNDARY_DIRICHLET)
        continue;
      g_auto(Samples) edges = samples_on_part(equation, part);
      fastest = search_edges(equation, &edges, t, fastest, place);
    }
    if (fastest > least)
      return true;
  }
  return false;
}
