#include "fuzz-target.h"

#include "bound.h"
#include "problem-checks.h"

#include <math.h>

const char fuzz_words[] = "x y t pi eps speed loop ε π − ** ^ ² , ( ) && || ! <= == 1e308 1e-320 0 "
                          "if( min( max( abs( sign( floor( sqrt( exp( log( sin( cos( tan( asin( "
                          "acos( atan( atan2( sinh( cosh( tanh( erf( erfc( hypot( "
                          "mod( round( besselk( bessely( psi( sinc( gamma( erfinv( clip( np. .^";
const int fuzz_rounds = 10000;

GPtrArray *fuzz_make_seeds(void) {
  const char *const texts[] = {
      "exp(3*(t - 1))/2 * (1 - tanh((2*x - y - 1/2)/sqrt(5*eps)))",
      "if(0 < x <= 1 && !(y == 2), sin(x - t)^2, min(speed, 2, y)**1.5)",
      "−1,5E−3",
      "atan2(y, x)*abs(t*x)/hypot(x, ε) + 2^(x + t) - x²",
  };
  GPtrArray *seeds = fuzz_seeds_new();
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    g_ptr_array_add(seeds, g_bytes_new(texts[i], strlen(texts[i])));
  return seeds;
}

static void exercise(const Formula *formula) {
  const double x[] = {0, 0.3, -2}, y[] = {0, 0.7, 5};
  double values[3];
  formula_evaluate_array(formula, 3, x, y, 0.5, values);
  double value = formula_evaluate(formula, x[1], y[1], 0.5);
  g_assert_true(value == values[1] || (isnan(value) && isnan(values[1])));
  Interval range =
      formula_bound(formula, (Interval){-2, 0.3}, (Interval){0, 5}, (Interval){0.5, 1}).range;
  g_assert_true(range.low <= range.high);
  g_assert_false(isfinite(value) && formula_overflows(formula, x[1], y[1], 0.5));
  g_autoptr(GArray) terms = formula_separate(formula, 8);
  for (guint i = 0; terms && i < terms->len; i++) {
    FormulaTerm term = g_array_index(terms, FormulaTerm, i);
    g_assert_false(formula_depends_on(term.in_space, FORMULA_T) ||
                   formula_depends_on(term.in_time, FORMULA_X));
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *text = g_strndup((const char *)data, size);
  g_autoptr(Formula) eps = formula_new_constant(1e-6);
  g_autoptr(Formula) speed = formula_parse("1 + x*t", NULL, 0, NULL, NULL);
  const FormulaName names[] = {{"eps", eps}, {"speed", speed}, {"loop", NULL}};
  FormulaSpan span;
  g_autoptr(GError) error = NULL;
  g_autoptr(Formula) formula = formula_parse(text, names, G_N_ELEMENTS(names), &span, &error);
  if (!formula) {
    assert_input_error(error, "*");
    g_assert_true(span.start >= 0 && span.length >= 0);
    g_assert_cmpint(span.start + span.length, <=, strlen(text));
    return 0;
  }
  g_autoptr(Formula) slope = formula_derivative(formula, size % 3);
  g_autoptr(Formula) bend = formula_derivative(slope, FORMULA_X);
  exercise(formula);
  exercise(bend);
  return 0;
}
