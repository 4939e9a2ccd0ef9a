#include "sample-formulas.h"

#include "bound.h"

#include <math.h>

// Unlike random_formula, with jumps, poles, and arguments outside their domains.
static char *rough_formula(GRand *random, int depth) {
  static const char *const leaves[] = {"x", "y", "t", "x", "y", "0.5", "-0.75", "2", "x*x", "-y*y"};
  static const char *const shapes[] = {
      "A + B",
      "A - B",
      "A*B",
      "A/B",
      "-A",
      "A^2",
      "A^3",
      "A^4",
      "A^6",
      "A^7",
      "A^-5",
      "A^0.3",
      "A^B",
      "A < B",
      "A >= B",
      "A != B",
      "A > 0 && B > 0",
      "A > 0 || B > 0",
      "!(A > 0)",
      "if(A > 0, A, B)",
      "abs(A)",
      "min(A, B)",
      "max(A, B)",
      "sign(A)",
      "floor(A)",
      "ceil(A)",
      "round(A)",
      "rint(A)",
      "fix(A)",
      "mod(A, B)",
      "mod(A, 0.7)",
      "sqrt(A)",
      "exp(A)",
      "log(A)",
      "sin(3*A)",
      "cos(3*A)",
      "tan(A)",
      "asin(A)",
      "acos(A)",
      "atan(A)",
      "sinh(A)",
      "cosh(A)",
      "tanh(A)",
      "erf(A)",
      "erfc(A)",
      "cbrt(A)",
      "expm1(A)",
      "log1p(A)",
      "log2(A)",
      "log10(A)",
      "asinh(A)",
      "acosh(A)",
      "atanh(A)",
      "erfcx(A)",
      "erfinv(A)",
      "expint(A)",
      "gamma(A)",
      "lgamma(A)",
      "atan2(A, B)",
      "hypot(A, B)",
      "j1(A)",
      "y0(A)",
      "i0(A)",
      "i1(A)",
      "k1(A)",
      "psi(A)",
      "psi(1, A)",
      "sinc(A)",
  };
  if (depth == 0)
    return g_strdup_printf("(%s)", leaves[g_rand_int_range(random, 0, G_N_ELEMENTS(leaves))]);
  int n_shapes = g_rand_int_range(random, 0, 4) == 0 ? 3 : G_N_ELEMENTS(shapes);
  GString *text = g_string_new("(");
  for (const char *p = shapes[g_rand_int_range(random, 0, n_shapes)]; *p; p++) {
    g_autofree char *part =
        *p == 'A' || *p == 'B' ? rough_formula(random, depth - 1) : g_strndup(p, 1);
    g_string_append(text, part);
  }
  return g_string_free(g_string_append_c(text, ')'), false);
}

static void random_box(GRand *random, Interval box[3]) {
  for (int v = 0; v < 3; v++) {
    box[v].low = g_rand_double_range(random, -2, 2);
    double width = pow(10, g_rand_double_range(random, -3, 0.5));
    box[v].high = box[v].low + (g_rand_int_range(random, 0, 8) == 0 ? 0 : width);
  }
}

// At the share `s` of the box's diagonal.
static double on_diagonal(const Formula *formula, const Interval box[3], double s) {
  double at[3];
  for (int v = 0; v < 3; v++)
    at[v] = MIN(box[v].low + s * (box[v].high - box[v].low), box[v].high);
  return formula_evaluate(formula, at[0], at[1], at[2]);
}

static void test_range_holds_values(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int n_bounded = 0;
  for (int round = 0; round < 20000; round++) {
    g_autofree char *text = rough_formula(random, 1 + round % 3);
    g_autoptr(Formula) plain = parse_with_eps(text, 1);
    g_autoptr(Formula) formula =
        round % 4 ? formula_ref(plain) : formula_derivative(plain, FORMULA_X);
    Interval box[3];
    random_box(random, box);
    Interval range = formula_bound(formula, box[0], box[1], box[2]).range;
    n_bounded += isfinite(range.high - range.low) != 0;
    for (int k = 0; k < 24; k++) {
      double at[3];
      for (int v = 0; v < 3; v++)
        at[v] = k < 8 ? (k >> v & 1 ? box[v].high : box[v].low)
                      : box[v].low + g_rand_double(random) * (box[v].high - box[v].low);
      double value = formula_evaluate(formula, at[0], at[1], at[2]);
      if (isfinite(value) && !interval_holds(range, value))
        g_error("%s is %.17g, outside [%.17g, %.17g]", text, value, range.low, range.high);
    }
  }
  g_assert_cmpint(n_bounded, >, 15000);
}

