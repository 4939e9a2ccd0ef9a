// What the plots of real loops hold: runs, cut lines and comparisons.
#include "curve.h"
#include "cut.h"
#include "history-plots.h"
#include "run-plots.h"
#include "solver.h"

#include <glib/gstdio.h>
#include <math.h>

#define N_LOOPS 3

// Q2 holds this solution exactly. The middle cell is a hole, and the lowest row is very thin.
static const char *const holed_problem = "[problem]\n"
                                         "diffusion = 1\n"
                                         "exact = x*x + 3*y\n"
                                         "[mesh]\n"
                                         "x = 0; 1; 2; 3\n"
                                         "y = 0; 1e-5; 1; 2; 3\n"
                                         "remove = abs(x - 1.5) < 0.5 && abs(y - 1.5) < 0.5\n"
                                         "refine = 0\n"
                                         "[boundary all]\n"
                                         "dirichlet = exact\n"
                                         "[goal]\n"
                                         "kind = integral\n"
                                         "[method]\n"
                                         "degree = 2\n";

static const char *const moving_problem = "[problem]\n"
                                          "diffusion = 0.1\n"
                                          "convection-x = 1\n"
                                          "end-time = 2\n"
                                          "exact = exp(x*y - t)\n"
                                          "[mesh]\n"
                                          "x = 0; 1\n"
                                          "y = 0; 1\n"
                                          "refine = 1\n"
                                          "[boundary all]\n"
                                          "dirichlet = exact\n"
                                          "[goal]\n"
                                          "kind = integral\n"
                                          "[curve a<b]\n"
                                          "unknowns = 10; 100\n"
                                          "error = 0.5; 0.25\n"
                                          "note = Tables 1 & 2\n"
                                          "[method]\n"
                                          "degree = 1\n"
                                          "time-degree = 0\n"
                                          "slabs = 4\n"
                                          "theta-h = 0.5\n"
                                          "theta-tau = 0.5\n"
                                          "balance = 0\n";

// Of Loop.
static GPtrArray *run(const char *text, int n_loops) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(Problem) problem = problem_parse("test.ini", bytes, NULL, &error);
  g_assert_no_error(error);
  Settings settings;
  g_assert_true(problem_get_settings(problem, NULL, &settings, NULL));
  g_autoptr(Solver) solver = solver_new(1);
  g_autoptr(Plan) plan = plan_new_first(problem, &settings);
  GPtrArray *loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
  for (int i = 0; i < n_loops; i++) {
    Loop *loop = solver_solve(solver, plan, NULL, &error);
    g_assert_no_error(error);
    g_ptr_array_add(loops, loop);
    g_autoptr(Marks) marks = marks_new(loop);
    plan_unref(plan);
    plan = marks_apply(marks, loop);
  }
  return loops;
}

static Field *solve_holed_problem(void) {
  g_autoptr(GPtrArray) loops = run(holed_problem, 1);
  return loop_solution(loops->pdata[0], 0);
}

static const PlotSeries *find_series(const Plot *plot, const char *label) {
  for (guint i = 0; i < plot->series->len; i++)
    if (g_str_equal(((PlotSeries *)plot->series->pdata[i])->label, label))
      return plot->series->pdata[i];
  g_error("There is no series %s", label);
}

static PlotPoint get_point(const PlotSeries *series, guint i) {
  g_assert_cmpuint(i, <, series->points->len);
  return g_array_index(series->points, PlotPoint, i);
}

