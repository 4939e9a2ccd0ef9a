// A jump is told from a steep layer, and from round-off, by being the same seen from two distances.
#include "exact-jumps.h"

#include "breaks.h"
#include "geometry.h"
#include "numbers.h"
#include "reading.h"
#include "samples.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FAR 1e-3 // as shares of a BreakPlace's reach
#define NEAR (FAR / 16)
#define FLUX_TOLERANCE 1e-3 // of the flux at the place; loose enough for constants of four digits
#define NEGLIGIBLE 1e-6     // of the greatest flux, or of the range of u

enum {
  N_TIME_LINES = 32,
  MOST_CROSSINGS =
      8000, // in one search; a formula that may break all over an area has no end of them
};

typedef struct {
  const Equation *equation;
  int material;
  const Formula *flux[2];
  Formula *breaking; // breaks where u or ε does
  double t;
} Search;

// What is seen on a small rectangle about a place.
typedef struct {
  int n_crossings;         // by breaks, of which a lone point such as a cone's tip has none
  double spread;           // of u
  double outflow, traffic; // the means of ε∂ₙu and of its size
} Ring;

static Point corner(Point centre, Point half, int k) {
  return (Point){centre.x + (k % 4 == 1 || k % 4 == 2 ? half.x : -half.x),
                 centre.y + (k % 4 >= 2 ? half.y : -half.y)};
}

// The midpoint rule, between the breaks on each side.
static Ring measure_ring(const Search *search, const BreakPlace *place, double share) {
  Point half = {share * place->reach.x, share * place->reach.y};
  Ring ring = {0};
  double least = INFINITY, greatest = -INFINITY;
  for (int k = 0; k < 4; k++) {
    Segment side = {corner(place->at, half, k), corner(place->at, half, k + 1), search->t,
                    search->t};
    g_autoptr(GArray) pieces = breaks_on_segment(search->breaking, &side);
    ring.n_crossings += (int)pieces->len;
    double weight = (k % 2 ? half.y : half.x) / (2 * (half.x + half.y)), from = 0;
    for (guint i = 0; i <= pieces->len; i++) {
      double to = i < pieces->len ? g_array_index(pieces, Interval, i).high : 1;
      double flux = segment_evaluate(&side, search->flux[1 - k % 2], (from + to) / 2);
      double u = segment_evaluate(&side, search->equation->exact, (from + to) / 2);
      if (to - from > 1e-6) { // on the break itself the formula may say anything
        ring.outflow += (k == 1 || k == 2 ? 1 : -1) * weight * (to - from) * flux;
        ring.traffic += weight * (to - from) * fabs(flux);
        least = fmin(least, u);
        greatest = fmax(greatest, u);
      }
      from = to;
    }
  }
  ring.spread = greatest - least;
  return ring;
}

// Outside the domain, across a slit and on an inner Dirichlet curve, anything may jump. Where
// materials meet, the edges are checked instead.
static bool is_well_inside(const Search *search, const BreakPlace *place) {
  const Equation *equation = search->equation;
  const CoarseMesh *mesh = equation->coarse;
  Point half = {FAR * place->reach.x, FAR * place->reach.y};
  for (int k = 0; k < 4; k++) {
    double xi[2];
    int cell = coarse_mesh_locate(mesh, corner(place->at, half, k), xi);
    if (cell < 0 || equation->cell_materials[cell] != search->material)
      return false;
    for (int side = 0; side < 4; side++) {
      int edge = mesh->cells[cell].edges[side];
      if (mesh->edges[edge].cells[1] >= 0 && equation->edge_parts[edge] < 0)
        continue;
      Point foot =
          geometry_map(mesh, cell, side < 2 ? side : xi[0], side < 2 ? xi[1] : side - 2).at;
      if (fabs(foot.x - place->at.x) < 10 * half.x && fabs(foot.y - place->at.y) < 10 * half.y)
        return false;
    }
  }
  return true;
}

static bool persists(double far, double near, double tolerance) {
  return fabs(near) > tolerance && fabs(far - near) < 0.2 * fabs(near);
}

