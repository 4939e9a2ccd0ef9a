// Several meshes in time: how they are grouped, chosen and limited.
#include "budget.h"
#include "errors.h"
#include "overlap.h"
#include "runs.h"

#include <math.h>

#define RIDGE                                                                                      \
  "[problem]\ndiffusion = 1e-4\nconvection-x = 1\nend-time = 1\n"                                  \
  "exact = sin(pi*y)*exp(-((x - 0.15 - 0.7*t)/0.04)^2)\n[mesh]\nx = 0; 0.5; 1\ny = 0; 1\n"

static Plan *with_meshes(const Plan *plan, int meshes) {
  Settings settings = plan->settings;
  settings.meshes = meshes;
  return plan_revise(plan, plan->problem, &settings);
}

static void assert_same_indicators(const Loop *one, const Loop *many) {
  const IndicatorSum *whole = &one->indicators->epochs->whole;
  g_autofree CellIndicator *cells = g_new0(CellIndicator, whole->slabs.mesh->n_cells);
  IndicatorSum sum = {{.mesh = whole->slabs.mesh}, cells};
  for (int k = 0; k < many->plan->n_epochs; k++)
    indicator_sum_join(&sum, &many->indicators->epochs[k].whole);
  for (int cell = 0; cell < whole->slabs.mesh->n_cells; cell++) {
    for (int kind = 0; kind < N_HIGH_KINDS; kind++)
      g_assert_cmpfloat_with_epsilon(cells[cell].eta[kind], whole->cells[cell].eta[kind], 1e-10);
    for (int d = 0; d < 2; d++)
      g_assert_cmpfloat_with_epsilon(cells[cell].eta_dual[d], whole->cells[cell].eta_dual[d],
                                     1e-10);
  }
  for (int slab = 0; slab < one->plan->times->n_slabs; slab++)
    g_assert_cmpfloat_with_epsilon(many->indicators->eta_tau[slab], one->indicators->eta_tau[slab],
                                   1e-10);
}

static void test_equal_meshes_change_nothing(void) {
  static const char *const variants[] = {
      "time-degree=0", "time-degree=4 degree=1", "time-degree=1 goal.when=integrated",
      "time-degree=1 stabilization=area problem.convection-y=sin(4*t) problem.reaction=t"};
  for (int k = 0; k < 2 * (int)G_N_ELEMENTS(variants); k++) {
    g_autoptr(Loop) one = solve(shake_plan(
        new_plan(ROUGH_PROBLEM, "slabs=3 meshes=1 max-degree=3 estimator=%s degrees=%s %s",
                 k % 2 ? "paper" : "enriched", k & 2 ? "fixed" : "adaptive", variants[k / 2]),
        k));
    g_autoptr(Loop) many = solve(with_meshes(one->plan, k % 3 ? MESHES_SLAB : 2));
    g_assert_cmpint(many->measures.n_meshes, ==, k % 3 ? 5 : 2);
    g_assert_cmpint(many->measures.n_total, ==, one->measures.n_total);
    g_assert_cmpfloat_with_epsilon(many->measures.goal, one->measures.goal, 1e-10);
    assert_same_indicators(one, many);
  }
}

// Hartmann's hill, which circles in a diffusing medium.
#define HILL                                                                                       \
  "[problem]\ndiffusion = 1\nend-time = 1\n"                                                       \
  "exact = 1/(1 + 50*((x - 1/2 - cos(2*pi*t)/4)^2 + (y - 1/2 - sin(2*pi*t)/4)^2))\n"               \
  "[mesh]\nx = 0; 1\ny = 0; 1\nrefine = 1\n"

static void test_both_estimators_with_all_refinements(void) {
  static const char *const refinements[] = {"anisotropic loops=6", "isotropic loops=5",
                                            "uniform loops=3"};
  for (int k = 0; k < 6; k++) {
    g_autoptr(GPtrArray) loops = run(new_plan(
        HILL, "meshes=4 degree=1 time-degree=1 theta-coarsen=0.1 estimator=%s refinement=%s",
        k % 2 ? "paper" : "enriched", refinements[k / 2]));
    const LoopMeasures *last = measures_at(loops, -1);
    g_test_message("%d: error %g, effectivity %g", k, last->error, last->effectivity);
    g_assert_cmpint(last->n_meshes, ==, 4);
    g_assert_cmpfloat(last->error, <, measures_at(loops, 0)->error / 5);
    g_assert_cmpfloat_with_epsilon(last->effectivity, 1, k % 2 ? 0.4 : 0.1);
  }
}

static double cell_width(const Loop *loop, double x, double t) {
  double xi[2];
  return loop_cell_facts(loop, mesh_locate(plan_mesh_at(loop->plan, t), (Point){x, 0.45}, xi), t)
      .size[0];
}

static void test_the_mesh_follows_a_front(void) {
  g_autoptr(GPtrArray) moving = run(new_plan(RIDGE, "tolerance=2e-3 loops=0"));
  g_autoptr(GPtrArray) fixed = run(new_plan(RIDGE, "tolerance=2e-3 loops=0 meshes=1"));
  const Loop *last = moving->pdata[moving->len - 1];
  g_assert_cmpfloat(last->measures.error, <, 2e-3);
  g_assert_cmpfloat_with_epsilon(last->measures.effectivity, 1, 0.2);
  g_assert_cmpfloat(last->measures.n_total, <, 0.7 * measures_at(fixed, -1)->n_total);
  g_assert_cmpfloat(cell_width(last, 0.22, 0.1), <, cell_width(last, 0.78, 0.1) / 3);
  g_assert_cmpfloat(cell_width(last, 0.78, 0.9), <, cell_width(last, 0.22, 0.9) / 3);
}

