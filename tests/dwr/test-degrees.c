// Adaptive degrees, on random meshes with random degrees.
#include "runs.h"

#include <math.h>

#define STATIONARY "problem.end-time= problem.initial= problem.source=x boundary:rim.neumann=y"

static void test_enriched_identity(void) {
  static const char *const variants[] = {
      STATIONARY,
      (STATIONARY " goal.kind=flux goal.boundary=hole"),
      "time-degree=0 max-degree=6 stabilization=area delta0=0.05",
      "time-degree=1 max-degree=4 goal.when=integrated goal.weight=(x>0.3)",
      "time-degree=2 max-degree=3 goal.kind=point goal.x=0.5 goal.y=0.2 goal.radius=0.3",
      "time-degree=1 max-degree=4 problem.convection-y=sin(4*t) problem.reaction=t",
  };
  for (int k = 0; k < 2 * (int)G_N_ELEMENTS(variants); k++) {
    Plan *plan = new_plan(ROUGH_PROBLEM, "degrees=adaptive slabs=2 meshes=%d %s", 1 + k % 2,
                          variants[k / 2]);
    g_autoptr(Loop) loop = solve(k % 2 ? scatter_plan(plan, k) : shake_plan(plan, k));
    g_assert_cmpint(loop->measures.degree_max, ==, loop->plan->settings.max_degree);
    g_assert_cmpfloat(fabs(loop->measures.eta), >, 1e-6);
    g_assert_cmpfloat_with_epsilon(loop->measures.eta,
                                   solve_enriched(loop->plan) - loop->measures.goal, 1e-10);
  }
}

static Plan *with_degrees_from(Plan *plan, int least) {
  g_autoptr(Plan) before = plan;
  g_autoptr(Mesh) mesh = mesh_shift_degrees(plan_final_mesh(before), 0, least, MAX_DEGREE);
  return plan_new(before->problem, &before->settings, mesh, before->times);
}

static void test_polynomials_are_exact(void) {
  for (int p = 1; p <= MAX_DEGREE; p++) {
    g_autoptr(Loop) loop = solve(with_degrees_from(
        shake_plan(new_plan("[problem]\ndiffusion = 0.02 + 0.01*x\nconvection-x = 1 + y\n"
                            "convection-y = 0.5 - x\nreaction = 1\nexact = 0\n" RING_MESH,
                            "degrees=adaptive time-degree=1 slabs=1 max-degree=%d "
                            "problem.end-time=%s problem.exact=(1+%s)*(x/2-y)^%d+y",
                            MIN(p + 3, MAX_DEGREE), p < 4 ? "1" : "", p < 4 ? "t" : "0", p),
                   p),
        p));
    g_assert_cmpfloat(loop->measures.error, <, 1e-10);
    g_assert_cmpfloat(fabs(loop->measures.eta), <, 1e-9);
  }
}

// With hanging edges, Dirichlet and initial values that are no polynomials, and curved cells.
static void test_equal_degrees_are_fixed(void) {
  for (int k = 0; k < 2 * MAX_NODAL_DEGREE; k++) {
    g_autoptr(Loop) fixed =
        solve(shake_plan(new_plan(k % 2 ? "hemker" : ROUGH_PROBLEM,
                                  "estimator=enriched stabilization=streamline degrees=fixed "
                                  "time-degree=1 slabs=1 degree=%d",
                                  1 + k / 2),
                         k));
    Settings settings = fixed->plan->settings;
    settings.degrees = DEGREES_ADAPTIVE;
    g_autoptr(Loop) adaptive = solve(plan_revise(fixed->plan, fixed->plan->problem, &settings));
    g_assert_cmpint(plan_family(adaptive->plan), ==, FAMILY_HIERARCHICAL);
    g_assert_cmpint(adaptive->measures.n_space, ==, fixed->measures.n_space);
    g_autoptr(Field) expected = loop_solution(fixed, 1);
    g_autoptr(Field) found = loop_solution(adaptive, 1);
    int n = expected->degree + 1;
    for (int node = 0; node < expected->mesh->n_cells * n * n; node++)
      g_assert_cmpfloat_with_epsilon(found->values[node], expected->values[node], 1e-9);
  }
}

static void test_coarsening_lowers_degrees(void) {
  g_autoptr(GPtrArray) melting = run(shake_plan(
      new_plan(ROUGH_PROBLEM, STATIONARY " degree=1 theta-h=0 theta-coarsen=1 loops=0"), 1));
  g_assert_cmpint(measures_at(melting, 0)->degree_max, ==, MAX_DEGREE);
  g_assert_cmpint(measures_at(melting, -1)->degree_max, ==, 1);
  g_assert_cmpint(measures_at(melting, -1)->n_cells, ==, 16);
}

static void test_isotropic_degrees_stay_so(void) {
  g_autoptr(GPtrArray) loops =
      run(new_plan(ROUGH_PROBLEM, STATIONARY " refinement=isotropic theta-coarsen=0.2 loops=6"));
  const Mesh *mesh = final_mesh_of(loops);
  g_assert_cmpint(mesh->greatest_degree, >, 2);
  for (const Patch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++)
    g_assert_true(patch->degree[0] == patch->degree[1] && patch->level[0] == patch->level[1]);
}

static void test_plans_fit_their_settings(void) {
  g_autoptr(Plan) plan = shake_plan(new_plan(ROUGH_PROBLEM, "max-degree=5"), 3);
  static const struct {
    const char *key, *value;
    int least, greatest;
  } changes[] = {{"theta-h", "0.3", 1, 5},   {"max-degree", "3", 1, 3},
                 {"degree", "4", 3, 5},      {"degree", "1", 1, 4},
                 {"degrees", "fixed", 2, 2}, {"estimator", "paper", 2, 2}};
  for (size_t k = 0; k < G_N_ELEMENTS(changes); k++) {
    Settings settings = plan->settings;
    g_assert_true(settings_parse(&settings, changes[k].key, changes[k].value, NULL));
    g_autoptr(Plan) revised = plan_revise(plan, plan->problem, &settings);
    g_assert_cmpint(plan_final_mesh(revised)->least_degree, ==, changes[k].least);
    g_assert_cmpint(plan_final_mesh(revised)->greatest_degree, ==, changes[k].greatest);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/degrees/enriched-identity", test_enriched_identity);
  g_test_add_func("/degrees/polynomials-are-exact", test_polynomials_are_exact);
  g_test_add_func("/degrees/equal-degrees-are-fixed", test_equal_degrees_are_fixed);
  g_test_add_func("/degrees/coarsening-lowers-degrees", test_coarsening_lowers_degrees);
  g_test_add_func("/degrees/isotropic-degrees-stay-so", test_isotropic_degrees_stay_so);
  g_test_add_func("/degrees/plans-fit-their-settings", test_plans_fit_their_settings);
  return g_test_run();
}
