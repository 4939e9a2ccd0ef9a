// Robin conditions, materials, axisymmetry, periodic sides and holes, and the goals on the
// boundary.
#include "history.h"
#include "runs.h"

#include <math.h>

#define FLOW "convection-x = 1 + y\nconvection-y = 0.3*y\nreaction = 0.5\nend-time = 1\n"
#define SQUARE "[mesh]\nx = 0; 0.5; 1\ny = 0; 1\n"
#define WALL "[boundary wall]\nwhere = y > 0.99\n"
#define REST "[boundary rest]\ndirichlet = exact\n"

// Each has `exact` = g·h with a parameter g of t, data that vary in time, and a part "wall".
static const struct {
  const char *name, *text;
} features[] = {
    {"robin", "[problem]\ndiffusion = 0.5\nexact = g*sin(2*x + y)\n" FLOW SQUARE WALL
              "robin = 2 + x*t\nambient = exact + 1\n"
              "neumann = eps*g*cos(2*x + y) - 2 - x*t\n" REST},
    {"materials",
     "[problem]\ndiffusion = 0.2\nexact = g*exp(y)*if(x < 0.5, sin(x - 0.5), sin(x - "
     "0.5)/10)\n" FLOW SQUARE "[material steel]\nwhere = x > 0.5\ndiffusion = 2\nconvection-x = t\n"
     "initial = exact + 0*x\n" WALL "dirichlet = exact\n" REST},
    {"axisymmetry", "[problem]\ngeometry = axisymmetric\ndiffusion = 0.5\n"
                    "exact = g*exp(x)*cos(2*y)\n" FLOW SQUARE WALL "dirichlet = exact\n" REST},
    {"periodic", "[problem]\ndiffusion = 0.5\nexact = g*exp(y)*(2 + sin(2*pi*x + 1))\n" FLOW SQUARE
                 "periodic = x\n" WALL "dirichlet = exact\n" REST},
    {"hole", "[problem]\ndiffusion = 0.5\nexact = g*sin(2*x + y)*exp(x)\n" FLOW
             "[mesh]\nx = 0; 1\ny = 0; 1\n[hole pin]\ncircle = 0.45 0.5 0.2\n"
             "[boundary wall]\ntag = pin\ndirichlet = exact\n" REST},
};

G_GNUC_PRINTF(2, 3) static Plan *feature_plan(int feature, const char *options, ...) {
  va_list arguments;
  va_start(arguments, options);
  g_autofree char *line = g_strdup_vprintf(options, arguments);
  va_end(arguments);
  g_autofree char *text = g_strconcat(features[feature].text, "[parameters]\ng = 1 + t\n", NULL);
  Plan *plan = new_plan(text, "%s", line);
  g_assert_false(plan->problem->doubts.exact_misfits);
  return plan;
}

#define FLUX "goal.kind=flux goal.boundary=wall goal.weight=1+x*x+y*t"
#define MEAN "goal.kind=mean goal.boundary=wall goal.weight=(1+x*x)*(1+t)"

static double order_in_space(int feature, int degree, int refine, const char *goal) {
  double errors[2];
  for (int k = 0; k < 2; k++) {
    g_autoptr(Loop) loop = solve(feature_plan(
        feature, "degree=%d mesh.refine=%d time-degree=1 slabs=1 delta0=0 estimator=paper %s",
        degree, refine + k, goal));
    errors[k] = loop->measures.error;
  }
  g_test_message("%s, Q%d, %s: %.1e, %.1e", features[feature].name, degree, goal, errors[0],
                 errors[1]);
  return log2(fabs(errors[0] / errors[1]));
}

static void test_order_in_space(const void *data) {
  int feature = GPOINTER_TO_INT(data);
  for (int p = 1; p <= 3; p++)
    g_assert_cmpfloat_with_epsilon(order_in_space(feature, p, p == 1 ? 2 : 1, "goal.kind=l2-error"),
                                   p + 1, 0.2);
}

