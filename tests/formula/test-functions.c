#include "sample-formulas.h"

#include <math.h>

// Each pair is equal for 0 < x < 1, and so are its derivatives.
static const char *const identities[][2] = {
    {"sqr(x) + square(x)", "2*x*x"},
    {"pow(x, 3) + power(2, x)", "x*x*x + exp(x*log(2))"},
    {"cot(x) + 2*sec(x) + 3*csc(x)", "(cos(x) + 3)/sin(x) + 2/cos(x)"},
    {"coth(x) + 2*sech(x) + 3*csch(x)", "(cosh(x) + 3)/sinh(x) + 2/cosh(x)"},
    {"atanh(x) + 2*acoth(1/x)", "1.5*log((1 + x)/(1 - x))"},
    {"asinh(sinh(x)) + 2*acosh(cosh(x + 1))", "3*x + 2"},
    {"asech(sech(x + 1)) + 2*acsch(csch(x))", "3*x + 1"},
    {"acot(cot(x)) + 2*asec(sec(x + 1)) + 4*acsc(csc(x))", "7*x + 2"},
    {"arcsin(x) + 2*arccos(x) + arctan2(x, 1) - arctan(x)", "pi - asin(x)"},
    {"log2(x) + log10(x) + ln(x)", "log(x)*(1/log(2) + 1/log(10) + 1)"},
    {"log1p(x) + expm1(x) + exp2(x) + exp10(x)", "log(1 + x) + exp(x) - 1 + 2^x + 10^x"},
    {"cbrt(-x) + nthroot(-x, 5) + nthroot(x, 4)", "x^0.25 - x^(1/3) - x^0.2"},
    {"logaddexp(1000*x, 1000*x + 1)", "1000*x + log(1 + exp(1))"},
    {"sind(180*x) + 2*cosd(180*x) + tand(45*x)", "sinpi(x) + 2*cospi(x) + tan(pi*x/4)"},
    {"asind(x) + acosd(x) + atan2d(x, 1) - atand(x) + rad2deg(deg2rad(x))", "90 + x"},
    {"mod(x - 6, 2) + mod(x + 6, -2) + mod(7, x + 2.5) + floor(7/(x + 2.5))*(x + 2.5)", "2*x + 5"},
    {"rem(x - 6, 2) + fmod(x + 6, -2)", "2*x - 2"},
    {"ceil(x) + 2*fix(x - 2) + 4*trunc(x + 1) + x", "3 + x"},
    {"round(2.5) + 10*round(-2.5) + 100*rint(2.5) + round(x/2)", "173"},
    {"heaviside(x) + 2*heaviside(-x) + 4*heaviside(0) + heaviside(0, 7)", "10"},
    {"clip(x, -1, 2) + clip(x, 3, 4) + maximum(x, 2, 5) + fdim(x, 2) + copysign(x, -3)", "8"},
    {"where(logical_and(x > 0, xor(x > 2, 3)), x, 5)", "x"},
    {"erfcx(12*x - 2)", "exp((12*x - 2)^2)*erfc(12*x - 2)"},
    {"erfinv(erf(4*x - 2))", "4*x - 2"},
    {"gamma(x)*gamma(1 - x)", "pi/sin(pi*x)"},
    {"lgamma(x + 5) + factorial(4)", "log(gamma(x + 5)) + 24"},
    {"psi(1 - x) - digamma(x) + psi(1, 1)", "pi*cot(pi*x) + pi^2/6"},
    {"sinc(3*x) + sinc(0)", "sin(3*pi*x)/(3*pi*x) + 1"},
    // Wronskians.
    {"j1(9*x)*y0(9*x) - besselj(0, 9*x)*bessely(1, 9*x)", "2/(9*pi*x)"},
    {"i0(50*x)*k1(50*x) + i1(50*x)*k0(50*x)", "1/(50*x)"},
    {"besseli(3, x)*besselk(4, x) + iv(4, x)*kv(3, x)", "1/x"},
    // Known values.
    {"expint(1)", "0.21938393439552"},
    {"1000*expint(5)", "1.14829559127533"},
    {"besselk(0, 1)", "0.42102443824071"},
};