static void test_cut_visits_every_cell(void) {
  g_autoptr(Field) field = solve_holed_problem();
  NamedSpan cut = {NULL, {1.3, 4}, {1.3, -1}};
  g_autoptr(GArray) samples = cut_sample(&cut, cut_extent(&cut), field, NULL, 0);
  const CutSample *all = (const CutSample *)samples->data;
  int n_cells = 1, n_gaps = 0, n_in_thin_row = 0;
  for (guint i = 1; i < samples->len; i++) {
    g_assert_cmpfloat(all[i].place, >=, all[i - 1].place - 1e-12);
    g_assert_cmpfloat(fabs(all[i].place - 1.5), >, 0.5 - 1e-9);
    n_cells += all[i].cell != all[i - 1].cell;
    n_gaps += all[i].after_gap;
    n_in_thin_row += all[i].place < 1e-5;
  }
  g_assert_cmpint(n_cells, ==, 6);
  g_assert_cmpint(n_gaps, ==, 1);
  g_assert_cmpint(n_in_thin_row, >=, 10);
  g_assert_cmpfloat_with_epsilon(all[0].place, 0, 1e-9);
  g_assert_cmpfloat_with_epsilon(all[samples->len - 1].place, 3, 1e-9);
}

static void test_cuts_have_the_fields_values(void) {
  g_autoptr(Field) field = solve_holed_problem();
  g_autoptr(GRand) random = g_rand_new_with_seed(31);
  for (int k = 0; k < 30; k++) {
    NamedSpan cut = {NULL,
                     {g_rand_double_range(random, 0, 1), g_rand_double_range(random, 0, 3)},
                     {g_rand_double_range(random, -1, 4), g_rand_double_range(random, -1, 4)}};
    g_autoptr(GArray) samples = cut_sample(&cut, cut_extent(&cut), field, NULL, 0);
    g_assert_cmpuint(samples->len, >, 0);
    for (guint i = 0; i < samples->len; i++) {
      CutSample sample = g_array_index(samples, CutSample, i);
      g_assert_cmpfloat_with_epsilon(sample.value, pow(sample.at.x, 2) + 3 * sample.at.y, 1e-7);
      g_assert_cmpfloat_with_epsilon(
          sample.place, hypot(sample.at.x - cut.from.x, sample.at.y - cut.from.y), 1e-12);
    }
  }
}

static void test_cut_resolves_the_exact_layer(void) {
  g_autoptr(Field) field = solve_holed_problem();
  g_autoptr(Formula) layer = formula_parse("tanh((x - 0.7123) / 1e-6)", NULL, 0, NULL, NULL);
  NamedSpan cut = {NULL, {0, 0.4}, {3, 0.4}};
  g_autoptr(GArray) samples = cut_sample(&cut, cut_extent(&cut), field, layer, 0);
  const CutSample *all = (const CutSample *)samples->data;
  for (guint i = 1; i < samples->len; i++)
    g_assert_cmpfloat(fabs(all[i].exact - all[i - 1].exact), <=, 0.02);
  g_assert_cmpuint(samples->len, <, 1000);
}

static void test_zoomed_cut(void) {
  g_autoptr(Field) field = solve_holed_problem();
  NamedSpan cut = {NULL, {0.3, 0}, {0.3, 3}};
  g_autoptr(Plot) plot = cut_plot(&cut, (Range){2e-6, 8e-6}, field, NULL, 0);
  g_assert_cmpuint(plot->series->len, ==, 1);
  g_assert_cmpuint(plot->rug->len, ==, 1);
  g_assert_cmpfloat_with_epsilon(g_array_index(plot->rug, double, 0), 5e-6, 1e-12);
  Range span = plot_span(plot, PLOT_Y);
  g_assert_true(span.low < 0.09 + 6e-6 && span.high > 0.09 + 24e-6 && span.high - span.low < 3e-5);

  NamedSpan outside = {NULL, {1.2, 1.2}, {1.7, 1.8}};
  g_autoptr(Plot) empty = cut_plot(&outside, (Range){0}, field, NULL, 0);
  g_assert_cmpuint(empty->series->len, ==, 0);
}

