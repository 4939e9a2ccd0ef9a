#include "discretization.h"

#include "errors.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdint.h>
#include <sys/mman.h>

#define HUGE_PAGE ((size_t)2 << 20)

Discretization *discretization_new(const Equation *equation, const Mesh *mesh,
                                   const TimeGrid *times, int degree, Stabilization stabilization,
                                   double delta0, Team *team) {
  Discretization *self = g_new0(Discretization, 1);
  self->equation = equation_ref(equation);
  self->space = space_new(mesh, degree);
  self->times = time_grid_ref(times);
  self->stabilization = stabilization;
  self->delta0 = delta0;
  self->stationary = equation_is_stationary(equation);
  self->steady = equation_is_steady(equation);
  self->team = team;
  return self;
}

void discretization_free(Discretization *self) {
  if (!self)
    return;
  discretization_propagate(self, NULL);
  equation_unref(self->equation);
  space_unref(self->space);
  time_grid_unref(self->times);
  g_free(self);
}

double discretization_time(const Discretization *self, int slab, double s) {
  const double *nodes = self->times->nodes;
  return self->equation->end_time * ((1 - s) * nodes[slab] + s * nodes[slab + 1]);
}

double discretization_step(const Discretization *self, int slab) {
  return self->stationary ? 1 : self->equation->end_time * time_grid_step(self->times, slab);
}

double discretization_delta(const Discretization *self, int cell, double t) {
  CellFlow flow = cell_flow(self->equation, self->space->mesh, cell, t);
  return stabilization_delta(self->stabilization, self->delta0, self->space->basis.degree, &flow);
}

bool discretization_is_sound(Discretization *self) {
  if (!self->failure && g_cancellable_is_cancelled(self->cancellable))
    discretization_fail(self, ANI_ERROR_CANCELLED, "%s", _("the computation was stopped"));
  return !self->failure;
}

void discretization_fail(Discretization *self, int code, const char *format, ...) {
  if (self->failure)
    return;
  va_list arguments;
  va_start(arguments, format);
  GError *failure = g_error_new_valist(ANI_ERROR, code, format, arguments), *none = NULL;
  va_end(arguments);
  if (!atomic_compare_exchange_strong(&self->failure, &none, failure))
    g_error_free(failure);
}

void discretization_fail_at(Discretization *self, const char *cause, double x, double y, double t) {
  const double values[3] = {x, y, t};
  char texts[3][G_ASCII_DTOSTR_BUF_SIZE];
  for (int k = 0; k < 3; k++)
    g_ascii_formatd(texts[k], sizeof texts[k], "%.6g", values[k]);
  if (self->stationary)
    // Translators: a fault of the data, then its place.
    discretization_fail(self, ANI_ERROR_INPUT, _("%s at x = %s, y = %s"), cause, texts[0],
                        texts[1]);
  else
    // Translators: a fault of the data, then its place and time.
    discretization_fail(self, ANI_ERROR_INPUT, _("%s at x = %s, y = %s, t = %s"), cause, texts[0],
                        texts[1], texts[2]);
}

void discretization_fail_memory(Discretization *self) {
  discretization_fail(self, ANI_ERROR_COMPUTATION, "%s", _("the memory ran out"));
}

bool discretization_check_finite(Discretization *self, const char *name, int n, const double *x,
                                 const double *y, double t, const double *values) {
  for (int k = 0; k < n; k++) {
    if (!isfinite(values[k])) {
      // Translators: %s is a key of the problem file.
      g_autofree char *cause = g_strdup_printf(
          isnan(values[k]) ? _("“%s” is not a number (NaN)") : _("“%s” is infinite"), name);
      discretization_fail_at(self, cause, x[k], y[k], t);
      return false;
    }
  }
  return true;
}

bool discretization_propagate(Discretization *self, GError **error) {
  GError *failure = atomic_exchange(&self->failure, NULL);
  if (failure)
    g_propagate_error(error, failure);
  return !failure;
}

double *discretization_allocate(Discretization *self, size_t n) {
  size_t bytes = MAX(n, 1) * sizeof(double);
  char *memory = g_try_malloc(bytes);
  if (!memory) {
    discretization_fail_memory(self);
  } else if (bytes >= 2 * HUGE_PAGE) {
    // Faulting small pages in takes as long as filling them.
    size_t lead = -(uintptr_t)memory % HUGE_PAGE;
    madvise(memory + lead, (bytes - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
  }
  return (double *)memory;
}
