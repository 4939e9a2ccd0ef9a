#include "terms.h"

#include "dense.h"
#include "narrow-feature.h"
#include "projection.h"

#include <math.h>

#define TAME_SIZE 1e100
#define NEGLIGIBLE_NOISE 1e-10

enum {
  SCALE_SAMPLES = 1024,
  NOISE_SAMPLES = 16,
  ALL_SAMPLES = SCALE_SAMPLES + 2 * NOISE_SAMPLES,
  TAME_SAMPLES = 16,
  PIECES_IN_TIME = 32, // that the whole interval is at least sampled in
};

// The factors of exp((x − t)/ε) overflow where their product does not.
static bool has_tame_factors(const Terms *self) {
  const Equation *equation = self->discretization->equation;
  for (guint s = 0; s < self->separated->len; s++) {
    const FormulaTerm *term = &g_array_index(self->separated, FormulaTerm, s);
    for (int k = 0; k <= TAME_SAMPLES; k++) {
      double t = equation->end_time * k / TAME_SAMPLES;
      if (fabs(formula_evaluate(term->in_time, 0, 0, t)) > TAME_SIZE)
        return false;
    }
    const CoarseMesh *coarse = equation->coarse;
    for (int k = 0; k < 4 * coarse->n_cells; k++) {
      Point corner = coarse->vertices[coarse->cells[k / 4].vertices[k % 4]];
      if (fabs(formula_evaluate(term->in_space, corner.x, corner.y, 0)) > TAME_SIZE)
        return false;
    }
  }
  return true;
}

void terms_init(Terms *self, const Discretization *discretization, const char *name,
                const Formula *formula, Disc support, bool may_separate) {
  *self = (Terms){.discretization = discretization,
                  .name = name,
                  .formula = formula_ref(formula),
                  .support = support,
                  .material = -1};
  if (formula_is_zero(formula) || (may_separate && !discretization->stationary))
    self->separated = formula_separate(formula, MAX_TERMS);
  if (self->separated && !has_tame_factors(self))
    g_clear_pointer(&self->separated, g_array_unref);
}

void terms_clear(Terms *self) {
  formula_unref(self->formula);
  g_clear_pointer(&self->separated, g_array_unref);
}

// Samples follow the cells, which crowd where the data are steep. A few are taken twice more,
// shifted by their last bits.
void terms_measure_scales(Terms *self) {
  const Mesh *mesh = self->discretization->space->mesh;
  int n_tried = MIN(mesh->n_cells, SCALE_SAMPLES), n = 0;
  double x[ALL_SAMPLES], y[ALL_SAMPLES], values[ALL_SAMPLES];
  for (int k = 0; k < n_tried; k++) {
    int cell = (int)((gint64)k * mesh->n_cells / n_tried);
    Point centre = mesh_cell_map(mesh, cell, 0.5, 0.5).at;
    x[n] = centre.x;
    y[n] = centre.y;
    n += terms_cover(self, cell);
  }
  int n_shifted = MIN(n, NOISE_SAMPLES);
  for (int k = 0; k < 2 * n_shifted; k++) {
    int original = k / 2 * n / n_shifted;
    Point shifted = shift_last_bits(x[original], y[original], k % 2);
    x[n + k] = shifted.x;
    y[n + k] = shifted.y;
  }
  self->may_be_noise = self->may_hide = self->may_break = false;
  for (int s = 0; s < (self->separated ? self->n : 1); s++) {
    FormulaBound bound = domain_bound(self->in_space[s], mesh->coarse, terms_times(self));
    self->may_hide |= self->support.radius == 0 && bound_may_hide(&bound);
    self->may_break |= self->support.radius == 0 && (bound.jumps || bound.kinks);
  }
  for (int s = 0; s < self->n; s++) {
    formula_evaluate_array(self->in_space[s], n + 2 * n_shifted, x, y, self->times[s], values);
    self->scales[s] = 0;
    for (int k = 0; k < n; k++)
      if (isfinite(values[k]))
        self->scales[s] = MAX(self->scales[s], fabs(values[k]));
    for (int k = n; k < n + 2 * n_shifted; k += 2)
      self->may_be_noise |= !(fabs(values[k] - values[k + 1]) < NEGLIGIBLE_NOISE * self->scales[s]);
  }
}

