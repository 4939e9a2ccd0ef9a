// A weighted residual is a sum of products: (the residual's entry)·(the weight's coefficient), one
// for each high unknown. Each cell makes the products of its own share of the entries, for all
// points in time at once. Then the products of an unknown are added up, which brings in the jumps
// across edges, and are shared out among its cells.
#include "residuals.h"

#include "data-errors.h"
#include "polynomials.h"
#include "reconstruction.h"
#include "time-lanes.h"

// The factors of some vectors, one after the other, in a function at the dual's points in time.
typedef struct {
  TimeLanes value[MAX_TIME_POINTS]; // of u at its own points, in u
  TimeLanes rate[MAX_TIME_POINTS];  // and in D u, with the jump taken from 0
  TimeLanes lift;                   // of u⁻ in −D u
  TimeLanes same[MAX_TIME_POINTS];  // of the dual's own points
  TimeLanes lower[MAX_TIME_POINTS]; // of ζ in ζ′
  TimeLanes durations;              // τ·w_k
} TimeFactors;

// The matrices at each of the dual's points in time, or one for all.
typedef const Operator *Operators[MAX_TIME_POINTS];

struct Residuals {
  const Discretization *discretization;
  const Trajectory *u;
  double sigma;
  int n_operators;
  // With σ·δ, for ρ and for ρ*; made only if the dual's own have another share. And S alone.
  Operator *primal_forms[MAX_TIME_POINTS], *dual_forms[MAX_TIME_POINTS];
  Operator *supg_forms[MAX_TIME_POINTS];
  double *supg_in_x; // per cell: the share of S that a cut in ξ would mend

  // Of the slab at hand:
  const DualSlab *dual;
  Operators for_primal, for_dual, for_supg;
  TimeFactors time;
  double *before;                          // u⁻
  double *surplus;                         // I u − u at each of u's points
  double *primal_products, *dual_products; // cellwise
  double *data_products;                   // per unknown
  double *wholes;                          // per cell
  double *from_later; // cellwise: the entries of ρ* for w at the slab's end, from the next jump
  SlabResiduals result;
};

static double find_supg_share(const Discretization *discretization, int cell) {
  if (discretization->method.stabilization == STABILIZATION_AREA)
    return 0.5;
  const Epoch *epoch = &discretization->epoch;
  double middle = (discretization_time(discretization, epoch->first_slab, 0) +
                   discretization_time(discretization, epoch_last_slab(epoch), 1)) /
                  2;
  CellFlow flow = cell_flow(discretization->equation, epoch->mesh, cell, middle);
  return cell_flow_share(&flow, 0);
}

Residuals *residuals_new(const Discretization *discretization, const Trajectory *u, double sigma) {
  const Space *space = discretization->space;
  int n_cells = space->mesh->n_cells;
  Residuals *self = g_new(Residuals, 1);
  *self = (Residuals){.discretization = discretization,
                      .u = u,
                      .sigma = sigma,
                      .supg_in_x = g_new(double, n_cells),
                      .before = discretization_new_vectors(discretization, MODES_LOW, 1),
                      .surplus = discretization_new_vectors(discretization, MODES_ALL, u->basis.n),
                      .primal_products = g_new(double, space->n_slots),
                      .dual_products = g_new(double, space->n_slots),
                      .data_products = discretization_new_vectors(discretization, MODES_ALL, 1),
                      .wholes = g_new(double, n_cells),
                      .from_later = g_new0(double, space->n_slots),
                      .result = {.n_cells = n_cells, .cells = g_new(CellResiduals, n_cells)}};
  for (int cell = 0; cell < n_cells; cell++)
    self->supg_in_x[cell] = find_supg_share(discretization, cell);
  return self;
}

void residuals_free(Residuals *self) {
  if (!self)
    return;
  for (int k = 0; k < MAX_TIME_POINTS; k++) {
    operator_free(self->primal_forms[k]);
    operator_free(self->dual_forms[k]);
    operator_free(self->supg_forms[k]);
  }
  g_free(self->supg_in_x);
  g_free(self->before);
  g_free(self->surplus);
  g_free(self->primal_products);
  g_free(self->dual_products);
  g_free(self->data_products);
  g_free(self->wholes);
  g_free(self->from_later);
  g_free(self->result.cells);
  g_free(self);
}

// NULL on failure.
static const Operator *update_form(const Residuals *self, Operator **own, Form form, double t) {
  if (!*own)
    *own = operator_new(self->discretization, form);
  return operator_update(*own, t) ? *own : NULL;
}

