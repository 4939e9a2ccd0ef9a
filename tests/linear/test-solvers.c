#include "factor.h"
#include "gmres.h"
#include "random-numbers.h"

#include <complex.h>

enum {
  N_ELEMENTS = 60,
  PER_ELEMENT = 7,
  N_UNKNOWNS = 3 * N_ELEMENTS + 12,
  PER_MATRIX = 2 * PER_ELEMENT * PER_ELEMENT,
};

// A band of random elements that overlap, with some entries left out.
typedef struct {
  Scalar scalar;
  int starts[N_ELEMENTS + 1], unknowns[N_ELEMENTS * PER_ELEMENT];
  double *entries;
} Sample;

static double complex entry_of(const Sample *sample, int element, int j, int i) {
  const double *entry = sample->entries + element * PER_MATRIX + 2 * (j * PER_ELEMENT + i);
  return entry[0] + 6 * (i == j) + (sample->scalar == SCALAR_COMPLEX ? I * entry[1] : 0);
}

static void fill(int element, const int *places, int order, double *w, const void *data) {
  const Sample *sample = data;
  for (int j = 0; j < PER_ELEMENT; j++) {
    for (int i = 0; i < PER_ELEMENT; i++) {
      double complex entry = entry_of(sample, element, j, i);
      if (places[j] >= 0 && places[i] >= 0)
        memcpy(w + sample->scalar * (places[j] * order + places[i]), &entry,
               sample->scalar * sizeof(double));
    }
  }
}

static int add_subtree(GRand *random, GArray *nodes, int first, int n) {
  ElementNode node = {.element = first};
  int wanted = g_rand_int_range(random, 2, MAX_CHILDREN + 1);
  node.n_children = n == 1 ? 0 : MIN(n, wanted);
  for (int k = 0; k < node.n_children; k++) {
    int begin = n * k / node.n_children, end = n * (k + 1) / node.n_children;
    node.children[k] = add_subtree(random, nodes, first + begin, end - begin);
  }
  g_array_append_val(nodes, node);
  return (int)nodes->len - 1;
}

// K·x, with the identity for the unknowns that are in no element.
static double *multiply(const Sample *sample, const double *x) {
  double complex sums[N_UNKNOWNS] = {0};
  bool used[N_UNKNOWNS] = {false};
  for (int k = 0; k < N_ELEMENTS * PER_ELEMENT; k++) {
    int element = k / PER_ELEMENT, column = sample->unknowns[k];
    for (int i = 0; column >= 0 && i < PER_ELEMENT; i++) {
      int row = sample->unknowns[element * PER_ELEMENT + i];
      double complex value =
          sample->scalar == SCALAR_REAL ? x[column] : x[2 * column] + I * x[2 * column + 1];
      used[column] = true;
      if (row >= 0)
        sums[row] += entry_of(sample, element, k % PER_ELEMENT, i) * value;
    }
  }
  double *product = g_memdup2(x, sizeof(double) * sample->scalar * N_UNKNOWNS);
  for (int row = 0; row < N_UNKNOWNS; row++)
    if (used[row])
      memcpy(product + sample->scalar * row, &sums[row], sample->scalar * sizeof(double));
  return product;
}

static void test_direct_solver(void) {
  static const int cluster_sizes[] = {0, 1, 9, N_ELEMENTS};
  for (int seed = 0; seed < 24; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree double *entries = random_vector(random, (size_t)N_ELEMENTS * PER_MATRIX);
    Sample sample = {.scalar = seed % 2 ? SCALAR_COMPLEX : SCALAR_REAL, .entries = entries};
    for (int k = 0; k < N_ELEMENTS * PER_ELEMENT; k++) {
      int element = k / PER_ELEMENT;
      sample.starts[element + 1] = k + 1;
      sample.unknowns[k] = g_rand_int_range(random, 0, 9) ? 3 * element + k % PER_ELEMENT : -1;
    }
    g_autoptr(GArray) nodes = g_array_new(false, false, sizeof(ElementNode));
    add_subtree(random, nodes, 0, N_ELEMENTS);
    Elements elements = {N_UNKNOWNS, sample.starts, sample.unknowns, (int)nodes->len,
                         (ElementNode *)nodes->data};
    int max_cluster = cluster_sizes[seed / 2 % 4];
    g_autoptr(Elimination) elimination = elimination_new(&elements, max_cluster);
    g_assert_true((elimination->fronts->storage > 0) == (max_cluster > 0));

    Context context = {0};
    g_autoptr(Factor) factor =
        factor_new(&context, elimination, (ElementMatrices){sample.scalar, fill, &sample});
    g_autofree double *x = random_vector(random, (size_t)sample.scalar * N_UNKNOWNS);
    g_autofree double *side = multiply(&sample, x);
    factor_solve(factor, side);
    for (int k = 0; k < (int)sample.scalar * N_UNKNOWNS; k++)
      g_assert_cmpfloat_with_epsilon(side[k], x[k], 1e-12);
  }
}

// The identity's share is `*data`, and the rest a cyclic shift, for which GMRES needs all n steps.
static void multiply_shift(const double *x, double *y, void *data) {
  for (int k = 0; k < N_UNKNOWNS; k++)
    y[k] = *(double *)data * x[k] + x[(k + 1) % N_UNKNOWNS];
}

static void test_gmres(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree double *x = random_vector(random, N_UNKNOWNS);
  Context context = {0};
  double side[N_UNKNOWNS], diagonal = 4;
  LinearMap map = {N_UNKNOWNS, multiply_shift, &diagonal};
  static const double sizes[] = {1, 1e-200, 0};
  for (size_t size = 0; size < G_N_ELEMENTS(sizes); size++) {
    multiply_shift(x, side, &diagonal);
    dense_combine(N_UNKNOWNS, 1, &sizes[size], side, 0, side);
    g_assert_true(gmres_solve(&context, map, 1e-12, side));
    for (int k = 0; k < N_UNKNOWNS; k++)
      g_assert_cmpfloat(ABS(side[k] - sizes[size] * x[k]), <=, 1e-10 * sizes[size]);
  }
  diagonal = 0;
  memcpy(side, x, sizeof side);
  g_assert_false(gmres_solve(&context, map, 1e-12, side));
  g_assert_cmpmem(side, sizeof side, x, sizeof side);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/solvers/direct", test_direct_solver);
  g_test_add_func("/solvers/gmres", test_gmres);
  return g_test_run();
}