static double negligible_jump(const Samples *domain, const Formula *u, double t) {
  g_autofree double *values = samples_evaluate(domain, u, t);
  double least = INFINITY, greatest = -INFINITY;
  for (int i = 0; i < samples_count(domain); i++) {
    least = fmin(least, values[i]);
    greatest = fmax(greatest, values[i]);
  }
  return NEGLIGIBLE * (greatest - least) + 1e-12 * fabs(greatest);
}

static char *find_in_space(const Search *search, const Samples *domain) {
  const Equation *equation = search->equation;
  g_autoptr(GArray) places = breaks_in_box(search->breaking, equation->coarse->box, search->t);
  if (places->len == 0)
    return NULL;
  double least_jump = negligible_jump(domain, equation->exact, search->t);
  double least_flux = NEGLIGIBLE * fmax(samples_greatest(domain, search->flux[0], search->t),
                                        samples_greatest(domain, search->flux[1], search->t));
  for (guint i = 0, n_crossings = 0; i < places->len && n_crossings < MOST_CROSSINGS; i++) {
    const BreakPlace *place = &g_array_index(places, BreakPlace, i);
    if (!is_well_inside(search, place))
      continue;
    Ring far = measure_ring(search, place, FAR), near = measure_ring(search, place, NEAR);
    n_crossings += far.n_crossings + near.n_crossings;
    if (far.n_crossings == 0)
      continue;
    if (persists(far.spread, near.spread, least_jump))
      return g_strdup_printf(_("“exact” jumps at %s, so it solves no such problem."),
                             point_text(place->at).text);
    if (persists(far.outflow, near.outflow, fmax(least_flux, FLUX_TOLERANCE * near.traffic / 4)))
      return g_strdup_printf(
          _("The flux ε∂ₙu of “exact” jumps at %s, so it solves no such problem."),
          point_text(place->at).text);
  }
  return NULL;
}

static char *find_in_time(const Equation *equation, const Samples *domain) {
  const Formula *u = equation->exact;
  if (!formula_depends_on(u, FORMULA_T) || !formula_may_jump(u))
    return NULL;
  double least_jump = 0;
  for (int k = 0; k < samples_count_times(u); k++)
    least_jump = fmax(least_jump, negligible_jump(domain, u, samples_time(k, equation->end_time)));
  int n = samples_count(domain);
  for (int i = 0; i < n; i += n / N_TIME_LINES + 2) {
    Segment line = {samples_point(domain, i), samples_point(domain, i), 0, equation->end_time};
    g_autoptr(GArray) pieces = breaks_on_segment(u, &line);
    for (guint k = 0; k < pieces->len; k++) {
      double s = g_array_index(pieces, Interval, k).low, t = s * equation->end_time, steps[2];
      for (int j = 0; j < 2; j++) {
        double distance = j == 0 ? 1e-9 : 1e-10;
        steps[j] =
            segment_evaluate(&line, u, s + distance) - segment_evaluate(&line, u, s - distance);
      }
      if (s > 1e-8 && s < 1 - 1e-8 && persists(steps[0], steps[1], 0) &&
          fabs(steps[1]) > least_jump)
        return g_strdup_printf(_("“exact” jumps at t = %s, so it solves no such problem."),
                               number_text_short(t).text);
    }
  }
  return NULL;
}

static char *find_in_material(const Equation *equation, int material, GPtrArray *const fluxes[2]) {
  g_autoptr(Formula) breaking =
      formula_new_sum(equation->exact, equation->materials[material].data[DATUM_DIFFUSION]);
  g_auto(Samples) cells = samples_in_material(equation, material);
  char *jump = NULL;
  for (int k = 0; !jump && k < samples_count_times(breaking); k++) {
    Search search = {.equation = equation,
                     .material = material,
                     .flux = {fluxes[0]->pdata[material], fluxes[1]->pdata[material]},
                     .breaking = breaking,
                     .t = samples_time(k, equation->end_time)};
    jump = find_in_space(&search, &cells);
  }
  return jump;
}

char *exact_find_jump(const Equation *equation, GPtrArray *const fluxes[2]) {
  char *jump = NULL;
  for (int m = 0; !jump && m < equation->n_materials; m++)
    jump = find_in_material(equation, m, fluxes);
  g_auto(Samples) domain = samples_in_domain(equation->coarse);
  return jump ? jump : find_in_time(equation, &domain);
}