// The derivative of u_h would give the order p.
static void test_order_of_flux(const void *data) {
  int feature = GPOINTER_TO_INT(data);
  const char *goal = "goal.kind=flux goal.boundary=wall goal.when=integrated "
                     "goal.weight=(1+t)*exp(x)*sin(pi*x)^2";
  for (int p = 1; p <= 2; p++)
    g_assert_cmpfloat(order_in_space(feature, p, 3 - p, goal), >, 2 * p - 0.35);
}

static void test_order_in_time(const void *data) {
  for (int r = 0; r <= 1; r++) {
    double errors[2];
    for (int k = 0; k < 2; k++) {
      g_autoptr(Loop) loop = solve(feature_plan(
          GPOINTER_TO_INT(data),
          "parameters.g=cos(9*t) degree=3 mesh.refine=%d estimator=paper time-degree=%d slabs=%d",
          g_str_equal(features[GPOINTER_TO_INT(data)].name, "periodic"), r, 8 << k));
      errors[k] = loop->measures.error;
    }
    g_assert_cmpfloat_with_epsilon(log2(errors[0] / errors[1]), r + 1, 0.2);
  }
}

static void test_enriched_identity(const void *data) {
  static const char *const goals[] = {
      FLUX " goal.when=integrated time-degree=1",
      FLUX " goal.when=final time-degree=2",
      "goal.kind=flux goal.boundary=wall;rest goal.weight=(x>0.3) time-degree=0",
      MEAN " goal.when=integrated time-degree=0",
      "goal.kind=mean goal.weight=1+x time-degree=1",
  };
  for (int k = 0; k < 3 * (int)G_N_ELEMENTS(goals); k++) {
    Plan *plan =
        feature_plan(GPOINTER_TO_INT(data),
                     "parameters.g=cos(4*t) slabs=2 degree=%d meshes=%d degrees=%s max-degree=3 %s",
                     1 + k / 3 % 2, 1 + k % 2, k % 3 == 2 ? "adaptive" : "fixed", goals[k / 3]);
    g_autoptr(Loop) loop = solve(scatter_plan(plan, k));
    g_assert_cmpfloat(fabs(loop->measures.eta), >, 1e-8);
    g_assert_cmpfloat_with_epsilon(loop->measures.eta,
                                   solve_enriched(loop->plan) - loop->measures.goal, 1e-10);
  }
}

// Every kind of part, two materials with initial values of their own, and flow that stays inside.
#define BALANCED                                                                                   \
  "[problem]\ndiffusion = 0.1\nsource = 3*t*t\ninitial = 2\nend-time = 1\n"                        \
  "[mesh]\nx = 0; 1; 2\ny = 0; 1\n[hole pin]\nbox = 0.25 0.25; 0.5 0.75\n"                         \
  "[material steel]\nwhere = x > 1\ndiffusion = 5\nsource = 1\ninitial = -1\n"                     \
  "[boundary left]\nwhere = x < 0.01\ndirichlet = sin(3*t)*y\n"                                    \
  "[boundary top]\nwhere = y > 0.99\ndirichlet = sin(3*t)\n"                                       \
  "[boundary right]\nwhere = x > 1.99\nrobin = 3\nambient = 1 + t\n"                               \
  "[boundary pin]\ntag = pin\nneumann = y*exp(t)\n"

static double balanced_goal(const char *options, const char *goal) {
  g_autoptr(Loop) loop =
      solve(scatter_plan(new_plan(BALANCED, "slabs=3 meshes=3 %s %s", options, goal), 5));
  return loop->measures.goal;
}

