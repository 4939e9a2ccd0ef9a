#include "fuzz-target.h"

#include "exploration.h"
#include "problem-checks.h"
#include "refine.h"
#include "sample-meshes.h"

const char fuzz_words[] =
    "\n \\n \\ = -1 0 1000000 2147483647 \n[loop\t2]\n \n[end]\n \nloops= "
    "\npatches= \nslabs= \nstart-slabs= \ncells= \nmesh-file= \nproblem= "
    "\nname= \nmethod.degree= \nformat= \nruns= \n[run\t1]\n \npin= \nswept= "
    "\n[panes]\n \npanes= \nrun-1= \nview-1= \nloop= \nlead-run= \nlead-loop= "
    "\ndegrees= \nmethod.degrees= adaptive fixed \nmethod.max-degree= \nmethod.estimator= paper";
const int fuzz_rounds = 2000;

// Takes over the problem. Gives two loops, the second with one patch and one slab split, and a
// degree raised if they are adaptive.
static GPtrArray *make_plans(Problem *problem, Degrees degrees) {
  Settings settings = settings_default();
  settings.degrees = degrees;
  settings.slabs = settings.meshes = 2;
  Plan *first = plan_new_first(problem, &settings);
  g_autofree guint8 *marks = g_new0(guint8, plan_final_mesh(first)->n_patches);
  marks[0] = MARK_SPLIT_X | MARK_RAISE_Y;
  mesh_settle_marks(plan_final_mesh(first), marks);
  g_autoptr(Mesh) mesh = mesh_refine(plan_final_mesh(first), marks);
  g_autoptr(TimeGrid) times = time_grid_refine(first->times, (const guint8[]){1, 0});
  GPtrArray *plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  g_ptr_array_add(plans, first);
  g_ptr_array_add(plans, plan_new(problem, &settings, mesh, times));
  problem_unref(problem);
  return plans;
}

static SavedComparison *make_comparison(GPtrArray *pinned, GPtrArray *swept) {
  SavedComparison *comparison = saved_comparison_new();
  SavedRun runs[] = {{.plans = g_ptr_array_ref(pinned), .pin = 1},
                     {.plans = g_ptr_array_ref(swept), .swept = settings_find("degree")}};
  g_array_append_vals(comparison->runs, runs, G_N_ELEMENTS(runs));
  comparison->arrangement = (Arrangement){
      .layout = {2, {"mesh", "dual"}}, .runs = {0, 2}, .lead_run = 2, .lead_index = 1};
  comparison->shown = 0;
  comparison->probes = (Probes){1, {{0.5, 0.25}}};
  return comparison;
}

static GBytes *encode(const GPtrArray *plans, const SavedComparison *comparison) {
  g_autoptr(GError) error = NULL;
  GBytes *bytes = exploration_encode((Plan **)plans->pdata, plans->len, comparison, &error);
  g_assert_no_error(error);
  return bytes;
}

GPtrArray *fuzz_make_seeds(void) {
  g_autoptr(GPtrArray) meshes = make_meshes(
      ring_geometry, (const char *[]){"Transfinite Curve{:} = 2; Transfinite Surface{1};", NULL});
  g_autoptr(GPtrArray) grid = make_plans(
      parse_problem("[problem]\ndiffusion=1\nend-time=1\n[mesh]\nx=0;1;2\ny=0;1\nrefine=1", NULL),
      DEGREES_ADAPTIVE);
  g_autoptr(GPtrArray) imported = make_plans(
      parse_problem("[problem]\ndiffusion=1\nexact=x\n[mesh]\nfile=a.msh", meshes->pdata[0]),
      DEGREES_FIXED);
  const char empty_png[] = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1\1\0\0\0\0\x37\x6e\xf9\x24"
                           "\0\0\0\0IEND\xae\x42\x60\x82";
  g_autoptr(GBytes) png = g_bytes_new(empty_png, sizeof empty_png - 1);
  GPtrArray *seeds = fuzz_seeds_new();
  g_ptr_array_add(seeds, encode(grid, NULL));
  g_ptr_array_add(seeds, encode(imported, NULL));
  g_autoptr(SavedComparison) comparison = make_comparison(imported, grid);
  g_ptr_array_add(seeds, encode(grid, comparison));
  g_ptr_array_add(seeds,
                  exploration_embed_in_png(png, (Plan **)grid->pdata, grid->len, NULL, NULL));
  return seeds;
}

static void assert_same_plans(const GPtrArray *plans, const GPtrArray *twins) {
  g_assert_cmpuint(twins->len, ==, plans->len);
  for (guint i = 0; i < plans->len; i++) {
    const Plan *plan = plans->pdata[i], *twin = twins->pdata[i];
    assert_same_problem(plan->problem, twin->problem);
    g_assert_true(plan_meshes_equal(plan, twin));
  }
}

static void assert_same_comparison(const SavedComparison *a, const SavedComparison *b) {
  g_assert_cmpmem(&a->arrangement, sizeof(Arrangement), &b->arrangement, sizeof(Arrangement));
  g_assert_cmpint(a->shown, ==, b->shown);
  g_assert_cmpint(a->probes.n, ==, b->probes.n);
  for (int i = 0; i < a->probes.n; i++)
    g_assert_true(a->probes.at[i].x == b->probes.at[i].x && a->probes.at[i].y == b->probes.at[i].y);
  g_assert_cmpuint(a->runs->len, ==, b->runs->len);
  for (guint r = 0; r < a->runs->len; r++) {
    SavedRun run = g_array_index(a->runs, SavedRun, r), twin = g_array_index(b->runs, SavedRun, r);
    g_assert_true(run.pin == twin.pin && run.swept == twin.swept);
    assert_same_plans(run.plans, twin.plans);
  }
}

// What is accepted must survive being saved and opened again.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(SavedComparison) comparison = NULL, twin = NULL;
  g_autoptr(GPtrArray) plans = exploration_decode("fuzz", bytes, &comparison, &error);
  if (!plans) {
    assert_input_error(error, "fuzz*");
    return 0;
  }
  g_autoptr(GBytes) saved = encode(plans, comparison);
  g_autoptr(GPtrArray) twins = exploration_decode("saved", saved, &twin, &error);
  g_assert_no_error(error);
  assert_same_plans(plans, twins);
  assert_same_comparison(comparison, twin);
  return 0;
}
