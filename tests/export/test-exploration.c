#include "compression.h"
#include "errors.h"
#include "exploration.h"
#include "patch-code.h"
#include "png-chunk.h"
#include "refine.h"

#define SQUARE_MESH                                                                                \
  "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n"          \
  "$EndNodes\n$Elements\n1\n1 3 2 1 1 1 2 3 4\n$EndElements\n"
#define SQUARE_PROBLEM                                                                             \
  "# a comment \\ with ε\n[problem]\ndiffusion = 1\nreaction = 1\n[mesh]\nfile = gone.msh\n"
#define ONE_PIXEL                                                                                  \
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="

static Mesh *refine_at_random(const Mesh *mesh, GRand *random) {
  g_autofree guint8 *marks = g_new(guint8, mesh->n_patches);
  for (int i = 0; i < mesh->n_patches; i++)
    marks[i] = g_rand_double(random) < 0.3 ? g_rand_int_range(random, 1, MARK_SPLIT + 1) : 0;
  mesh_settle_marks(mesh, marks);
  return mesh_refine(mesh, marks);
}

static Plan *vary(const Plan *plan, GRand *random) {
  g_autoptr(Mesh) mesh = g_rand_int_range(random, 0, 4)
                             ? refine_at_random(plan_final_mesh(plan), random)
                             : mesh_ref(plan_final_mesh(plan));
  g_autofree guint8 *marks = g_new0(guint8, plan->times->n_slabs);
  marks[g_rand_int_range(random, 0, plan->times->n_slabs)] = g_rand_boolean(random);
  g_autoptr(TimeGrid) times = time_grid_refine(plan->times, marks);
  Settings settings = plan->settings;
  settings.theta_h = g_rand_double(random);
  settings.degree = g_rand_int_range(random, 1, 3);
  Point centre = {g_rand_double_range(random, 3, 5), g_rand_double(random)};
  g_autoptr(Problem) problem = g_rand_boolean(random)
                                   ? problem_with_point_goal(plan->problem, centre, 0, NULL)
                                   : problem_ref(plan->problem);
  return plan_new(problem, &settings, mesh, times);
}

static GPtrArray *start_run(const Problem *problem) {
  Settings settings;
  g_assert_true(problem_get_settings(problem, NULL, &settings, NULL));
  settings.degrees = DEGREES_FIXED;
  GPtrArray *plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  g_ptr_array_add(plans, plan_new_first(problem, &settings));
  return plans;
}

static GPtrArray *random_run(const char *name, int n_loops, guint32 seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(Problem) problem = problem_open(name, NULL);
  GPtrArray *plans = start_run(problem);
  for (int i = 1; i < n_loops; i++)
    g_ptr_array_add(plans, vary(plans->pdata[i - 1], random));
  return plans;
}

static GBytes *encode(const GPtrArray *plans) {
  return exploration_encode((Plan *const *)plans->pdata, plans->len, NULL, NULL);
}

static void assert_same_plan(const Plan *a, const Plan *b) {
  g_assert_true(plan_meshes_equal(a, b));
  for (SettingEffect effect = SETTING_AFFECTS_START; effect <= SETTING_AFFECTS_STOP; effect++)
    g_assert_false(settings_differ(&a->settings, &b->settings, effect));
  g_assert_cmpstr(a->problem->name, ==, b->problem->name);
  g_autofree char *text_a = problem_to_text(a->problem), *text_b = problem_to_text(b->problem);
  g_assert_cmpstr(text_a, ==, text_b);
  if (a->problem->goal.kind == GOAL_POINT)
    g_assert_cmpmem(&a->problem->goal.centre, sizeof(Point), &b->problem->goal.centre,
                    sizeof(Point));
}

static void assert_decodes_to(GBytes *bytes, const GPtrArray *expected) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) plans = exploration_decode("saved", bytes, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpuint(plans->len, ==, expected->len);
  for (guint i = 0; i < plans->len; i++)
    assert_same_plan(plans->pdata[i], expected->pdata[i]);
}

