// Beside a jump of the Dirichlet values, ∂ₙu grows like 1/distance with opposite signs on the two
// sides. Unless the goal weighs both alike, its flux grows without bound as the mesh is refined.
#include "reading.h"

#include "geometry.h"
#include "samples.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// As shares of an edge. A jump is the same from both distances, while a steep layer is not.
#define NEAR 1e-12
#define FAR 1e-9
#define NEGLIGIBLE 1e-6

// The Dirichlet value and the goal's weight near one end of an edge.
typedef struct {
  double values[2]; // near and far
  double weight;
  bool is_set;
} End;

static End look_at_end(const Problem *problem, int edge, int end, double t) {
  const Equation *equation = problem->equation;
  int part = equation->edge_parts[edge];
  End seen = {.is_set = true};
  for (int k = 1; k >= 0; k--) {
    double distance = k ? FAR : NEAR;
    Point at = geometry_edge_point(equation->coarse, edge, end ? 1 - distance : distance);
    seen.values[k] = formula_evaluate(equation->parts[part].value, at.x, at.y, t);
    seen.weight = problem->goal.parts[part]
                      ? formula_evaluate(problem->goal.weight, at.x, at.y, t) *
                            equation_measure(equation, at.y)
                      : 0;
  }
  return seen;
}

static bool is_dirichlet(const Equation *equation, int edge) {
  int part = equation->edge_parts[edge];
  return part >= 0 && equation->parts[part].kind == BOUNDARY_DIRICHLET;
}

// The greatest sizes along the Dirichlet edges: of the values, and of the weight.
static void find_sizes(const Problem *problem, double t, double sizes[2]) {
  const Equation *equation = problem->equation;
  for (int part = 0; part < equation->n_parts; part++) {
    g_auto(Samples) edges = samples_on_part(equation, part);
    if (equation->parts[part].kind == BOUNDARY_DIRICHLET)
      sizes[0] = fmax(sizes[0], samples_greatest(&edges, equation->parts[part].value, t));
    if (problem->goal.parts[part])
      sizes[1] = fmax(sizes[1], samples_greatest(&edges, problem->goal.weight, t));
  }
  sizes[1] *= equation_measure(equation, equation->coarse->box.high.y);
}

// The vertex, or −1.
static int find_jump(const Problem *problem, double t) {
  const CoarseMesh *mesh = problem->equation->coarse;
  g_autofree End *firsts = g_new0(End, mesh->n_vertices);
  double sizes[2] = {0, 0};
  find_sizes(problem, t, sizes);
  for (int k = 0; k < 2 * mesh->n_edges; k++) {
    if (!is_dirichlet(problem->equation, k / 2))
      continue;
    int vertex = mesh->edges[k / 2].vertices[k % 2];
    End own = look_at_end(problem, k / 2, k % 2, t), *first = &firsts[vertex];
    if (!first->is_set)
      *first = own;
    double near = fabs(own.values[0] - first->values[0]);
    if (near > NEGLIGIBLE * sizes[0] && near > 0.9 * fabs(own.values[1] - first->values[1]) &&
        fabs(own.weight - first->weight) > 1e3 * NEGLIGIBLE * sizes[1])
      return vertex;
  }
  return -1;
}

bool warn_of_infinite_flux(Reading *reading, const Problem *problem) {
  const Equation *equation = problem->equation;
  int vertex = problem->goal.integrated ? -1 : find_jump(problem, equation->end_time);
  for (int k = 0; problem->goal.integrated && vertex < 0 && k < SAMPLE_TIMES; k++)
    vertex = find_jump(problem, samples_time(k, equation->end_time));
  if (vertex >= 0)
    reading_warn(reading,
                 _("The Dirichlet values jump at %s, so the goal’s flux is infinite: it grows with "
                   "every refinement there. Put an insulated stretch between the two parts, or use "
                   "a weight that vanishes there."),
                 point_text(equation->coarse->vertices[vertex]).text);
  return vertex >= 0;
}
