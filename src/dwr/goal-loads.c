#include "goal-loads.h"

// The bump of the paper's equation (44), not yet normalised.
static Formula *new_bump(const Goal *goal) {
  g_autoptr(Formula) x = formula_new_constant(goal->centre.x);
  g_autoptr(Formula) y = formula_new_constant(goal->centre.y);
  g_autoptr(Formula) radius = formula_new_constant(goal->radius);
  const FormulaName disc[] = {{"a", x}, {"b", y}, {"r", radius}};
  g_autoptr(Formula) inside = formula_parse("1 - ((x-a)/r)^2 - ((y-b)/r)^2", disc, 3, NULL, NULL);
  return formula_parse("if(q > 0, exp(1 - 1/q), 0)", &(FormulaName){"q", inside}, 1, NULL, NULL);
}

// Adds the integral of the formula over the goal's parts, or else over the domain.
static void add_integral(LoadSum *sum, const Goal *goal, const char *name, const Formula *formula) {
  const Discretization *discretization = sum->discretization;
  Disc support = {goal->centre, goal->kind == GOAL_POINT ? goal->radius : 0};
  if (!goal->is_on_boundary)
    g_ptr_array_add(sum->in_cells, load_new(discretization, name, formula, support, false));
  for (int part = 0; part < discretization->equation->n_parts; part++)
    if (goal->parts[part])
      g_ptr_array_add(sum->on_sides,
                      side_load_new(discretization, name, formula, part, SIDE_LENGTH));
}

static SideLoad *add_product(LoadSum *sum, const char *name, const Formula *a, const Formula *b,
                             int part, SideMeasure measure) {
  g_autoptr(Formula) product = formula_new_product(a, b);
  SideLoad *load = side_load_new(sum->discretization, name, product, part, measure);
  g_ptr_array_add(sum->on_sides, load);
  return load;
}

// Where no value is given, ε∂ₙu = value − robin·u.
static void add_flux_by_data(const GoalLoads *self, const Goal *goal, int number) {
  const BoundaryPart *part = &self->density->discretization->equation->parts[number];
  if (part->kind != BOUNDARY_DIRICHLET && !formula_is_zero(part->value))
    add_product(self->offset, "weight", goal->weight, part->value, number, SIDE_LENGTH);
  if (part->kind != BOUNDARY_ROBIN)
    return;
  g_autoptr(Formula) minus_one = formula_new_constant(-1);
  g_autoptr(Formula) against = formula_new_product(minus_one, goal->weight);
  add_product(self->density, "weight", against, part->robin, number, SIDE_LENGTH);
}

static void add_exact_flux(LoadSum *sum, const Goal *goal, int part) {
  const Equation *equation = sum->discretization->equation;
  for (FormulaVariable d = FORMULA_X; d <= FORMULA_Y; d++) {
    for (int m = 0; m < equation->n_materials; m++) {
      g_autoptr(Formula) flux = equation_exact_flux(equation, &equation->materials[m], d);
      add_product(sum, "exact", goal->weight, flux, part,
                  d == FORMULA_X ? SIDE_NORMAL_X : SIDE_NORMAL_Y)
          ->terms.material = m;
    }
  }
}

// There the flux has two sides, of which a formula tells one at best.
static bool has_inner_edge(const Equation *equation, const Goal *goal) {
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (equation->edge_parts[edge] >= 0 && goal->parts[equation->edge_parts[edge]] &&
        equation->coarse->edges[edge].cells[1] >= 0)
      return true;
  return false;
}

static void add_flux(GoalLoads *self, const Goal *goal) {
  const Discretization *discretization = self->density->discretization;
  if (has_inner_edge(discretization->equation, goal))
    g_clear_pointer(&self->exact, load_sum_free);
  self->lifting = lifting_new(discretization, goal->weight, goal->parts);
  for (int part = 0; part < discretization->equation->n_parts; part++) {
    if (goal->parts[part])
      add_flux_by_data(self, goal, part);
    if (goal->parts[part] && self->exact)
      add_exact_flux(self->exact, goal, part);
  }
}

GoalLoads goal_loads_new(const Discretization *discretization, const Goal *goal, bool with_exact) {
  const Formula *exact = with_exact ? discretization->equation->exact : NULL;
  GoalLoads self = {.density = load_sum_new(discretization),
                    .offset = load_sum_new(discretization),
                    .exact = exact ? load_sum_new(discretization) : NULL};
  if (goal->kind == GOAL_FLUX) {
    add_flux(&self, goal);
    return self;
  }
  g_autoptr(Formula) weight = goal->kind == GOAL_POINT ? new_bump(goal) : formula_ref(goal->weight);
  add_integral(self.density, goal, "weight", weight);
  if (exact) {
    g_autoptr(Formula) product = formula_new_product(weight, exact);
    add_integral(self.exact, goal, "exact", product);
  }
  return self;
}

void goal_loads_clear(GoalLoads *self) {
  load_sum_free(self->density);
  load_sum_free(self->offset);
  load_sum_free(self->exact);
  lifting_free(self->lifting);
}