static FormulaBound bound_over_forms(const Formula *formula, const Affine forms[2]) {
  Interval box[] = {affine_range(&forms[0]), affine_range(&forms[1]), {0.5, 0.5}};
  return formula_bound_slanted(formula, box, forms);
}

static void test_slanted_range_holds_values(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  for (int round = 0; round < 10000; round++) {
    g_autofree char *text = rough_formula(random, 1 + round % 3);
    g_autoptr(Formula) formula = parse_with_eps(text, 1);
    Affine forms[2];
    for (int v = 0; v < 2; v++) {
      double centre = g_rand_double_range(random, -2, 2);
      forms[v] = (Affine){{centre - 1e-14, centre + 1e-14},
                          {g_rand_double_range(random, -1, 1), g_rand_double(random) / 100}};
    }
    Interval range = bound_over_forms(formula, forms).range;
    for (int k = 0; k < 16; k++) {
      double r = k < 4 ? (k & 1 ? 1 : -1) : g_rand_double_range(random, -1, 1);
      double s = k < 4 ? (k & 2 ? 1 : -1) : g_rand_double_range(random, -1, 1), at[2];
      for (int v = 0; v < 2; v++)
        at[v] = forms[v].rest.low + 1e-14 + forms[v].slopes[0] * r + forms[v].slopes[1] * s;
      double value = formula_evaluate(formula, at[0], at[1], 0.5);
      if (isfinite(value) && !interval_holds(range, value))
        g_error("%s is %.17g, outside [%.17g, %.17g]", text, value, range.low, range.high);
    }
  }
}

// Else the search for narrow features would follow the layer all along each cell beside it.
static void test_a_cell_beside_a_slanted_layer(void) {
  g_autoptr(Formula) formula = parse_with_eps("tanh((2*x - y - 1/2)/eps) + (y/2 < x - 1/4)", 1e-4);
  Affine forms[] = {{{0.51, 0.51}, {0.25, 0.005}}, {{0.5, 0.5}, {0.5, 0}}};
  FormulaBound beside = bound_over_forms(formula, forms);
  g_assert_false(beside.jumps);
  g_assert_cmpfloat(beside.steepness, ==, 0);
  forms[0].slopes[1] = 0.02;
  FormulaBound across = bound_over_forms(formula, forms);
  g_assert_true(across.jumps);
  g_assert_cmpfloat(across.steepness, >, 100);
}

// Follows the greater change down to a tiny piece of the diagonal. A jump is left there whole.
static bool finds_jump(const Formula *formula, const Interval box[3]) {
  double from = 0, to = 1, earlier = 0, change = 0;
  for (int k = 0; k < 44; k++) {
    double middle = (from + to) / 2, value = on_diagonal(formula, box, middle);
    double left = fabs(value - on_diagonal(formula, box, from));
    double right = fabs(value - on_diagonal(formula, box, to));
    *(left > right ? &to : &from) = middle;
    change = fmax(left, right);
    earlier = k == 24 ? change : earlier;
  }
  return change > 1e-6 * (1 + fabs(on_diagonal(formula, box, from))) &&
         fabs(change - earlier) < 0.01 * change;
}