static bool find_operators(Residuals *self) {
  const SlabMatrix *matrix = self->dual->matrix;
  Form primal = {.trial = MODES_LOW, .test = MODES_ALL, .galerkin = 1, .supg = self->sigma};
  Form dual = {.trial = MODES_ALL, .test = MODES_LOW, .galerkin = 1, .supg = self->sigma};
  Form supg = {.trial = MODES_LOW, .test = MODES_LOW, .supg = 1};
  self->n_operators = self->discretization->autonomous ? 1 : matrix->basis->n;
  for (int k = 0; k < self->n_operators; k++) {
    double t =
        discretization_time(self->discretization, self->dual->slab, matrix->basis->points[k]);
    self->for_supg[k] = update_form(self, &self->supg_forms[k], supg, t);
    self->for_primal[k] = self->for_dual[k] = matrix->operators[k];
    if (matrix->operators[k]->form.supg != self->sigma) {
      self->for_primal[k] = update_form(self, &self->primal_forms[k], primal, t);
      self->for_dual[k] = update_form(self, &self->dual_forms[k], dual, t);
    }
  }
  return context_is_sound(self->discretization->context);
}

static TimeFactors find_time_factors(const TimeBasis *primal, const SlabMatrix *matrix) {
  const TimeBasis *basis = matrix->basis;
  TimeFactors time = {0};
  for (int k = 0; k < basis->n; k++) {
    double values[MAX_TIME_POINTS];
    lagrange_values(primal->n, primal->points, basis->points[k], values);
    for (int l = 0; l < primal->n; l++) {
      time.value[l].at[k] = values[l];
      for (int row = 0; row < basis->n; row++)
        time.rate[l].at[row] += basis->derivative[row][k] / matrix->step * values[l];
    }
    time.lift.at[k] = basis->lift[k] / matrix->step;
    time.durations.at[k] = basis->weights[k] * matrix->step;
    time.same[k].at[k] = time.lower[k].at[k] = 1;
    // Takes off the Legendre polynomial of the degree that the primal lacks.
    int top = primal->n;
    for (int l = 0; basis->n > top && l < basis->n; l++)
      time.lower[l].at[k] -= (2 * top + 1) * basis->weights[k] *
                             legendre_value(top, basis->points[k]) *
                             legendre_value(top, basis->points[l]);
  }
  return time;
}

// A mode's entry of M·rate + A·value, at each point in time. If `transposed`, the mode is a trial
// function, and the two parts are kept apart. The other function has the low modes.
INLINE void apply_operators(const Residuals *self, int quads, const Operators operators,
                            bool transposed, int cell, int mode, int n_low,
                            const TimeLanes *for_mass, const TimeLanes *for_stiffness,
                            TimeLanes *by_mass, TimeLanes *by_stiffness) {
  *by_mass = *by_stiffness = (TimeLanes){0};
  for (int k = 0; k < self->n_operators; k++) {
    const CellMatrices *mass = &operators[k]->mass, *stiffness = &operators[k]->stiffness;
    int row_length = cell_matrices_row_length(stiffness, cell), step = transposed ? 1 : row_length;
    size_t first = stiffness->starts[cell] + mode * (transposed ? row_length : 1);
    if (self->n_operators == 1) {
      *by_stiffness = time_lanes_combine(quads, n_low, stiffness->at + first, step, for_stiffness);
      if (mass->at)
        *by_mass = time_lanes_combine(quads, n_low, mass->at + first, step, for_mass);
      return;
    }
    double of_mass = 0, of_stiffness = 0;
    for (int low = 0; low < n_low; low++) {
      of_mass += mass->at[first + low * step] * for_mass[low].at[k];
      of_stiffness += stiffness->at[first + low * step] * for_stiffness[low].at[k];
    }
    by_mass->at[k] = of_mass;
    by_stiffness->at[k] = of_stiffness;
  }
}

// In a cell's low modes: D u, and u less its value `level` at the first corner (see
// Operator.of_constant).
typedef struct {
  TimeLanes rate[MAX_LOW_MODES], shifted[MAX_LOW_MODES], level;
} CellSolution;