static void test_fluxes_balance(void) {
  static const char *const variants[] = {
      "degrees=fixed degree=1 time-degree=0",
      "degrees=fixed degree=2 problem.geometry=axisymmetric",
      "degrees=fixed degree=3 time-degree=1 boundary:right.robin=3+t*y boundary:pin.neumann=y*t*t",
      "degrees=adaptive max-degree=5 time-degree=1"};
  static const char *const parts[] = {"left", "top", "right", "pin"};
  for (size_t k = 0; k < G_N_ELEMENTS(variants); k++) {
    double inflow = 0;
    for (int part = 0; part < 4; part++) {
      g_autofree char *goal =
          g_strconcat("goal.kind=flux goal.when=integrated goal.boundary=", parts[part], NULL);
      inflow += balanced_goal(variants[k], goal);
    }
    double measure = k == 1 ? G_PI : 1, left = 0.875 * measure, right = measure;
    double stored = balanced_goal(variants[k], "goal.kind=integral") - (2 * left - right);
    g_assert_cmpfloat(fabs(inflow), >, 1e-3);
    g_assert_cmpfloat_with_epsilon(inflow + (left + right), stored, 1e-9);
  }
}

static void test_history_ends_in_the_goal(void) {
  static const char *const goals[] = {FLUX, MEAN, "goal.kind=integral"};
  for (int k = 0; k < 6; k++) {
    g_autoptr(Loop) loop = solve(feature_plan(
        k % 2 * 2, "parameters.g=cos(2*t) degree=3 slabs=8 meshes=2 %s", goals[k / 2]));
    g_autoptr(GArray) history = history_of_goal(loop, NULL, NULL);
    g_assert_cmpuint(history->len, ==, 8 * 4);
    const TimedValue *last = &g_array_index(history, TimedValue, history->len - 1);
    g_assert_cmpfloat(last->t, ==, 1);
    g_assert_cmpfloat_with_epsilon(last->value, loop->measures.goal, 1e-12);

    g_autoptr(Loop) shorter = solve(
        feature_plan(k % 2 * 2, "parameters.g=cos(2*t) degree=3 slabs=3 problem.end-time=0.375 %s",
                     goals[k / 2]));
    g_assert_cmpfloat_with_epsilon(g_array_index(history, TimedValue, 3 * 4 - 1).value,
                                   shorter->measures.goal, 1e-9);
  }
}

static void test_history_of_a_point(void) {
  g_autoptr(Loop) loop = solve(
      scatter_plan(feature_plan(4, "parameters.g=cos(2*t) degree=3 degrees=fixed meshes=3"), 2));
  g_autoptr(GArray) history = history_of_point(loop, (Point){0.8, 0.3});
  for (guint k = 0; k < history->len; k++) {
    TimedValue entry = g_array_index(history, TimedValue, k);
    g_assert_cmpfloat_with_epsilon(entry.value, cos(2 * entry.t) * sin(1.9) * exp(0.8), 1e-3);
  }
  g_assert_null(history_of_point(loop, (Point){0.45, 0.5}));
}

// A hump that leaves on one side and comes back on the other sees no seam.
static void test_periodic_sides_are_seamless(void) {
  double goals[2];
  for (int k = 0; k < 2; k++) {
    g_autoptr(GPtrArray) loops = run(new_plan(
        "[problem]\ndiffusion = 1e-2\nconvection-x = 1\nconvection-y = 0.5\nend-time = 0.5\n"
        "initial = hump\n[parameters]\nat = 0\nhump = exp(4*cos(2*pi*(x - at)) + 4*cos(2*pi*(y - "
        "at)) - 8)\n"
        "[mesh]\nx = 0; 0.5; 1\ny = 0; 0.5; 1\nperiodic = both\n"
        "[goal]\nweight = exp(sin(2*pi*(x + y - 2*at)))\n",
        "parameters.at=%g loops=3 slabs=4", 0.5 * k));
    goals[k] = measures_at(loops, -1)->goal;
  }
  g_assert_cmpfloat_with_epsilon(goals[0], goals[1], 1e-11);
}

