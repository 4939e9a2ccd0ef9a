#include "budget.h"

#include "blas.h"
#include "discrete-problem.h"
#include "errors.h"
#include "indicators.h"
#include "machine.h"

#include <glib/gi18n-lib.h>
#include <malloc.h>
#include <math.h>

#define MIB 0x1p20
#define BYTES_PER_CELL 150   // in the mesh, the space and the transfer
#define BYTES_PER_EPOCH 32e3 // however small its mesh
// Slots and unknowns are counted in int, for all points of a slab at once.
#define MAX_SLOTS ((double)G_MAXINT / MAX_TIME_POINTS)

// What may still be allocated under ulimit -v. An eighth is held back for OpenBLAS's buffers.
static gsize free_address_space(void) {
  bool has_blas_buffer = blas_prepare();
  gsize unmapped = machine_unmapped_bytes();
  if (unmapped == G_MAXSIZE)
    return unmapped;
  return has_blas_buffer ? (unmapped + mallinfo2().fordblks) / 8 * 7 : 0;
}

int budget_threads(int wanted) {
  blas_prepare();
  gsize unmapped = machine_unmapped_bytes();
  int threads = wanted > 0 ? wanted : machine_count_processors();
  if (unmapped == G_MAXSIZE)
    return threads;
  return (int)MIN((gsize)threads, 1 + unmapped / 8 / (2 * BLAS_BUFFER_BYTES));
}

gsize budget_bytes(const Settings *settings) {
  guint64 wanted =
      settings->max_memory > 0 ? (guint64)settings->max_memory << 20 : machine_memory() / 2;
  gsize possible = free_address_space();
  return MIN(wanted, possible);
}

// A sweep holds the factors of a step size from its first slab to its last.
static int count_factors_held(const TimeGrid *times, const Epoch *epoch) {
  int last[TIME_GRID_MAX_LEVEL + 1] = {0}, most = 0;
  for (int slab = epoch->first_slab; slab <= epoch_last_slab(epoch); slab++)
    last[times->levels[slab]] = slab;
  guint32 held = 0;
  for (int slab = epoch->first_slab; slab <= epoch_last_slab(epoch); slab++) {
    held |= 1u << times->levels[slab];
    most = MAX(most, __builtin_popcount(held));
    if (last[times->levels[slab]] == slab)
      held &= ~(1u << times->levels[slab]);
  }
  return most;
}

// Sums over the cells of a mesh, by Modes, of what their degrees p and q make.
typedef struct {
  double modes[2];       // (p + 1)(q + 1)
  double products[2][2]; // of two of those
  double unknowns[2];    // p·q
  double interior[2];    // the factors of the cell's own front
  double edges[2];       // (p + q)², for the fronts above
} MeshSizes;

static MeshSizes measure_mesh(const Mesh *mesh, Family family) {
  MeshSizes sizes = {0};
  for (const Patch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++) {
    double n[2];
    for (Modes modes = MODES_LOW; modes <= MODES_ALL; modes++) {
      double p = line_basis(family, patch->degree[0])->n_modes[modes] - 1;
      double q = line_basis(family, patch->degree[1])->n_modes[modes] - 1;
      n[modes] = (p + 1) * (q + 1);
      sizes.modes[modes] += 4 * n[modes];
      sizes.unknowns[modes] += 4 * p * q;
      sizes.interior[modes] += 4 * (p - 1) * (q - 1) * ((p - 1) * (q - 1) + 4 * (p + q));
      sizes.edges[modes] += 4 * (p + q) * (p + q);
    }
    for (int k = 0; k < 4; k++)
      sizes.products[k / 2][k % 2] += 4 * n[k / 2] * n[k % 2];
  }
  return sizes;
}

static double stepper_bytes(const Plan *plan, const Epoch *epoch, const MeshSizes *sizes,
                            Scheme scheme) {
  const Equation *equation = plan->problem->equation;
  bool stationary = equation_is_stationary(equation), autonomous = equation_is_autonomous(equation);
  int n_points = stationary ? 1 : scheme.time_degree + 1;
  double matrices = sizes->products[scheme.modes][scheme.modes] * (stationary ? 1 : 2) *
                    (autonomous ? 1 : n_points + 1);
  // Nested dissection fills in like n·log n. The constant is fitted, with room for the skeleton.
  double edges = sizes->edges[scheme.modes] * log2(epoch->mesh->n_cells);
  // Varying coefficients may need the factors of all points in time coupled, as well.
  int n_factors = autonomous ? count_factors_held(plan->times, epoch) : 1 + n_points;
  return sizeof(double) *
         (matrices + n_points * ((sizes->interior[scheme.modes] + edges) * n_factors + edges / 2));
}