static void test_cut_as_csv(void) {
  g_autoptr(Field) field = solve_holed_problem();
  g_autoptr(Formula) exact = formula_parse("x + t", NULL, 0, NULL, NULL);
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "cut.csv", NULL), *text = NULL;
  g_assert_true(cut_save_csv(path, &(NamedSpan){NULL, {3, 0.4}, {0, 0.4}}, field, exact, 2, NULL));
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_assert_no_errno(g_remove(path));
  g_assert_no_errno(g_rmdir(folder));

  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  g_assert_cmpstr(lines[0], ==, "s,x,y,cell,u,exact");
  double last = 0;
  for (char **line = lines + 1; *line; line++) {
    g_auto(GStrv) cells = g_strsplit(*line, ",", -1);
    g_assert_cmpuint(g_strv_length(cells), ==, 6);
    double s = g_ascii_strtod(cells[0], NULL), x = g_ascii_strtod(cells[1], NULL);
    g_assert_cmpfloat(s, >=, last - 1e-12);
    g_assert_cmpfloat_with_epsilon(x, 3 - s, 1e-12);
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(cells[4], NULL), x * x + 1.2, 1e-7);
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(cells[5], NULL), x + 2, 1e-12);
    last = s;
  }
  g_assert_cmpfloat_with_epsilon(last, 3, 1e-9);
}

static void test_convergence(void) {
  g_autoptr(GPtrArray) array = run(moving_problem, N_LOOPS);
  Loop *const *loops = (Loop *const *)array->pdata;
  g_autoptr(Plot) plot = run_plot_convergence(loops, N_LOOPS, 1);
  g_autoptr(Plot) effectivity = run_plot_effectivity(loops, N_LOOPS, 1);
  g_assert_cmpint(plot->selected, ==, 2);
  for (int i = 0; i < N_LOOPS; i++) {
    const LoopMeasures *measures = &loops[i]->measures;
    PlotPoint error = get_point(find_series(plot, "Error"), i);
    g_assert_true(error.at[PLOT_X] == measures->n_total && error.at[PLOT_Y] == measures->error);
    g_assert_cmpint(error.loop, ==, i + 1);
    g_assert_true(get_point(find_series(plot, "η<sub>τ</sub>"), i).at[PLOT_Y] == measures->eta_tau);
    g_assert_true(get_point(effectivity->series->pdata[0], i).at[PLOT_Y] ==
                  measures->eta / measures->error);
  }
  g_autoptr(Plot) overshoot = run_plot_overshoot(loops, N_LOOPS, 1);
  g_assert_cmpuint(overshoot->series->len, ==, 0);
  g_assert_nonnull(strstr(overshoot->otherwise, "no bounds"));
}

static void test_plots_over_time(void) {
  g_autoptr(GPtrArray) loops = run(moving_problem, N_LOOPS);
  const Loop *loop = loops->pdata[N_LOOPS - 1];
  g_autoptr(Marks) marks = marks_new(loop);
  g_autoptr(Plot) steps = run_plot_steps(loop, marks), eta = run_plot_eta_tau(loop);
  double time = 0, sum = 0;
  for (int n = 0; n < loop->plan->times->n_slabs; n++) {
    PlotPoint start = get_point(steps->series->pdata[0], 2 * n);
    g_assert_cmpfloat_with_epsilon(start.at[PLOT_X], time, 1e-12);
    g_assert_cmpfloat(get_point(steps->series->pdata[1], 2 * n).at[PLOT_Y], ==,
                      start.at[PLOT_Y] / (marks->slabs[n] ? 2 : 1));
    time += start.at[PLOT_Y];
    sum += get_point(eta->series->pdata[0], 2 * n).at[PLOT_Y];
  }
  g_assert_cmpfloat_with_epsilon(time, 2, 1e-12);
  g_assert_cmpfloat_with_epsilon(sum, loop->measures.eta_tau, 1e-12);
}