// Both halves of the time see the same path.
static void test_the_mesh_follows_there_and_back(void) {
  g_autoptr(GPtrArray) loops =
      run(new_plan(RIDGE, "loops=5 problem.convection-x=2*cos(2*pi*t) "
                          "problem.exact=exp(-((x-0.5-sin(2*pi*t)/pi)/0.04)^2)"));
  g_assert_cmpint(measures_at(loops, -1)->n_meshes, >=, 4);
}

static void test_a_standing_layer_keeps_one_mesh(void) {
  static const char *const problems[] = {"hemker-square", "interior-layer"};
  for (size_t k = 0; k < G_N_ELEMENTS(problems); k++) {
    g_autoptr(GPtrArray) loops = run(new_plan(problems[k], "tuned meshes=auto loops=6"));
    g_assert_cmpint(measures_at(loops, -1)->n_meshes, ==, 1);
  }
}

static void test_grouping(void) {
  g_autoptr(Plan) three = new_plan(RIDGE, "slabs=8 meshes=3");
  for (int k = 0; k < 3; k++)
    g_assert_cmpint(three->epochs[k].n_slabs, ==, k == 1 ? 2 : 3);
  g_assert_cmpint(plan_find_epoch(three, 0), ==, 0);
  g_assert_cmpint(plan_find_epoch(three, 3.0 / 8), ==, 0);
  g_assert_cmpint(plan_find_epoch(three, 0.376), ==, 1);

  // There cannot be more meshes than slabs, until those are halved.
  g_autoptr(GPtrArray) loops =
      run(new_plan(RIDGE, "slabs=2 meshes=7 degree=1 refinement=uniform balance=0 loops=3"));
  for (int k = 0; k < 3; k++)
    g_assert_cmpint(measures_at(loops, k)->n_meshes, ==, MIN(2 << k, 7));

  g_autoptr(Plan) many = scatter_plan(new_plan(RIDGE, "slabs=4 meshes=slab max-degree=3"), 1);
  g_autoptr(Plan) one = with_meshes(many, 1);
  g_assert_cmpint(one->n_epochs, ==, 1);
  for (int k = 0; k < many->n_epochs; k++) {
    g_autoptr(Mesh) both = mesh_overlay(one->epochs->mesh, many->epochs[k].mesh);
    g_assert_true(mesh_equal(both, one->epochs->mesh));
  }
}

static void test_limits(void) {
  static const char *const cases[][2] = {{"slabs=10001", "*10001 meshes*(meshes)*"},
                                         {"slabs=9000 max-memory=64", "*9000 meshes*max-memory*"}};
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autoptr(Plan) plan = new_plan(RIDGE, "meshes=slab %s", cases[k][0]);
    g_autoptr(Plan) one = with_meshes(plan, 1);
    g_autoptr(GError) error = NULL;
    g_assert_true(budget_check(one, 0, NULL));
    g_assert_false(budget_check(plan, 0, &error));
    g_assert_error(error, ANI_ERROR, ANI_ERROR_BUDGET);
    g_assert_true(g_pattern_match_simple(cases[k][1], error->message));
  }
}

// However little room there is, z and the indicators come from the mesh of the time asked for.
static void test_fields_are_on_the_mesh_of_their_time(void) {
  g_autoptr(Plan) plan = scatter_plan(new_plan(RIDGE, "slabs=9 meshes=3 max-degree=3"), 2);
  for (gsize room = 0; room < 1 << 24; room = 30 * room + 10000) {
    g_autoptr(Solver) solver = solver_new(0);
    g_autoptr(Loop) loop = solver_solve(solver, plan, &(SolveOptions){.dual_bytes = room}, NULL);
    for (int k = 0; k <= 18; k++) {
      g_autoptr(Field) u = loop_solution(loop, k / 18.0);
      g_autoptr(Field) z = loop_dual(loop, k / 18.0);
      const Mesh *mesh = plan_mesh_at(plan, k / 18.0);
      g_assert_true(u->mesh == mesh && z->mesh == mesh);
      g_assert_true(loop_indicators(loop, k / 18.0, INDICATORS_OF_SLAB)->slabs.mesh == mesh);
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/meshes/equal-meshes-change-nothing", test_equal_meshes_change_nothing);
  g_test_add_func("/meshes/both-estimators", test_both_estimators_with_all_refinements);
  g_test_add_func("/meshes/the-mesh-follows-a-front", test_the_mesh_follows_a_front);
  g_test_add_func("/meshes/there-and-back", test_the_mesh_follows_there_and_back);
  g_test_add_func("/meshes/a-standing-layer", test_a_standing_layer_keeps_one_mesh);
  g_test_add_func("/meshes/grouping", test_grouping);
  g_test_add_func("/meshes/limits", test_limits);
  g_test_add_func("/meshes/fields", test_fields_are_on_the_mesh_of_their_time);
  return g_test_run();
}