// A mode's entry of galerkin·(the Galerkin load) + supg·(the SUPG load) − M·rate − A·value.
INLINE TimeLanes find_residual(const Residuals *self, int quads, const Operators operators,
                               int cell, int mode, int n_low, const CellSolution *u) {
  const Space *space = self->discretization->space;
  const SlabLoad *load = self->dual->load;
  int n_points = self->dual->matrix->basis->n;
  size_t slot = space_first_slot(space, cell) + mode;
  TimeLanes residual = {0}, by_mass, by_stiffness;
  apply_operators(self, quads, operators, false, cell, mode, n_low, u->rate, u->shifted, &by_mass,
                  &by_stiffness);
  if (!load->is_zero) {
    const Form *form = &operators[0]->form;
    time_lanes_add(
        quads, form->galerkin,
        time_lanes_combine(quads, n_points, load->galerkin + slot, space->n_slots, self->time.same),
        &residual);
    time_lanes_add(
        quads, form->supg,
        time_lanes_combine(quads, n_points, load->supg + slot, space->n_slots, self->time.same),
        &residual);
  }
  if (self->n_operators == 1)
    time_lanes_add(quads, -operators[0]->of_constant[false][slot], u->level, &residual);
  for (int k = 0; self->n_operators > 1 && k < n_points; k++)
    residual.at[k] -= operators[k]->of_constant[false][slot] * u->level.at[k];
  time_lanes_add(quads, -1, by_mass, &residual);
  time_lanes_add(quads, -1, by_stiffness, &residual);
  return residual;
}

INLINE void multiply_cell(const Residuals *self, int quads, int n_low, int cell) {
  const Space *space = self->discretization->space;
  const Basis *basis = space_cell_basis(space, cell);
  const DualSlab *dual = self->dual;
  const TimeFactors *time = &self->time;
  const int *dofs = space_cell_dofs(space, cell);
  int n_primal = self->u->basis.n;
  int n_dual = dual->matrix->basis->n;
  size_t n_dofs = space->n_dofs[MODES_ALL], first_slot = space_first_slot(space, cell);

  // u, D u and ζ′ in the cell's modes.
  const double *u = trajectory_point(self->u, dual->slab, 0);
  TimeLanes lower[MAX_MODES];
  CellSolution own;
  own.level = time_lanes_combine(quads, n_primal, u + dofs[0], self->u->n_dofs, time->value);
  for (int mode = 0; mode < n_low; mode++) {
    double shifted[MAX_TIME_POINTS];
    for (size_t k = 0; k < (size_t)n_primal; k++)
      shifted[k] = u[k * self->u->n_dofs + dofs[mode]] -
                   (mode < basis->n_unity ? u[k * self->u->n_dofs + dofs[0]] : 0);
    own.shifted[mode] = time_lanes_combine(quads, n_primal, shifted, 1, time->value);
    own.rate[mode] =
        time_lanes_combine(quads, n_primal, u + dofs[mode], self->u->n_dofs, time->rate);
    time_lanes_add(quads, -self->before[dofs[mode]], time->lift, &own.rate[mode]);
  }
  for (int mode = 0; mode < basis->n_modes[MODES_ALL]; mode++)
    lower[mode] = time_lanes_combine(quads, n_dual, dual->z + dofs[mode], n_dofs, time->lower);

  // ρ_σ, and S = ρ_0 − ρ_1.
  double whole = 0, supg = 0, roughness[N_HIGH_KINDS] = {0};
  for (int mode = 0; mode < basis->n_modes[MODES_ALL]; mode++) {
    TimeLanes residual = find_residual(self, quads, self->for_primal, cell, mode, n_low, &own);
    whole +=
        time_lanes_dot(quads, residual,
                       time_lanes_combine(quads, n_dual, dual->z + dofs[mode], n_dofs, time->same));
    if (mode >= n_low)
      self->primal_products[first_slot + mode] = time_lanes_dot(quads, residual, lower[mode]);
    else
      supg -= time_lanes_dot(
          quads, find_residual(self, quads, self->for_supg, cell, mode, n_low, &own), lower[mode]);
  }

  // ρ*_σ(w), for w = I u − u. The part of D w that is w⁻ is left to the slab before.
  for (int mode = n_low; mode < basis->n_modes[MODES_ALL]; mode++) {
    size_t slot = first_slot + mode;
    const double *surplus = self->surplus + dofs[mode];
    TimeLanes w = time_lanes_combine(quads, n_primal, surplus, n_dofs, time->value);
    TimeLanes w_rate = time_lanes_combine(quads, n_primal, surplus, n_dofs, time->rate);
    double w_end = 0;
    for (int k = 0; k < n_primal; k++)
      w_end += self->u->basis.at_end[k] * surplus[k * n_dofs];
    TimeLanes by_mass, by_stiffness;
    apply_operators(self, quads, self->for_dual, true, cell, mode, n_low, lower, lower, &by_mass,
                    &by_stiffness);
    if (dual->goal && space_slot_is_first(space, slot))
      time_lanes_add(
          quads, -1,
          time_lanes_combine(quads, n_dual, dual->goal_loads + dofs[mode], n_dofs, time->same),
          &by_stiffness);
    self->dual_products[slot] = self->from_later[slot] * w_end -
                                time_lanes_dot(quads, by_mass, w_rate) -
                                time_lanes_dot(quads, by_stiffness, w);
    self->from_later[slot] = time_lanes_dot(quads, by_mass, time->lift);
    roughness[basis->kinds[mode]] +=
        time_lanes_dot(quads, time_lanes_multiply(quads, w, w), time->durations);
  }
  self->wholes[cell] = whole;
  self->result.cells[cell] =
      (CellResiduals){.supg = {[HIGH_IN_X] = self->supg_in_x[cell] * supg,
                               [HIGH_IN_Y] = (1 - self->supg_in_x[cell]) * supg},
                      .roughness = {roughness[HIGH_IN_X] + roughness[HIGH_IN_BOTH] / 2,
                                    roughness[HIGH_IN_Y] + roughness[HIGH_IN_BOTH] / 2}};
}