static void test_a_run_is_not_drawn_over_its_twin(void) {
  g_autoptr(GPtrArray) array = run(moving_problem, N_LOOPS);
  Loop *const *loops = (Loop *const *)array->pdata;
  g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free);
  Curve *twin = curve_new_from_run(loops, N_LOOPS - 1);
  twin->swept = settings_find("theta-h");
  g_ptr_array_add(curves, twin);
  g_autoptr(Plot) within = curves_plot(curves, loops, N_LOOPS - 1, 0);
  g_assert_cmpint(within->series->len, ==, 1);
  g_autoptr(Plot) beyond = curves_plot(curves, loops, N_LOOPS, 0);
  g_assert_cmpint(beyond->series->len, ==, 2);
}

static void test_curves_are_named_by_their_differences(void) {
  g_autoptr(GPtrArray) array = run(moving_problem, N_LOOPS);
  Loop *const *loops = (Loop *const *)array->pdata;
  g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free);
  Curve *pinned = curve_new_from_run(loops, N_LOOPS);
  pinned->pin = 1;
  g_ptr_array_add(curves, pinned);
  g_auto(GStrv) alike = curves_label(curves, loops, N_LOOPS);
  g_assert_cmpstrv(alike, ((const char *[]){"Pin 1", "This run", NULL}));

  pinned->settings.theta_h = 0.25;
  pinned->settings.loops++;
  ProblemChange changes[] = {{"problem", "reaction", "x < 1"}, {"problem", "diffusion", "1e-5"}};
  Problem *changed = problem_change(pinned->problem, changes, 2, NULL, NULL);
  problem_unref(pinned->problem);
  pinned->problem = changed;
  g_auto(GStrv) labels = curves_label(curves, loops, N_LOOPS);
  g_assert_true(g_str_has_suffix(labels[0], "= 0.25; ε = 10⁻⁵; reaction = x &lt; 1"));
  g_assert_true(g_str_has_suffix(labels[1], "= 0.5; ε = 0.1"));

  Curve *computed = curve_new_from_run(loops, N_LOOPS);
  computed->settings.refinement = REFINEMENT_UNIFORM;
  g_ptr_array_add(curves, computed);
  g_auto(GStrv) with_family = curves_label(curves, loops, N_LOOPS);
  g_assert_cmpstr(with_family[0], ==, labels[0]);
  g_assert_cmpstr(with_family[1], ==, "Uniform");

  computed->swept = settings_find("loops");
  computed->settings.loops = 7;
  g_autofree char *swept = curves_name(curves, loops, N_LOOPS, 1);
  g_autofree char *pin = curves_name(curves, loops, N_LOOPS, 0);
  g_assert_cmpstr(swept, ==, "Loops = 7");
  g_assert_cmpstr(pin, ==, "Pin 1 – θ<sub>h</sub> = 0.25");
}

static void test_curves_share_one_measure(void) {
  g_autoptr(GPtrArray) array = run(moving_problem, N_LOOPS);
  Loop *const *loops = (Loop *const *)array->pdata;
  g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free);
  Curve *other = curve_new_from_run(loops, N_LOOPS);
  g_ptr_array_add(curves, other);
  g_autoptr(Plot) errors = curves_plot(curves, loops, N_LOOPS, 0);
  g_array_index(other->measures, LoopMeasures, 1).error = NAN;
  g_autoptr(Plot) estimates = curves_plot(curves, loops, N_LOOPS, 0);
  for (int s = 0; s < 2; s++) {
    g_assert_true(get_point(errors->series->pdata[s], 0).at[PLOT_Y] == loops[0]->measures.error);
    g_assert_true(get_point(estimates->series->pdata[s], 0).at[PLOT_Y] == loops[0]->measures.eta);
    g_assert_true(((PlotSeries *)errors->series->pdata[s])->selectable == (s == 0));
  }

  curves_add_published(errors, other->problem);
  g_assert_true(get_point(find_series(errors, "a&lt;b (published)"), 1).at[PLOT_Y] == 0.25);
  g_assert_cmpstr(errors->note, ==, "Tables 1 &amp; 2");
}

