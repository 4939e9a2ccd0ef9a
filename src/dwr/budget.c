#include "budget.h"

#include "model.h"
#include "process.h"

#include <math.h>
#include <unistd.h>

#define MIB ((gsize)1 << 20)

// The number that a file starts with; G_MAXSIZE if there is none, as for "max".
static gsize read_number(const char *path) {
  g_autofree char *text = NULL;
  if (!g_file_get_contents(path, &text, NULL, NULL) || !g_ascii_isdigit(text[0]))
    return G_MAXSIZE;
  return g_ascii_strtoull(text, NULL, 10);
}

// The tightest limit from a cgroup up to its root.
static gsize limit_along(const char *root, const char *group, const char *file) {
  g_autofree char *path = g_build_filename(root, group, file, NULL);
  g_autofree char *parent = g_path_get_dirname(group);
  gsize own = read_number(path);
  gsize above = g_str_equal(parent, group) ? G_MAXSIZE : limit_along(root, parent, file);
  return MIN(own, above);
}

static gsize cgroup_bytes(void) {
  g_autofree char *text = NULL;
  if (!g_file_get_contents("/proc/self/cgroup", &text, NULL, NULL))
    return G_MAXSIZE;
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  gsize least = G_MAXSIZE;
  for (char **line = lines; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
    gsize limit = G_MAXSIZE;
    if (g_strv_length(fields) == 3 && fields[1][0] == '\0')
      limit = limit_along("/sys/fs/cgroup", fields[2], "memory.max");
    else if (g_strv_length(fields) == 3 && strstr(fields[1], "memory"))
      limit = limit_along("/sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes");
    least = MIN(least, limit);
  }
  return least;
}

gsize budget_bytes(const Settings *settings) {
  gsize physical = (gsize)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE), cgroup = cgroup_bytes();
  gsize wanted = settings->max_memory > 0 ? settings->max_memory * MIB : MIN(physical, cgroup) / 2;
  gsize possible = process_free_address_space();
  return MIN(wanted, possible);
}

// A sweep holds the factors of a step size from its first slab to its last.
static int count_factors_held(const TimeGrid *times) {
  int last[TIME_GRID_MAX_LEVEL + 1] = {0}, most = 0;
  for (int slab = 0; slab < times->n_slabs; slab++)
    last[times->levels[slab]] = slab;
  guint32 held = 0;
  for (int slab = 0; slab < times->n_slabs; slab++) {
    held |= 1u << times->levels[slab];
    most = MAX(most, __builtin_popcount(held));
    if (last[times->levels[slab]] == slab)
      held &= ~(1u << times->levels[slab]);
  }
  return most;
}

// The numbers that a stepper holds, per cell.
static double stepper_numbers(const Plan *plan, Scheme scheme) {
  const Equation *equation = plan->problem->equation;
  bool stationary = equation_is_stationary(equation), steady = equation_is_steady(equation);
  int degree = plan->settings.degree * (scheme.modes == MODES_ALL ? 2 : 1);
  int n_points = stationary ? 1 : scheme.time_degree + 1;
  double matrices = pow(degree + 1, 4) * (stationary ? 1 : 2) * (steady ? 1 : n_points);
  // Blocks of two and perhaps one of one, or else one of all.
  double coupling = steady ? 2 * n_points - n_points % 2 : n_points * n_points;
  double interior = pow(degree - 1, 2) * (pow(degree - 1, 2) + 8 * degree);
  // Nested dissection fills in like n·log n. The constant is fitted, with room for the skeleton.
  double edges = 4 * degree * degree * log2(plan->mesh->n_cells);
  int n_factors = steady ? count_factors_held(plan->times) : 1;
  return matrices + coupling * ((interior + edges) * n_factors + edges / 2);
}

gsize budget_forecast(const Plan *plan) {
  const Settings *settings = &plan->settings;
  double p = settings->degree, n_low = pow(p + 1, 2), n_all = pow(2 * p + 1, 2);
  double solution = p * p * plan_count_time(plan);
  double n_matrices = equation_is_stationary(plan->problem->equation) ? 1 : 2;
  bool paper = settings->estimator == ESTIMATOR_PAPER;
  double estimator = n_low * (n_matrices * (n_low + (paper ? 2 * n_all : 0)) + n_all);
  double vectors = (30 + 4 * settings->time_degree) * n_all;
  double per_cell = solution + estimator + vectors +
                    stepper_numbers(plan, model_primal_scheme(settings)) +
                    stepper_numbers(plan, model_dual_scheme(settings));
  return (gsize)fmin(per_cell * plan->mesh->n_cells * sizeof(double), 0x1p62);
}