static void assert_refused(GBytes *bytes, const char *cause) {
  g_autoptr(GError) error = NULL;
  g_assert_null(exploration_decode("saved", bytes, NULL, &error));
  g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  g_assert_true(g_str_has_prefix(error->message, "saved: "));
  if (!strstr(error->message, cause))
    g_error("“%s” does not name “%s”", error->message, cause);
}

static GBytes *edit(GBytes *bytes, const char *old, const char *new) {
  GString *text = g_string_new_len(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
  g_assert_cmpuint(g_string_replace(text, old, new, 0), >, 0);
  return g_string_free_to_bytes(text);
}

static void test_random_runs_come_back(void) {
  for (guint32 seed = 0; seed < 10; seed++) {
    g_autoptr(GPtrArray) plans = random_run(seed % 2 ? "hemker" : "hemker-square", 8, seed);
    g_autoptr(GBytes) bytes = encode(plans);
    assert_decodes_to(bytes, plans);
  }
}

static void test_problems_and_imported_meshes_may_alternate(void) {
  g_autoptr(GBytes) text = g_bytes_new_static(SQUARE_PROBLEM, strlen(SQUARE_PROBLEM));
  g_autoptr(GBytes) mesh_file = g_bytes_new_static(SQUARE_MESH, strlen(SQUARE_MESH));
  g_autoptr(Problem) imported = problem_parse("my café.v2.ini", text, mesh_file, NULL);
  GPtrArray *first = start_run(imported);
  g_ptr_array_extend_and_steal(first, random_run("hemker", 2, 0));
  g_ptr_array_extend_and_steal(first, start_run(imported));
  g_autoptr(GPtrArray) plans = first;
  g_autoptr(GBytes) bytes = encode(plans);
  assert_decodes_to(bytes, plans);
}

// The first release passed over $Periodic, and its files must compute what they did.
static void test_format_1_joins_no_edges(void) {
  static const char mesh[] = SQUARE_MESH "$Periodic\n1\n1 2 4\n2\n2 1\n3 4\n$EndPeriodic\n";
  g_autoptr(GBytes) text = g_bytes_new_static(SQUARE_PROBLEM, strlen(SQUARE_PROBLEM));
  g_autoptr(GBytes) mesh_file = g_bytes_new_static(mesh, strlen(mesh));
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) joined = problem_parse("ring.ini", text, mesh_file, &error);
  g_assert_no_error(error);
  g_autoptr(GPtrArray) plans = start_run(joined);
  g_autoptr(GBytes) bytes = encode(plans);
  assert_decodes_to(bytes, plans);

  g_autoptr(GBytes) older = edit(bytes, "format=2\n", "format=1\n");
  g_autoptr(GPtrArray) read = exploration_decode("saved", older, NULL, &error);
  g_assert_no_error(error);
  const Problem *problem = ((Plan *)read->pdata[0])->problem;
  g_assert_cmpstr(problem_get_value(problem, "mesh", "periodic"), ==, "none");
  g_assert_false(coarse_mesh_equal(problem->equation->coarse, joined->equation->coarse));
  g_autoptr(GBytes) again = encode(read);
  assert_decodes_to(again, read);
}

static void test_the_deepest_level_comes_back(void) {
  g_autoptr(Problem) problem = problem_open("hemker", NULL);
  g_autoptr(Mesh) mesh = mesh_new_uniform(problem->equation->coarse, 0, 1);
  for (int level = 0; level < MESH_MAX_LEVEL; level++) {
    g_autofree guint8 *marks = g_new0(guint8, mesh->n_patches);
    marks[mesh->n_patches - 1] = MARK_SPLIT;
    mesh_settle_marks(mesh, marks);
    g_autoptr(Mesh) coarser = mesh;
    mesh = mesh_refine(coarser, marks);
  }
  g_assert_cmpint(mesh->patches[mesh->n_patches - 1].level[0], ==, MESH_MAX_LEVEL);
  g_autoptr(GString) word = g_string_new(NULL), degrees = g_string_new(NULL);
  patch_code_append(word, degrees, mesh);
  g_assert_cmpuint(word->len, ==, patch_code_length(mesh));
  g_autoptr(GBytes) code = g_bytes_new(word->str, word->len);
  g_autoptr(GPtrArray) meshes =
      patch_code_read(mesh->coarse, (PatchCode){.words = code, .degree = 1}, 1, NULL);
  const Mesh *read = meshes->pdata[0];
  g_assert_true(mesh_equal(mesh, read));
}