static void set_separated(Terms *self, const double *times) {
  Point anywhere = self->discretization->equation->coarse->box.low;
  self->n = (int)self->separated->len;
  for (int s = 0; s < self->n; s++) {
    const FormulaTerm *term = &g_array_index(self->separated, FormulaTerm, s);
    self->in_space[s] = term->in_space;
    self->times[s] = times[0];
    for (int q = 0; q < self->n_times; q++) {
      self->factors[s][q] = formula_evaluate(term->in_time, 0, 0, times[q]);
      discretization_check_finite(self->discretization, self->name, self->formula, 1, &anywhere.x,
                                  &anywhere.y, times[q], &self->factors[s][q]);
    }
  }
}

static bool set_sampled(Terms *self, const double *times) {
  bool changed = self->n != self->n_times;
  self->n = self->n_times;
  for (int s = 0; s < self->n; s++) {
    changed |= self->times[s] != times[s];
    self->in_space[s] = self->formula;
    self->times[s] = times[s];
    for (int q = 0; q < self->n_times; q++)
      self->factors[s][q] = q == s;
  }
  return changed;
}

typedef struct {
  const Discretization *discretization;
  const Formula *g;
  int slab;
} TimeFactor;

static double evaluate_in_slab(double s, void *data) {
  const TimeFactor *factor = data;
  return formula_evaluate(factor->g, 0, 0,
                          discretization_time(factor->discretization, factor->slab, s));
}

static bool may_hide_in_slab(double begin, double end, void *data) {
  const TimeFactor *factor = data;
  Interval times = {discretization_time(factor->discretization, factor->slab, begin),
                    discretization_time(factor->discretization, factor->slab, end)};
  Interval anywhere = {0, 0};
  return formula_bound(factor->g, anywhere, anywhere, times).breaks_in_time;
}

static void project_factors(Terms *self, int slab, const TimeRule *rule) {
  int n_pieces = 1 + (int)(PIECES_IN_TIME * time_grid_step(self->discretization->times, slab));
  for (int s = 0; s < self->n; s++) {
    TimeFactor factor = {self->discretization,
                         g_array_index(self->separated, FormulaTerm, s).in_time, slab};
    if (formula_depends_on(factor.g, FORMULA_T))
      project_function((LineFunction){evaluate_in_slab, may_hide_in_slab, &factor, n_pieces},
                       rule->n, rule->points, rule->weights, self->factors[s]);
  }
}

bool terms_set_slab(Terms *self, int slab, const TimeRule *rule, bool projected) {
  double times[MAX_TIME_SAMPLES] = {0};
  for (int q = 0; q < rule->n; q++)
    times[q] = discretization_time(self->discretization, slab, rule->points[q]);
  bool changed = !self->started;
  self->started = true;
  self->n_times = rule->n;
  self->rule = *rule;
  self->is_projected = self->separated && projected;
  if (self->separated)
    set_separated(self, times);
  else
    changed |= set_sampled(self, times);
  if (self->is_projected)
    project_factors(self, slab, rule);
  return changed;
}

const TimeRule *terms_samples_in_time(const Terms *self) {
  // A rule of one point at the slab's end asks for that instant.
  bool is_instant = self->rule.n == 1 && self->rule.points[0] == 1;
  return self->n == 0 || self->is_projected || is_instant ? NULL : &self->rule;
}

void terms_weigh(const Terms *self, const double *weights, double *factors) {
  for (int s = 0; s < self->n; s++)
    factors[s] = dense_dot(self->n_times, self->factors[s], weights);
}