// What an epoch holds while a sweep is at it.
static double working_bytes(const Plan *plan, const Epoch *epoch, const MeshSizes *sizes) {
  const Settings *settings = &plan->settings;
  bool stationary = equation_is_stationary(plan->problem->equation);
  int n_points = stationary ? 1 : settings->time_degree + 2;
  double n_matrices =
      (stationary ? 1 : 2) * (equation_is_autonomous(plan->problem->equation) ? 1 : n_points);
  bool paper = settings->estimator == ESTIMATOR_PAPER;
  const double *of_low = sizes->products[MODES_LOW];
  double estimator =
      n_matrices * (of_low[MODES_LOW] + (paper ? 2 * of_low[MODES_ALL] : 0)) + of_low[MODES_ALL];
  double vectors = (20 + 8 * n_points) * sizes->modes[MODES_ALL];
  return sizeof(double) * (estimator + vectors) +
         stepper_bytes(plan, epoch, sizes, primal_scheme(settings)) +
         stepper_bytes(plan, epoch, sizes, dual_scheme(settings));
}

// What an epoch holds throughout: u, its space and transfer, its indicators and one snapshot.
static double lasting_bytes(const Plan *plan, const Epoch *epoch, const MeshSizes *sizes) {
  double n_vectors = (double)plan_count_time(plan) / plan->times->n_slabs * epoch->n_slabs + 1;
  bool may_split = plan->settings.meshes == MESHES_AUTO && epoch->n_slabs > 1;
  int n_indicators = 2 + (may_split ? MIN(epoch->n_slabs, MAX_EPOCH_PARTS) : 0);
  return sizeof(double) * (sizes->unknowns[MODES_LOW] * n_vectors + 2.5 * sizes->modes[MODES_ALL]) +
         (double)(n_indicators * sizeof(CellIndicator) + BYTES_PER_CELL) * epoch->mesh->n_cells +
         BYTES_PER_EPOCH;
}

static gsize to_size(double bytes) {
  return (gsize)fmin(bytes, (double)(G_MAXSIZE / 4));
}

gsize budget_forecast(const Plan *plan) {
  double lasting = 0, working = 0, before = 0;
  for (const Epoch *epoch = plan->epochs; epoch < plan->epochs + plan->n_epochs; epoch++) {
    // One epoch is made ready beside another.
    MeshSizes sizes = measure_mesh(epoch->mesh, plan_family(plan));
    double own = working_bytes(plan, epoch, &sizes);
    working = fmax(working, before + own);
    before = own;
    lasting += lasting_bytes(plan, epoch, &sizes);
  }
  return to_size(lasting + working);
}

gsize budget_dual_factors(const Plan *plan) {
  double bytes = 0;
  for (const Epoch *epoch = plan->epochs; epoch < plan->epochs + plan->n_epochs; epoch++) {
    MeshSizes sizes = measure_mesh(epoch->mesh, plan_family(plan));
    bytes += stepper_bytes(plan, epoch, &sizes, dual_scheme(&plan->settings));
  }
  return to_size(bytes);
}

static bool check_unknowns(const Plan *plan, GError **error) {
  const Settings *settings = &plan->settings;
  int n_space = plan_count_space(plan);
  int max_dofs = settings->max_dofs > 0 ? settings->max_dofs : G_MAXINT;
  double n_slots = measure_mesh(plan_largest_mesh(plan), plan_family(plan)).modes[MODES_ALL];
  max_dofs = (int)fmin(max_dofs, n_space * (MAX_SLOTS / n_slots));
  if (n_space <= max_dofs)
    return true;
  g_set_error(error, ANI_ERROR, ANI_ERROR_BUDGET,
              _("The next loop would have %d unknowns in space, over the budget of %d (max-dofs)."),
              n_space, max_dofs);
  return false;
}

static bool check_meshes(const Plan *plan, GError **error) {
  if (plan->n_epochs <= MAX_MESHES)
    return true;
  g_set_error(error, ANI_ERROR, ANI_ERROR_BUDGET,
              _("The next loop would have %d meshes, over the limit of %d (meshes)."),
              plan->n_epochs, MAX_MESHES);
  return false;
}

static bool check_memory(const Plan *plan, gsize bytes_in_use, GError **error) {
  gsize needed = budget_forecast(plan) + bytes_in_use, budget = budget_bytes(&plan->settings);
  if (needed <= budget)
    return true;
  double mebibytes = ceil((double)needed / MIB), most = floor((double)budget / MIB);
  const char *limit = needed > free_address_space() ? "ulimit -v" : "max-memory";
  if (plan->n_epochs > 1)
    g_set_error(error, ANI_ERROR, ANI_ERROR_BUDGET,
                _("The next loop, with %d meshes, would need about %.0f MiB of memory, over the "
                  "budget of %.0f MiB (%s)."),
                plan->n_epochs, mebibytes, most, limit);
  else
    g_set_error(
        error, ANI_ERROR, ANI_ERROR_BUDGET,
        _("The next loop would need about %.0f MiB of memory, over the budget of %.0f MiB (%s)."),
        mebibytes, most, limit);
  return false;
}

bool budget_check(const Plan *plan, gsize bytes_in_use, GError **error) {
  return check_unknowns(plan, error) && check_meshes(plan, error) &&
         check_memory(plan, bytes_in_use, error);
}