static void test_no_break_goes_unflagged(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  int n_jumps = 0, n_kinks = 0, n_smooth = 0;
  for (int round = 0; round < 12000; round++) {
    g_autofree char *text = rough_formula(random, 1 + round % 2);
    g_autoptr(Formula) formula = parse_with_eps(text, 1);
    g_autoptr(Formula) slope = formula_derivative(formula, FORMULA_X);
    Interval box[3];
    random_box(random, box);
    FormulaBound bound = formula_bound(formula, box[0], box[1], box[2]);
    n_smooth += !bound.jumps && !bound.kinks;
    if (!(bound.range.high - bound.range.low < 1e6))
      continue;
    bool jumps = finds_jump(formula, box), kinks = !jumps && finds_jump(slope, box);
    n_jumps += jumps;
    n_kinks += kinks;
    if ((jumps && !(bound.jumps && formula_may_jump(formula))) ||
        (kinks && !bound.jumps && !bound.kinks))
      g_error("%s breaks, but has no flag", text);
  }
  g_assert_cmpint(n_jumps, >, 200);
  g_assert_cmpint(n_kinks, >, 10);
  g_assert_cmpint(n_smooth, >, 10000);
}

static void test_is_tight(void) {
  const struct {
    const char *text;
    double low, high;
    bool jumps, kinks;
  } cases[] = {
      {"x^2", 0, 4, false, false},
      {"-3*x*x", -12, 0, false, false},
      {"x^3", -1, 8, false, false},
      {"x^4 + x^6", 0, 80, false, false},
      {"exp(-x*x)", exp(-4), 1, false, false},
      {"sin(x)", -sin(1), 1, false, false},
      {"cos(y)", -1, cos(4), false, false},
      {"1/y", 0.25, 1.0 / 3, false, false},
      {"mod(y, 2.5)", 0.5, 1.5, false, false},
      {"mod(t, 10)", 0, 10, true, false},
      {"300 < t < 305", 0, 1, true, false},
      {"if(y > 2, y, 1/x + (x > 0))", 3, 4, false, false},
      {"(y > 5)*sign(x) + (x > 0 && y < 0)", 0, 0, false, false},
      {"floor(x) < 7", 1, 1, false, false},
      {"min(abs(x), -y)", -4, -3, false, false},
      {"abs(x)", 0, 2, false, true},
      {"max(x, 0)", 0, 2, false, true},
      {"max(x, 0) > 0", 0, 1, true, false},
      {"sqrt(x) < 5", 0, 1, true, false},
      {"atan(y/x)", -G_PI / 2, G_PI / 2, true, false},
      {"atan2(x, -y)", -G_PI, G_PI, true, false},
      {"atan2(x, y)", atan2(-1, 3), atan2(2, 3), false, false},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].text);
    g_autoptr(Formula) formula = parse_with_eps(cases[i].text, 1);
    FormulaBound bound =
        formula_bound(formula, (Interval){-1, 2}, (Interval){3, 4}, (Interval){0, 1000});
    g_assert_cmpfloat_with_epsilon(bound.range.low, cases[i].low, 1e-12);
    g_assert_cmpfloat_with_epsilon(bound.range.high, cases[i].high, 1e-12);
    g_assert_cmpint(bound.jumps, ==, cases[i].jumps);
    g_assert_cmpint(bound.kinks, ==, cases[i].kinks);
  }
}

static void test_jump_on_a_side(void) {
  g_autoptr(Formula) step = parse_with_eps("x < 0.3", 1);
  g_autoptr(Formula) smooth = parse_with_eps("tanh(x/eps)/(1 + y^2) + abs(t)", 1e-3);
  const Interval cell = {0, 0.1 + 0.2}, zero = {0, 0};
  g_assert_true(formula_bound(step, cell, zero, zero).jumps);
  g_assert_false(formula_bound(step, interval_inside(cell), zero, zero).jumps);
  g_assert_true(formula_may_jump(step));
  g_assert_false(formula_may_jump(smooth));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/bound/range-holds-values", test_range_holds_values);
  g_test_add_func("/bound/slanted-range-holds-values", test_slanted_range_holds_values);
  g_test_add_func("/bound/cell-beside-a-slanted-layer", test_a_cell_beside_a_slanted_layer);
  g_test_add_func("/bound/no-break-goes-unflagged", test_no_break_goes_unflagged);
  g_test_add_func("/bound/is-tight", test_is_tight);
  g_test_add_func("/bound/jump-on-a-side", test_jump_on_a_side);
  return g_test_run();
}
