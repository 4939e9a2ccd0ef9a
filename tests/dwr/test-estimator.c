#include "dense.h"
#include "functional.h"
#include "primal.h"
#include "reconstruction.h"
#include "runs.h"

#include <math.h>

static void test_enriched_identity(void) {
  static const char *const variants[] = {
      "problem.end-time= problem.initial= problem.source=x boundary:rim.neumann=y",
      "time-degree=0",
      "time-degree=1 goal.when=integrated stabilization=area",
      "time-degree=2 goal.kind=point goal.x=0.5 goal.y=0.2 goal.radius=0.3",
      "time-degree=1 problem.convection-y=sin(4*t) problem.reaction=t",
      "time-degree=0 delta0=0",
      "time-degree=3 goal.when=integrated goal.weight=(x>0.3)",
      "time-degree=4 problem.convection-x=cos(3*t)",
  };
  for (int k = 0; k < 4 * (int)G_N_ELEMENTS(variants); k++) {
    // One mesh, or unrelated ones.
    Plan *plan = shake_plan(new_plan(ROUGH_PROBLEM, "degrees=fixed slabs=2 degree=%d meshes=%s %s",
                                     1 + k % 2, k & 2 ? "3" : "1", variants[k / 4]),
                            k);
    g_autoptr(Loop) loop = solve(k & 2 ? scatter_plan(plan, k) : plan);
    g_assert_cmpfloat(fabs(loop->measures.eta), >, 1e-5);
    g_assert_cmpfloat_with_epsilon(loop->measures.eta,
                                   solve_enriched(loop->plan) - loop->measures.goal, 1e-10);
  }
}

static double integrate(const Field *field) {
  const LineBasis rule = *line_basis(FAMILY_NODAL, MAX_NODAL_DEGREE);
  double sum = 0;
  for (int cell = 0; cell < field->mesh->n_cells; cell++) {
    for (int q = 0; q < rule.n_points * rule.n_points; q++) {
      int i = q % rule.n_points, j = q / rule.n_points;
      MapJet jet = mesh_cell_map(field->mesh, cell, rule.points[i], rule.points[j]);
      sum += rule.weights[i] * rule.weights[j] * map_jet_determinant(&jet) *
             field_value_in_cell(field, cell, rule.points[i], rule.points[j]);
    }
  }
  return sum;
}

// With f = 1 and all other data zero, J(u) = F(z) = ∫∫ z.
static void test_adjoint_identity(void) {
  for (int meshes = 1; meshes < 6; meshes += 2) {
    g_autoptr(Loop) loop = solve(scatter_plan(
        shake_plan(new_plan(ROUGH_PROBLEM,
                            "problem.source=1 problem.initial= boundary:hole.dirichlet=0 "
                            "boundary:rim.neumann=0 delta0=0 time-degree=1 slabs=3 meshes=%d "
                            "degrees=%s max-degree=4",
                            meshes, meshes == 3 ? "adaptive" : "fixed"),
                   1),
        meshes));
    const TimeGrid *times = loop->plan->times;
    double sum = 0;
    for (int slab = 0; slab < times->n_slabs; slab++) {
      g_autoptr(Field) z = loop_dual(loop, times->nodes[slab + 1]);
      sum += time_grid_step(times, slab) * integrate(z);
    }
    g_assert_cmpint(loop->measures.n_meshes, ==, meshes);
    g_assert_cmpfloat_with_epsilon(sum, solve_enriched(loop->plan), 1e-10);
  }
}

#define LAYER_PROBLEM                                                                              \
  "[problem]\ndiffusion = 0.05\nreaction = 1\nexact = exp((%s - 1)/0.1)\n"                         \
  "[mesh]\nx = 0; 1\ny = 0; 1\nrefine = 1\n"                                                       \
  "[boundary ends]\nwhere = abs(%s - 0.5) > 0.4\ndirichlet = exact\n"

// With the weights as printed in the paper, the two directions would be swapped.
static void test_one_direction(void) {
  for (int k = 0; k < 8; k++) {
    int d = k % 2;
    g_autofree char *text = g_strdup_printf(LAYER_PROBLEM, d ? "y" : "x", d ? "y" : "x");
    g_autoptr(GPtrArray) loops =
        run(new_plan(text, "degrees=fixed loops=4 degree=1 theta-h=0.5 estimator=%s marking=%s",
                     k & 2 ? "paper" : "enriched", k & 4 ? "cells" : "bulk"));
    const Loop *last = loops->pdata[loops->len - 1];
    const double etas[2] = {last->measures.eta_x, last->measures.eta_y};
    g_assert_cmpfloat_with_epsilon(etas[d] / last->measures.error, 1, 0.3);
    g_assert_cmpfloat(fabs(etas[!d]) + fabs(last->measures.eta_mixed), <, 1e-12);
    for (int patch = 0; patch < plan_final_mesh(last->plan)->n_patches; patch++)
      g_assert_cmpint(plan_final_mesh(last->plan)->patches[patch].level[!d], ==, 1);
    g_assert_cmpfloat(last->measures.aspect_max, >=, 4);
  }
}