VECTORIZED static void multiply_range(int begin, int end, void *data) {
  const Residuals *self = data;
  for (int cell = begin; cell < end; cell++) {
    int n_low = space_cell_basis(self->discretization->space, cell)->n_modes[MODES_LOW];
    if (self->dual->matrix->basis->n > 4)
      multiply_cell(self, 2, n_low, cell);
    else if (n_low == 9) // the default degree is worth loops of its own length
      multiply_cell(self, 1, 9, cell);
    else
      multiply_cell(self, 1, n_low, cell);
  }
}

// An edge's unknown goes to the cells that SpaceCell.halves names.
static void share_out_range(int begin, int end, void *data) {
  const Residuals *self = data;
  const Space *space = self->discretization->space;
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    const int *dofs = space_cell_dofs(space, cell);
    CellResiduals *result = &self->result.cells[cell];
    for (int mode = basis->n_unity; mode < basis->n_modes[MODES_ALL]; mode++) {
      int dof = dofs[mode];
      double share = space->cells[cell].halves[basis->sides[mode]] / 2.0, primal = 0, dual = 0;
      HighKind kind = basis->kinds[mode];
      result->data[kind] += share * self->data_products[dof];
      if (mode < basis->n_modes[MODES_LOW])
        continue;
      for (int use = space->first_use[dof]; use < space->first_use[dof + 1]; use++) {
        primal += self->primal_products[space->uses[use]];
        dual += self->dual_products[space->uses[use]];
      }
      result->primal[kind] += share * primal;
      // On the Dirichlet boundary the data's own error stands in for I u − u. There ζ is 0, or a
      // flux goal's lifting, whose error only the primal residual shows.
      result->dual[kind] += share * (self->discretization->boundary->is_fixed[dof] ? primal : dual);
    }
  }
}

// The data's products, and I u − u at each point in time.
static void prepare_weights(int task, void *data) {
  Residuals *self = data;
  const Space *space = self->discretization->space;
  if (task == 0)
    self->result.dirichlet_in_time =
        data_errors_weigh(self->discretization, self->u, self->dual, self->data_products);
  else
    reconstruct_surplus(space, self->discretization->context->team,
                        trajectory_point(self->u, self->dual->slab, task - 1),
                        self->surplus + (size_t)(task - 1) * space->n_dofs[MODES_ALL]);
}

const SlabResiduals *residuals_weigh(Residuals *self, const DualSlab *dual) {
  const Space *space = self->discretization->space;
  Team *team = self->discretization->context->team;
  self->dual = dual;
  if (!find_operators(self))
    return NULL;
  self->time = find_time_factors(&self->u->basis, dual->matrix);
  trajectory_evaluate(self->u, dual->slab - 1, 1, self->before);
  team_run(team, 1 + self->u->basis.n, prepare_weights, self);
  team_run_ranges(team, self->result.n_cells, space_grain(space), multiply_range, self);
  team_run_ranges(team, self->result.n_cells, 4 * space_grain(space), share_out_range, self);
  self->result.whole = dual->goal ? -functional_of_reactions(dual->goal, dual->slab) : 0;
  for (int cell = 0; cell < self->result.n_cells; cell++)
    self->result.whole += self->wholes[cell];
  return &self->result;
}

void residuals_hand_back(const Residuals *self, const DualSlab *dual, Jump jump,
                         Residuals *before) {
  size_t n_low = self->u->n_dofs;
  int n_points = jump.basis->n;
  g_autofree double *lower = g_new(double, n_points *n_low);
  for (int k = 0; k < n_points; k++) {
    double factors[MAX_TIME_POINTS];
    for (int l = 0; l < n_points; l++)
      factors[l] = self->time.lower[l].at[k];
    dense_combine(n_low, n_points, factors, dual->z, self->discretization->space->n_dofs[MODES_ALL],
                  lower + k * n_low);
  }
  jump_transpose(jump, self->sigma, MODES_LOW, lower, before->from_later);
}