static void test_identities(void) {
  for (size_t i = 0; i < G_N_ELEMENTS(identities); i++) {
    g_test_message("%s", identities[i][0]);
    g_autofree char *text = g_strdup_printf("%s - (%s)", identities[i][0], identities[i][1]);
    g_autoptr(Formula) gap = parse_with_eps(text, 1);
    g_autoptr(Formula) slope = formula_derivative(gap, FORMULA_X);
    g_autoptr(Formula) bend = formula_derivative(slope, FORMULA_X);
    for (int k = 0; k < 9; k++) {
      double x = 0.107 + 0.1 * k;
      g_assert_cmpfloat(fabs(formula_evaluate(gap, x, 0, 0)), <, 1e-12);
      g_assert_cmpfloat(fabs(formula_evaluate(slope, x, 0, 0)), <, 1e-10);
      g_assert_cmpfloat(fabs(formula_evaluate(bend, x, 0, 0)), <, 1e-8);
    }
  }
}

// A Wronskian cannot tell whether both derivatives are wrong alike.
static void test_slopes(void) {
  const char *const texts[] = {"expint(4*x)", "j0(x)", "yn(2, x)", "i1(x)", "k0(x)", "psi(2, x)"};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(Formula) f = parse_with_eps(texts[i], 1);
    g_autoptr(Formula) slope = formula_derivative(f, FORMULA_X);
    const double x = 0.5, h = 1e-6;
    double expected =
        (formula_evaluate(f, x + h, 0, 0) - formula_evaluate(f, x - h, 0, 0)) / (2 * h);
    g_assert_cmpfloat_with_epsilon(formula_evaluate(slope, x, 0, 0) / expected, 1, 1e-7);
  }
}

static void test_parameters_keep_their_names(void) {
  g_autoptr(Formula) two = formula_new_constant(2);
  const FormulaName names[] = {{"gamma", two}, {"y0", two}, {"max", two}, {"a", two}, {"pi", two}};
  g_autoptr(Formula) formula =
      formula_parse("gamma*y0 + max(max, x) + sqr(x) + cospi(1)", names, 5, NULL, NULL);
  g_assert_cmpfloat(formula_evaluate(formula, 3, 0, 0), ==, 15);
  g_autoptr(GError) error = NULL;
  g_assert_null(formula_parse("gamma(1 - x)", names, 5, NULL, &error));
  g_assert_nonnull(strstr(error->message, "“*” is missing"));
}

static void test_overflow(void) {
  const struct {
    const char *text;
    bool overflows;
  } cases[] = {
      {"(exp(x/eps) - 1)/(exp(1/eps) - 1)", true},
      {"sinh(x/eps)/sinh(1/eps)", true},
      {"exp(-x/eps)/exp(-1/eps)", true},
      {"exp(x/eps)*erfc(x/eps)", true},
      {"cosh(1/eps)/cosh(2/eps)", true},
      {"10^(400*x)", true},
      {"1/(1 + exp(x/eps))", false},
      {"1/(x - 1)", false},
      {"log(x - 1) + exp(1/(x - 1))", false},
      {"sqrt(-x)", false},
      {"if(x > 0, 1/0, exp(x/eps))", false},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].text);
    g_autoptr(Formula) formula = parse_with_eps(cases[i].text, 1e-3);
    g_assert_cmpint(formula_overflows(formula, 1, 0, 0), ==, cases[i].overflows);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/functions/identities", test_identities);
  g_test_add_func("/functions/slopes", test_slopes);
  g_test_add_func("/functions/parameters-keep-their-names", test_parameters_keep_their_names);
  g_test_add_func("/functions/overflow", test_overflow);
  return g_test_run();
}