// (galerkin·(F − A·trial) + supg·(F_S − A_S·trial))·test in a stationary problem; F only if
// `loaded`.
static double test_residual(DiscreteProblem *problem, double galerkin, double supg, bool loaded,
                            const double *trial, const double *test) {
  const Discretization *discretization = problem->epochs->discretization;
  const Space *space = discretization->space;
  g_autoptr(Operator) matrices = operator_new(
      discretization,
      (Form){.trial = MODES_ALL, .test = MODES_ALL, .galerkin = galerkin, .supg = supg});
  g_autofree double *residual = discretization_new_vectors(discretization, MODES_ALL, 1);
  TimeBasis basis = time_basis(0, true);
  const SlabLoad *load = primal_load(problem, NULL, 0, 0, &basis);
  for (size_t slot = 0; loaded && slot < space->n_slots; slot++)
    residual[space->dofs[slot]] += galerkin * load->galerkin[slot] + supg * load->supg[slot];
  operator_add_product(matrices, &matrices->stiffness, 0, -1, trial, residual);
  return dense_dot(space->n_dofs[MODES_ALL], residual, test);
}

// The paper's η_h before its split, term by term.
static double unsplit_estimate(const Plan *plan) {
  Context context = {0};
  g_autoptr(DiscreteProblem) problem = discrete_problem_new(&context, plan, 0);
  const Discretization *discretization = problem->epochs->discretization;
  const Boundary *boundary = discretization->boundary;
  g_autoptr(Solution) primal =
      primal_solve(problem, primal_scheme(&plan->settings), (SweepProgress){0});
  GoalSums sums = {0};
  g_autoptr(Functional) goal =
      functional_new(discretization, &plan->problem->goal, primal->epochs, &sums);
  size_t n = discretization->space->n_dofs[MODES_ALL], n_low = primal->epochs->n_dofs;
  g_autofree double *u = discretization_new_vectors(discretization, MODES_ALL, 5);
  double *load = u + n, *z = u + 2 * n, *low_z = u + 3 * n, *surplus = u + 4 * n;
  memcpy(u, primal->epochs->values, n_low * sizeof *u);
  g_assert_true(functional_enter(goal, 0));
  functional_load(goal, &(double){1}, load);
  memcpy(z, load, n * sizeof *z);
  stepper_solve(discrete_problem_dual_stepper(problem, 0), z);
  reconstruct_surplus(discretization->space, NULL, u, surplus);
  for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++)
    z[boundary->fixed[i]] = surplus[boundary->fixed[i]] = 0;
  memcpy(low_z, z, n_low * sizeof *z);

  double primal_part =
      test_residual(problem, 1, 0, true, u, z) - test_residual(problem, 1, 0, true, u, low_z);
  double dual_part =
      dense_dot(n, load, surplus) + test_residual(problem, 1, 0, false, surplus, low_z);
  double supg_part =
      -test_residual(problem, 0, 1, true, u, z) - test_residual(problem, 0, 1, true, u, low_z);
  return (primal_part + dual_part + supg_part -
          test_residual(problem, 0, 1, false, surplus, low_z)) /
         2;
}

static void test_parts_add_up(void) {
  for (int degree = 1; degree <= 3; degree++) {
    g_autoptr(Loop) loop =
        solve(shake_plan(new_plan("hemker", "degree=%d problem.source=x*y", degree), degree));
    g_assert_cmpfloat(fabs(loop->measures.eta_mixed), >, 1e-4);
    g_assert_cmpfloat_with_epsilon(
        (loop->measures.eta_x + loop->measures.eta_y + loop->measures.eta_mixed) /
            unsplit_estimate(loop->plan),
        1, 1e-10);
  }
}

// The solution is exact in space, so all the error is the slabs'.
static void test_effectivity_in_time(void) {
  for (int k = 0; k < 8; k++) {
    g_autoptr(Loop) loop = solve(new_plan(
        "[problem]\ndiffusion = 1e-3\nend-time = 1\nexact = sin(3*t + 1)\n[mesh]\nx = 0; 1\ny = 0; "
        "1\n"
        "[boundary all]\nneumann = 0\n[goal]\nkind = integral\n",
        "degree=1 time-degree=0 slabs=200 estimator=%s problem.reaction=%s goal.when=%s",
        k & 1 ? "paper" : "enriched", k & 2 ? "1+4*t" : "2", k & 4 ? "integrated" : "final"));
    g_test_message("%d: %g", k, loop->measures.eta_tau / loop->measures.error);
    g_assert_cmpfloat_with_epsilon(loop->measures.eta_tau / loop->measures.error, 1, 0.05);
    g_assert_cmpfloat(fabs(loop->measures.eta_h), <, 1e-12);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/estimator/enriched-identity", test_enriched_identity);
  g_test_add_func("/estimator/adjoint-identity", test_adjoint_identity);
  g_test_add_func("/estimator/one-direction", test_one_direction);
  g_test_add_func("/estimator/parts-add-up", test_parts_add_up);
  g_test_add_func("/estimator/effectivity-in-time", test_effectivity_in_time);
  return g_test_run();
}