static void test_later_additions_and_other_editors_do_no_harm(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker-square", 3, 1);
  g_autoptr(GBytes) bytes = encode(plans);
  const char *edits[][2] = {
      {"[loop 2]\n", "[loop 2]\nmethod.colour=blue\nnote=hello\n"},
      {"[end]\n", "[camera]\nzoom=2\n[end]\n"},
      {"\n", "\r\n"},
      {"[anisoscope exploration]", "\xef\xbb\xbf[anisoscope exploration]"},
      {"method.max-memory=0\n", ""},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
    g_autoptr(GBytes) edited = edit(bytes, edits[i][0], edits[i][1]);
    assert_decodes_to(edited, plans);
  }
}

static void test_every_cut_is_refused(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker-square", 12, 2);
  g_autoptr(GBytes) bytes = encode(plans);
  // All but the last line break is needed.
  for (gsize size = g_bytes_get_size(bytes) - 2; size > 40;
       size -= size % 64 || size == 64 ? 1 : 65) {
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(bytes, 0, size);
    assert_refused(cut, "cut off");
  }
}

static void test_damage_is_named(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker-square", 3, 3);
  g_autoptr(GBytes) bytes = encode(plans);
  const char *edits[][3] = {
      {"[anisoscope exploration]", "[problem]", "not an exploration"},
      {"format=1\n", "format=4\n<binary>\n", "format 4"},
      {"loops=3\n", "loops=2000000000\n", "more than"},
      {"loops=3\n", "loops=4\n", "[loop 4]"},
      {"patches=e", "patches=f", "“patches”"},
      {"cells=", "cells=1", "“cells”"},
      {"start-slabs=", "start-slabs=-", "“start-slabs”"},
      {"start-slabs=", "start-slabs=1", "[loop 1]"},
      {"method.degree=", "method.degree=9", "degree"},
      {"\nproblem=", "\nproblem=nonsense\\n", "hemker-square.ini"},
      {"\nname=", "\ntitle=", "“name”"},
      {"\nname=", "\nname=\\q\\\nold-name=", "“name”"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
    g_autoptr(GBytes) edited = edit(bytes, edits[i][0], edits[i][1]);
    assert_refused(edited, edits[i][2]);
  }
}

// Each loop has other meshes, and another number of them.
static GPtrArray *run_with_many_meshes(void) {
  GPtrArray *plans = random_run("hemker-square", 1, 0);
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  static const int counts[] = {3, 3, MESHES_SLAB, 1, 2};
  for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
    const Plan *last = plans->pdata[i];
    Settings settings = last->settings;
    settings.meshes = counts[i];
    Plan *plan = plan_revise(last, last->problem, &settings);
    for (int k = 0; i != 1 && k < MIN(plan->n_epochs, 3); k++) {
      g_autoptr(Mesh) before = plan->epochs[k].mesh;
      plan->epochs[k].mesh = refine_at_random(before, random);
    }
    g_ptr_array_add(plans, plan);
  }
  return plans;
}

