#include "runs.h"

#include "errors.h"
#include "functional.h"
#include "primal.h"
#include "random-mesh.h"

Plan *new_plan(const char *problem_text, const char *options, ...) {
  va_list arguments;
  va_start(arguments, options);
  g_autofree char *line = g_strdup_vprintf(options, arguments);
  va_end(arguments);
  g_auto(GStrv) words = g_strsplit(line, " ", -1);
  bool has_preset = words[0] && !strchr(words[0], '=');
  g_autoptr(Problem) problem =
      problem_text[0] == '[' ? parse_problem(problem_text, NULL) : open_problem(problem_text);
  Settings settings;
  g_assert_true(problem_get_settings(problem, has_preset ? words[0] : NULL, &settings, NULL));
  g_autoptr(GArray) changes = g_array_new(false, false, sizeof(ProblemChange));
  for (char **word = words + has_preset; *word; word++) {
    char *value = strchr(*word, '=');
    *value++ = '\0';
    char *key = strchr(*word, '.');
    if (!key) {
      g_assert_true(settings_parse(&settings, *word, value, NULL));
      continue;
    }
    *key++ = '\0';
    g_array_append_vals(changes, &(ProblemChange){g_strdelimit(*word, ":", ' '), key, value}, 1);
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) changed =
      problem_change(problem, (ProblemChange *)changes->data, (int)changes->len, NULL, &error);
  g_assert_no_error(error);
  return plan_new_first(changed, &settings);
}

// Takes over `mesh`.
static Mesh *shake_degrees(GRand *random, const Plan *plan, Mesh *mesh) {
  return settings_adapt_degrees(&plan->settings)
             ? random_degrees(random, mesh, 1, plan->settings.max_degree)
             : mesh;
}

Plan *shake_plan(Plan *plan, guint32 seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  for (int round = 0; round < 3; round++) {
    g_autoptr(Plan) before = plan;
    g_autoptr(Mesh) mesh =
        shake_degrees(random, before, random_refinement(random, plan_final_mesh(before)));
    g_autofree guint8 *marks = g_new0(guint8, before->times->n_slabs);
    marks[g_rand_int_range(random, 0, before->times->n_slabs)] = round > 0;
    g_autoptr(TimeGrid) times = time_grid_refine(before->times, marks);
    plan = plan_new(before->problem, &before->settings, mesh, times);
  }
  return plan;
}

Plan *scatter_plan(Plan *plan, guint32 seed) {
  g_autoptr(Plan) before = plan;
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GPtrArray) meshes = g_ptr_array_new_with_free_func((GDestroyNotify)mesh_unref);
  g_autofree Epoch *epochs = g_memdup2(plan->epochs, plan->n_epochs * sizeof(Epoch));
  for (int k = 0; k < plan->n_epochs; k++) {
    epochs[k].mesh =
        shake_degrees(random, plan, random_mesh(random, plan->problem->equation->coarse, 3));
    g_ptr_array_add(meshes, epochs[k].mesh);
  }
  return plan_new_from_epochs(before->problem, &before->settings, before->times, before->n_epochs,
                              epochs);
}

Loop *solve(Plan *plan) {
  g_autoptr(Solver) solver = solver_new(1);
  g_autoptr(GError) error = NULL;
  Loop *loop = solver_solve(solver, plan, &(SolveOptions){.dual_bytes = 1 << 24}, &error);
  g_assert_no_error(error);
  plan_unref(plan);
  return loop;
}

GPtrArray *run(Plan *plan) {
  g_autoptr(Solver) solver = solver_new(0);
  GPtrArray *loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
  for (;;) {
    g_autoptr(Plan) present = plan;
    g_autoptr(GError) error = NULL;
    g_autoptr(Loop) loop = solver_solve(solver, present, NULL, &error);
    if (g_error_matches(error, ANI_ERROR, ANI_ERROR_BUDGET))
      return loops;
    g_assert_no_error(error);
    g_ptr_array_add(loops, loop_without_fields(loop));
    if (stopping_reason((Loop **)loops->pdata, (int)loops->len) != STOP_NONE)
      return loops;
    g_autoptr(Marks) marks = marks_new(loop);
    plan = marks_apply(marks, loop);
  }
}

double solve_enriched(const Plan *plan) {
  Context context = {0};
  g_autoptr(DiscreteProblem) problem = discrete_problem_new(&context, plan, 0);
  Scheme scheme = dual_scheme(&plan->settings);
  scheme.transposed = false;
  g_autoptr(Solution) u = primal_solve(problem, scheme, (SweepProgress){0});
  GoalSums sums = {0};
  for (int k = 0; k < plan->n_epochs; k++) {
    g_autoptr(Functional) goal = functional_new(problem->epochs[k].discretization,
                                                &plan->problem->goal, &u->epochs[k], &sums);
    for (int slab = 0; slab < plan->epochs[k].n_slabs; slab++)
      functional_enter(goal, plan->epochs[k].first_slab + slab);
  }
  return goal_result(&plan->problem->goal, &sums).value;
}