// Choi, Margetis, Squires and Bazant (2005).
static void test_cylinder(void) {
  for (int k = 0; k < 2; k++) {
    g_autoptr(GPtrArray) loops = run(new_plan("cylinder", "%stolerance=4e-7", k ? "tuned " : ""));
    g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->goal / 0.45163350, 1, 1e-6);
    // Below that the known answer has too few digits.
    for (int loop = 0; fabs(measures_at(loops, loop)->error) > 5e-7; loop++)
      g_assert_cmpfloat_with_epsilon(measures_at(loops, loop)->effectivity, 1, 0.2);
  }
}

// The wall's flux over the mixing-cup temperature, both in one window of the developed flow.
static double nusselt(const char *geometry, double diameter, double wall_per_length) {
  static const char text[] =
      "[problem]\ndiffusion = 1e-3\nconvection-x = 1 - y^2\n"
      "[parameters]\nwindow = if(abs(x - 700) < 100, cos(pi*(x - 700)/200)^2, 0)\n"
      "[mesh]\nx = 0; 200; 400; 600; 800; 1000\ny = 0; 1\n"
      "[boundary wall]\nwhere = y > 0.99\ndirichlet = 0\n"
      "[boundary inlet]\nwhere = x < 1\ndirichlet = 1 - y^2\n";
  const char *options = "degree=3 tolerance=1e-7 loops=0 problem.geometry=";
  g_autoptr(GPtrArray) flux = run(new_plan(
      text, "%s%s goal.kind=flux goal.boundary=wall goal.weight=window", options, geometry));
  g_autoptr(GPtrArray) cup =
      run(new_plan(text, "%s%s goal.kind=mean goal.weight=window*(1-y^2)", options, geometry));
  double number = -measures_at(flux, -1)->goal / (100 * wall_per_length) * diameter /
                  (1e-3 * measures_at(cup, -1)->goal);
  g_test_message("%s: %.6f", geometry, number);
  return number;
}

static void test_graetz(void) {
  g_assert_cmpfloat_with_epsilon(nusselt("plane", 4, 1), 7.540701, 1e-3);
  g_assert_cmpfloat_with_epsilon(nusselt("axisymmetric", 2, 2 * G_PI), 3.65679, 1e-3);
}

// The wall meets other Dirichlet parts, round whose corners a plainer test function would leak.
static void test_effectivity_of_a_flux(void) {
  for (int k = 0; k < 4; k++) {
    g_autoptr(GPtrArray) loops = run(new_plan(
        "[problem]\ndiffusion = 0.02\nconvection-y = 1\nexact = exp((y - 1)/eps)*(1 + x*x) + "
        "sin(x)\n" SQUARE WALL "dirichlet = exact\n" REST "[goal]\nkind = flux\nboundary = wall\n",
        "degrees=fixed degree=%d loops=7 estimator=%s", 1 + k % 3,
        k < 3 ? "enriched" : "paper delta0=0"));
    g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->eta / measures_at(loops, -1)->error, 1,
                                   0.2);
  }
}

static void add_for_features(const char *path, GTestDataFunc test) {
  for (int feature = 0; feature < (int)G_N_ELEMENTS(features); feature++) {
    g_autofree char *name = g_strconcat(path, "/", features[feature].name, NULL);
    g_test_add_data_func(name, GINT_TO_POINTER(feature), test);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  add_for_features("/convergence/in-space", test_order_in_space);
  add_for_features("/convergence/of-flux", test_order_of_flux);
  add_for_features("/convergence/in-time", test_order_in_time);
  add_for_features("/conditions/enriched-identity", test_enriched_identity);
  g_test_add_func("/conditions/fluxes-balance", test_fluxes_balance);
  g_test_add_func("/conditions/history-ends-in-the-goal", test_history_ends_in_the_goal);
  g_test_add_func("/conditions/history-of-a-point", test_history_of_a_point);
  g_test_add_func("/conditions/periodic-sides-are-seamless", test_periodic_sides_are_seamless);
  g_test_add_func("/convergence/cylinder", test_cylinder);
  g_test_add_func("/convergence/graetz", test_graetz);
  g_test_add_func("/conditions/effectivity-of-a-flux", test_effectivity_of_a_flux);
  return g_test_run();
}