static void test_many_meshes(void) {
  g_autoptr(GPtrArray) plans = run_with_many_meshes();
  g_autoptr(GBytes) bytes = encode(plans);
  assert_decodes_to(bytes, plans);
  const char *edits[][3] = {
      {"format=2\n", "format=4\n", "format 4"},
      {"mesh-slabs=20;20;20;", "mesh-slabs=20;20;19;", "“mesh-slabs”"},
      {"mesh-slabs=20;20;20;", "mesh-slabs=20;20;20;1;", "“mesh-slabs”"},
      {"mesh-slabs=20;20;20;", "mesh-slabs=20;0;40;", "“mesh-slabs”"},
      {"mesh-slabs=20;20;20;", "mesh-slabs=", "“mesh-slabs”"},
      {"mesh-slabs=20;20;20;", "mesh-slabs=20;40;", "do not fit"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
    g_autoptr(GBytes) edited = edit(bytes, edits[i][0], edits[i][1]);
    assert_refused(edited, edits[i][2]);
  }
}

static SavedComparison *make_comparison(void) {
  SavedComparison *comparison = saved_comparison_new();
  SavedRun runs[] = {{.plans = random_run("hemker", 2, 5), .pin = 3},
                     {.plans = run_with_many_meshes(), .swept = settings_find("meshes")}};
  g_array_append_vals(comparison->runs, runs, G_N_ELEMENTS(runs));
  comparison->arrangement = (Arrangement){
      .layout = {3, {"mesh", "eta-x", "dual"}}, .runs = {2, 0, 1}, .lead_run = 2, .lead_index = 4};
  comparison->shown = 1;
  comparison->probes = (Probes){2, {{4, 1.0 / 3}, {-2.5, 0}}};
  return comparison;
}

static void test_comparisons_come_back(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker-square", 3, 1);
  g_autoptr(SavedComparison) saved = make_comparison(), read = NULL, none = NULL;
  g_autoptr(GBytes) bytes = exploration_encode((Plan **)plans->pdata, 3, saved, NULL);
  assert_decodes_to(bytes, plans);
  g_ptr_array_unref(exploration_decode("saved", bytes, &read, NULL));
  g_assert_cmpmem(&read->arrangement, sizeof(Arrangement), &saved->arrangement,
                  sizeof(Arrangement));
  g_assert_cmpint(read->shown, ==, 1);
  g_assert_cmpint(read->probes.n, ==, 2);
  g_assert_cmpmem(read->probes.at, 2 * sizeof(Point), saved->probes.at, 2 * sizeof(Point));
  g_assert_cmpuint(read->runs->len, ==, 2);
  for (guint r = 0; r < 2; r++) {
    SavedRun a = g_array_index(read->runs, SavedRun, r),
             b = g_array_index(saved->runs, SavedRun, r);
    g_assert_true(a.pin == b.pin && a.swept == b.swept && a.plans->len == b.plans->len);
    for (guint i = 0; i < a.plans->len; i++)
      assert_same_plan(a.plans->pdata[i], b.plans->pdata[i]);
  }

  g_autoptr(GBytes) older = edit(bytes, "format=2\n", "format=1\n");
  g_ptr_array_unref(exploration_decode("saved", older, &none, NULL));
  g_assert_cmpuint(none->runs->len, ==, 0);
  g_autoptr(GBytes) newer = edit(bytes, "swept=meshes", "swept=colour");
  assert_decodes_to(newer, plans);
}

static void test_damaged_comparisons_are_named(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker-square", 3, 1);
  g_autoptr(SavedComparison) saved = make_comparison();
  g_autoptr(GBytes) bytes = exploration_encode((Plan **)plans->pdata, 3, saved, NULL);
  const char *edits[][3] = {
      {"runs=2", "runs=33", "[end]: “runs”"},
      {"runs=2", "runs=3", "[run 3]: “loops”"},
      {"[run 1]\nloops=2", "[run 1]\nloops=3", "[run 1 loop 3]"},
      {"[run 1]\nloops=2", "[run 1]\nloops=9998", "[run 1]: “loops”"},
      {"pin=3", "pin=-3", "[run 1]: “pin”"},
      {"[run 2 loop 2]\ncells=", "[run 2 loop 2]\ncells=1", "[run 2 loop 2]: “cells”"},
      {"panes=3", "panes=5", "[panes]: “panes”"},
      {"run-3=1", "run-3=3", "[panes]: “run-3”"},
      {"view-2=eta-x", "view-2=<b>", "[panes]: “view-2”"},
      {"view-2=eta-x", "view-2=a-view-with-a-name-that-is-too-long", "[panes]: “view-2”"},
      {"\nloop=2", "\nloop=4", "[panes]: “loop”"},
      {"\nx=-2.5", "\nx=nan", "[probe 2]: “x”"},
      {"\nx=-2.5\ny=0", "\nx=-2.5", "[probe 2]: “y”"},
      {"lead-run=2", "lead-run=3", "[panes]: “lead-run”"},
      {"lead-run=2", "lead-run=1", "[panes]: “lead-loop”"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
    g_autoptr(GBytes) edited = edit(bytes, edits[i][0], edits[i][1]);
    assert_refused(edited, edits[i][2]);
  }
}

// Before the keys there was one mesh and one degree, whatever the defaults are now.
static void test_a_missing_key_means_what_it_meant(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker-square", 2, 1);
  g_autoptr(GBytes) bytes = encode(plans);
  g_autoptr(GBytes) edited = edit(bytes, "method.meshes=1\n", "");
  g_autoptr(GBytes) oldest = edit(edited, "method.degrees=fixed\n", "");
  assert_decodes_to(oldest, plans);
}

static GBytes *with_packed(GBytes *bytes, const char *key, const char *code) {
  g_autoptr(GBytes) packed = compression_deflate(code, strlen(code), 1);
  g_autofree char *text = g_base64_encode(g_bytes_get_data(packed, NULL), g_bytes_get_size(packed));
  g_autofree char *start = g_strconcat("\n", key, "=", NULL);
  g_autofree char *lines = g_strconcat(start, text, "\nold=", NULL);
  return edit(bytes, start, lines);
}

// The same patches with random degrees.
static Plan *with_degrees(const Plan *plan, Estimator estimator, GRand *random) {
  Settings settings = plan->settings;
  settings.degrees = DEGREES_ADAPTIVE;
  settings.estimator = estimator;
  Plan *result = plan_revise(plan, plan->problem, &settings);
  for (int k = 0; settings_adapt_degrees(&settings) && k < result->n_epochs; k++) {
    g_autoptr(Mesh) mesh = result->epochs[k].mesh;
    g_autofree Patch *patches = g_memdup2(mesh->patches, mesh->n_patches * sizeof *patches);
    for (int i = 0; i < 2 * mesh->n_patches; i++)
      patches[i / 2].degree[i % 2] = g_rand_int_range(random, 1, MAX_DEGREE + 1);
    result->epochs[k].mesh = mesh_new_from_patches(mesh->coarse, mesh->n_patches, patches, NULL);
  }
  return result;
}

static void assert_format(GBytes *bytes, char format) {
  const char *text = g_bytes_get_data(bytes, NULL);
  g_assert_cmpint(text[strlen("[anisoscope exploration]\nformat=")], ==, format);
}

static void test_degrees_come_back(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  g_autoptr(GPtrArray) fixed = run_with_many_meshes();
  g_autoptr(GPtrArray) plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  for (guint i = 0; i < fixed->len; i++) {
    for (int twice = 0; twice < 2; twice++)
      g_ptr_array_add(plans, with_degrees(fixed->pdata[i], ESTIMATOR_ENRICHED, random));
    g_ptr_array_add(plans, plan_ref(plans->pdata[plans->len - 1]));
    g_ptr_array_add(plans, plan_ref(fixed->pdata[i]));
  }
  g_autoptr(GBytes) bytes = encode(plans);
  assert_format(bytes, '3');
  assert_decodes_to(bytes, plans);

  g_autoptr(SavedComparison) comparison = saved_comparison_new();
  SavedRun pinned = {.plans = g_ptr_array_ref(plans), .pin = 1};
  g_array_append_val(comparison->runs, pinned);
  g_autoptr(GBytes) compared = exploration_encode((Plan **)fixed->pdata, 1, comparison, NULL);
  assert_format(compared, '3');

  g_autoptr(Plan) idle = with_degrees(fixed->pdata[0], ESTIMATOR_PAPER, random);
  g_autoptr(GBytes) old = exploration_encode(&idle, 1, NULL, NULL);
  assert_format(old, '1');
}

static void test_bad_degrees_are_refused(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  g_autoptr(GPtrArray) plans = random_run("hemker", 1, 0);
  g_autoptr(Plan) plan = with_degrees(plans->pdata[0], ESTIMATOR_ENRICHED, random);
  g_autoptr(GBytes) bytes = exploration_encode(&plan, 1, NULL, NULL);
  int n = 2 * plan_final_mesh(plan)->n_patches;
  const int cases[][2] = {{0, '2'}, {n - 1, '2'}, {n + 1, '2'}, {n, '0'}, {n, '9'}, {n, -3}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *digits = g_strnfill(cases[i][0], (char)cases[i][1]);
    g_autoptr(GBytes) edited = with_packed(bytes, "degrees", digits);
    assert_refused(edited, "[loop 1]: “degrees”");
  }
  g_autoptr(GBytes) garbled = edit(bytes, "\ndegrees=e", "\ndegrees=f");
  assert_refused(garbled, "“degrees”");
}

// Older files change the degree without storing the mesh again.
static void test_loops_share_a_mesh_of_another_degree(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker", 1, 0);
  g_autoptr(GBytes) bytes = encode(plans);
  int n_cells = plan_final_mesh(plans->pdata[0])->n_cells;
  g_autofree char *more = g_strdup_printf(
      "[loop 2]\ncells=%d\nmethod.degree=4\n[loop 3]\ncells=%d\n[end]\nloops=3", n_cells, n_cells);
  g_autoptr(GBytes) longer = edit(bytes, "[end]\nloops=1", more);
  g_autoptr(GPtrArray) read = exploration_decode("saved", longer, NULL, NULL);
  g_assert_true(plan_meshes_equal(read->pdata[0], plans->pdata[0]));
  g_assert_cmpint(plan_final_mesh(read->pdata[1])->least_degree, ==, 4);
  g_assert_true(plan_final_mesh(read->pdata[1]) == plan_final_mesh(read->pdata[2]));
}

static void test_bad_patches_and_bombs_are_refused(void) {
  g_autoptr(GPtrArray) plans = random_run("hemker", 1, 0);
  g_autoptr(GBytes) bytes = encode(plans);
  g_autofree char *too_deep = g_strnfill(100000, 'x'), *bomb = g_strnfill(40 << 20, '.');
  const char *cases[][2] = {
      {".", "do not fit"},      {"...........", "do not fit"}, {".........z", "do not fit"},
      {too_deep, "do not fit"}, {bomb, "too large"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) edited = with_packed(bytes, "patches", cases[i][0]);
    assert_refused(edited, cases[i][1]);
  }
}

static void test_a_png_carries_it(void) {
  gsize size;
  guint8 *pixel = g_base64_decode(ONE_PIXEL, &size);
  g_autoptr(GBytes) plain = g_bytes_new_take(pixel, size);
  assert_refused(plain, "carries no exploration");
  g_autoptr(GPtrArray) plans = random_run("hemker", 4, 4);
  g_autoptr(GBytes) png =
      exploration_embed_in_png(plain, (Plan *const *)plans->pdata, plans->len, NULL, NULL);
  assert_decodes_to(png, plans);
  g_autoptr(GBytes) cut = g_bytes_new_from_bytes(png, 0, g_bytes_get_size(png) / 2);
  assert_refused(cut, "carries no exploration");
  g_autoptr(GBytes) garbled = png_chunk_add(plain, "anSc", plain);
  assert_refused(garbled, "damaged");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/exploration/random-runs", test_random_runs_come_back);
  g_test_add_func("/exploration/imported-mesh", test_problems_and_imported_meshes_may_alternate);
  g_test_add_func("/exploration/periodic", test_format_1_joins_no_edges);
  g_test_add_func("/exploration/deepest-level", test_the_deepest_level_comes_back);
  g_test_add_func("/exploration/additions", test_later_additions_and_other_editors_do_no_harm);
  g_test_add_func("/exploration/cut-off", test_every_cut_is_refused);
  g_test_add_func("/exploration/damage", test_damage_is_named);
  g_test_add_func("/exploration/bad-patches", test_bad_patches_and_bombs_are_refused);
  g_test_add_func("/exploration/degrees", test_degrees_come_back);
  g_test_add_func("/exploration/bad-degrees", test_bad_degrees_are_refused);
  g_test_add_func("/exploration/shared-mesh", test_loops_share_a_mesh_of_another_degree);
  g_test_add_func("/exploration/png", test_a_png_carries_it);
  g_test_add_func("/exploration/many-meshes", test_many_meshes);
  g_test_add_func("/exploration/comparisons", test_comparisons_come_back);
  g_test_add_func("/exploration/damaged-comparisons", test_damaged_comparisons_are_named);
  g_test_add_func("/exploration/a-missing-key", test_a_missing_key_means_what_it_meant);
  return g_test_run();
}
