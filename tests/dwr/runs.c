#include "runs.h"

#include "errors.h"
#include "random-mesh.h"

static Problem *change_problem(Problem *problem, const char *name, const char *value) {
  g_autoptr(Problem) before = problem;
  g_auto(GStrv) place = g_strsplit(name, ".", 2);
  g_strdelimit(place[0], ":", ' ');
  g_autoptr(GError) error = NULL;
  problem = problem_change(before, &(ProblemChange){place[0], place[1], value}, 1, NULL, &error);
  g_assert_no_error(error);
  return problem;
}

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
  for (char **word = words + has_preset; *word; word++) {
    g_auto(GStrv) pair = g_strsplit(*word, "=", 2);
    if (strchr(pair[0], '.'))
      problem = change_problem(problem, pair[0], pair[1]);
    else
      g_assert_true(settings_parse(&settings, pair[0], pair[1], NULL));
  }
  return plan_new_first(problem, &settings);
}

Plan *shake_plan(Plan *plan, guint32 seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  for (int round = 0; round < 3; round++) {
    g_autoptr(Plan) before = plan;
    g_autoptr(Mesh) mesh = random_refinement(random, plan_final_mesh(before));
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
    epochs[k].mesh = random_mesh(random, plan->problem->equation->coarse, 3);
    g_ptr_array_add(meshes, epochs[k].mesh);
  }
  return plan_new_from_epochs(plan->problem, &plan->settings, plan->times, plan->n_epochs, epochs);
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
