// At a vertex, W is the mean over the Dirichlet sides that meet there, so the liftings of all parts
// add up to 1. Along a side it has degree p + 1, and the weight's moments up to degree p − 1. So a
// smooth flux does not leak round a corner, nor past a jump of the weight.
#include "lifting.h"

#include "dense.h"
#include "polynomials.h"
#include "side-load.h"

struct Lifting {
  Terms terms;
  const bool *chosen;
  double *vectors; // [term][entry of Boundary.fixed]
};

// Keeps a side's own value of the weight off a jump at its end.
#define INSET 1e-9

Lifting *lifting_new(const Discretization *discretization, const Formula *weight,
                     const bool *chosen) {
  const Equation *equation = discretization->equation;
  for (int part = 0; part < equation->n_parts; part++) {
    if (chosen[part] && equation->parts[part].kind == BOUNDARY_DIRICHLET) {
      Lifting *self = g_new(Lifting, 1);
      *self = (Lifting){.chosen = chosen};
      terms_init(&self->terms, discretization, "weight", weight, (Disc){0}, true);
      return self;
    }
  }
  return NULL;
}

void lifting_free(Lifting *self) {
  if (!self)
    return;
  terms_clear(&self->terms);
  g_free(self->vectors);
  g_free(self);
}

// The weight on each Dirichlet side. Its formula is NULL where it is 0.
static GArray *list_sides(const Lifting *self, int term) {
  const Discretization *discretization = self->terms.discretization;
  GArray *list = g_array_new(false, false, sizeof(SideFunction));
  for (int part = 0; part < discretization->equation->n_parts; part++) {
    const BoundaryPiece *piece = &discretization->boundary->pieces[part];
    SideFunction weight = {.discretization = discretization,
                           .name = self->terms.name,
                           .formula = self->chosen[part] ? self->terms.in_space[term] : NULL,
                           .time = self->terms.times[term],
                           .measure = SIDE_PLAIN,
                           .part = part};
    for (guint k = 0; piece->nodes[MODES_ALL].n > 0 && k < piece->sides->len; k++) {
      weight.side = boundary_side(piece->sides, k, &weight.cell);
      g_array_append_val(list, weight);
    }
  }
  return list;
}

static int side_dof(const SideFunction *weight, int line_mode) {
  const Space *space = weight->discretization->space;
  const Basis *basis = space_cell_basis(space, weight->cell);
  return space_cell_dofs(space, weight->cell)[basis->side_modes[weight->side][line_mode]];
}

static void lift_vertices(const Space *space, const GArray *sides, double *vector) {
  g_autofree int *counts = g_new0(int, space->n_dofs[MODES_LOW]);
  for (guint k = 0; k < 2 * sides->len; k++) {
    const SideFunction *weight = &g_array_index(sides, SideFunction, k / 2);
    int end = (int)k % 2, dof = side_dof(weight, end);
    double value = weight->formula ? side_function_value(*weight, end ? 1 - INSET : INSET) : 0;
    vector[dof] += (value - vector[dof]) / ++counts[dof];
  }
}

// W′ is the projection onto degree p of the derivative of the weight f, with W's values at the
// ends:
//     W = W(0) + Σ_k c_k·(2k + 1)·∫P_k,   where c_k = [W·P_k] − ∫ f·P_k′.
static void lift_side(const SideFunction *weight, double *vector) {
  const LineBasis *line = side_function_line(*weight);
  int n = line->n_modes[MODES_ALL];
  const double *nodes = line->nodes[MODES_ALL];
  double f[MAX_LINE_POINTS] = {0}, values[MAX_LINE_MODES], against_slope[2] = {0, 0};
  if (weight->formula)
    side_function_project(*weight, line->n_points, line->points, line->weights, f);
  double start = vector[side_dof(weight, 0)], end = vector[side_dof(weight, 1)];
  for (int i = 0; i < n; i++)
    values[i] = start + (end - start) * nodes[i];
  for (int k = 1; k <= line->degree; k++) {
    // P_k′ = P_k−2′ + 2·(2k − 1)·P_k−1
    for (int q = 0; q < line->n_points; q++)
      against_slope[k % 2] +=
          2 * (2 * k - 1) * line->weights[q] * f[q] * legendre_value(k - 1, line->points[q]);
    double c = end - (k % 2 ? -start : start) - against_slope[k % 2];
    for (int i = 0; i < n; i++)
      values[i] += c * (legendre_value(k + 1, nodes[i]) - legendre_value(k - 1, nodes[i])) / 2;
  }
  line_interpolate(line, MODES_ALL, values, 1);
  for (int i = 2; i < n; i++)
    vector[side_dof(weight, i)] = values[i];
}

void lifting_set_slab(Lifting *self, int slab, const TimeRule *rule, bool projected) {
  if (!terms_set_slab(&self->terms, slab, rule, projected))
    return;
  const Discretization *discretization = self->terms.discretization;
  const Boundary *boundary = discretization->boundary;
  double *entry = self->vectors =
      g_renew(double, self->vectors, (size_t)self->terms.n * boundary->n_fixed[MODES_ALL] + 1);
  for (int term = 0; term < self->terms.n; term++) {
    g_autoptr(GArray) sides = list_sides(self, term);
    g_autofree double *vector = discretization_new_vectors(discretization, MODES_ALL, 1);
    lift_vertices(discretization->space, sides, vector);
    for (guint k = 0; k < sides->len; k++)
      lift_side(&g_array_index(sides, SideFunction, k), vector);
    for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++)
      *entry++ = vector[boundary->fixed[i]];
  }
}

void lifting_combine(const Lifting *self, const double *weights, double *values) {
  size_t n_fixed = self->terms.discretization->boundary->n_fixed[MODES_ALL];
  double factors[MAX_TERMS];
  terms_weigh(&self->terms, weights, factors);
  memset(values, 0, n_fixed * sizeof *values);
  for (int term = 0; term < self->terms.n; term++)
    dense_add(n_fixed, factors[term], self->vectors + term * n_fixed, values);
}

const Terms *lifting_terms(const Lifting *self) {
  return &self->terms;
}
