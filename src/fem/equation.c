#include "equation.h"

Equation *equation_new(void) {
  return g_atomic_rc_box_new0(Equation);
}

Equation *equation_ref(const Equation *equation) {
  return g_atomic_rc_box_acquire((Equation *)equation);
}

static void equation_clear(void *data) {
  Equation *equation = data;
  coarse_mesh_unref(equation->coarse);
  Formula *formulas[] = {equation->diffusion, equation->convection[0], equation->convection[1],
                         equation->reaction,  equation->source,        equation->initial,
                         equation->exact};
  for (size_t i = 0; i < G_N_ELEMENTS(formulas); i++)
    formula_unref(formulas[i]);
  for (int i = 0; i < equation->n_parts; i++) {
    g_free(equation->parts[i].name);
    formula_unref(equation->parts[i].value);
  }
  g_free(equation->parts);
  g_free(equation->edge_parts);
}

void equation_unref(Equation *equation) {
  if (equation)
    g_atomic_rc_box_release_full(equation, equation_clear);
}

bool equation_is_autonomous(const Equation *equation) {
  const Formula *coefficients[] = {equation->diffusion, equation->convection[0],
                                   equation->convection[1], equation->reaction};
  for (size_t k = 0; k < G_N_ELEMENTS(coefficients); k++)
    if (formula_depends_on(coefficients[k], FORMULA_T))
      return equation_is_stationary(equation);
  return true;
}