static void test_an_unlike_curve_is_set_apart(void) {
  g_autoptr(GPtrArray) array = run(moving_problem, N_LOOPS);
  Loop *const *loops = (Loop *const *)array->pdata;
  g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free);
  Curve *other = curve_new_from_run(loops, N_LOOPS);
  g_ptr_array_add(curves, other);
  for (int unlike = 0; unlike < 2; unlike++) {
    other->unlike = unlike;
    g_autoptr(Plot) plot = curves_plot(curves, loops, N_LOOPS, 0);
    const PlotSeries *series = plot->series->pdata[1];
    g_assert_cmpint(series->compared, ==, 1);
    g_assert_cmpint(series->stroke, ==, unlike ? PLOT_DOTTED : PLOT_SOLID);
    g_assert_cmpint(plot->note && strstr(plot->note, "not comparable"), ==, unlike);
  }
}

static void test_probes_follow_the_solution(void) {
  g_autoptr(GPtrArray) array = run(moving_problem, 1);
  const Loop *loop = array->pdata[0];
  Probes probes = {2, {{0.3, 0.4}, {-99, 0}}};
  g_autoptr(Plot) plot = history_plot_probes(loop, &probes);
  g_assert_cmpuint(plot->series->len, ==, 1);
  g_assert_nonnull(strstr(plot->note, "−99"));
  const PlotSeries *series = plot->series->pdata[0];
  for (guint i = 0; i < series->points->len; i++) {
    PlotPoint point = get_point(series, (int)i);
    g_autoptr(Field) u = loop_solution(loop, point.at[PLOT_X] * (1 - 1e-13));
    g_assert_cmpfloat_with_epsilon(point.at[PLOT_Y], field_value_at(u, probes.at[0]), 1e-9);
  }
}

static void test_lines_break_where_the_problem_changes(void) {
  g_autoptr(GPtrArray) before = run(moving_problem, 2);
  g_autoptr(GPtrArray) after = run(holed_problem, 1);
  Loop *loops[] = {before->pdata[0], before->pdata[1], after->pdata[0]};
  g_autoptr(Plot) unbroken = run_plot_goal(loops, 2, -1);
  g_assert_cmpuint(((PlotSeries *)unbroken->series->pdata[0])->points->len, ==, 2);

  g_autoptr(Plot) broken = run_plot_goal(loops, 3, -1);
  PlotPoint gap = get_point(broken->series->pdata[0], 2);
  g_assert_false(plot_can_show(broken, &gap));
  g_assert_cmpint(get_point(broken->series->pdata[0], 3).loop, ==, 3);

  g_autoptr(GPtrArray) no_curves = g_ptr_array_new();
  g_autoptr(Plot) comparison = curves_plot(no_curves, loops, 3, -1);
  g_assert_cmpint(get_point(comparison->series->pdata[0], 0).loop, ==, 3);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cut/visits-every-cell", test_cut_visits_every_cell);
  g_test_add_func("/cut/values", test_cuts_have_the_fields_values);
  g_test_add_func("/cut/resolves-the-exact-layer", test_cut_resolves_the_exact_layer);
  g_test_add_func("/cut/zoomed", test_zoomed_cut);
  g_test_add_func("/cut/csv", test_cut_as_csv);
  g_test_add_func("/run-plots/convergence", test_convergence);
  g_test_add_func("/run-plots/changed-problem", test_lines_break_where_the_problem_changes);
  g_test_add_func("/run-plots/over-time", test_plots_over_time);
  g_test_add_func("/curves/names", test_curves_are_named_by_their_differences);
  g_test_add_func("/history/probes", test_probes_follow_the_solution);
  g_test_add_func("/curves/unlike", test_an_unlike_curve_is_set_apart);
  g_test_add_func("/curves/one-measure", test_curves_share_one_measure);
  g_test_add_func("/plot-data/a-run-is-not-drawn-over-its-twin",
                  test_a_run_is_not_drawn_over_its_twin);
  return g_test_run();
}
