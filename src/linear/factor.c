// Eliminates the fronts, in the notation of factor-private.h, and factors what they leave.
#include "factor-private.h"

#include "blas.h"

#include <math.h>

// Round-off in the Schur complement grows with the multipliers in `push`.
#define MAX_MULTIPLIER 1e4

typedef struct {
  Factor *factor;
  ElementMatrices matrices;
  double *complements; // of the clusters
  atomic_bool unstable;
} Factorization;

// Room for the work on any one front of a cluster.
typedef struct {
  int *swaps;
  double *expanded;
} Scratch;

// Adds the W_OO of a child, whose matrix is `child_w`, at its `places` in the parent's W.
INLINE void extend_add(Scalar scalar, const Front *child, const double *child_w, const int *places,
                       int order, double *w) {
  size_t child_order = child->n_inner + child->n_outer;
  for (int j = 0; j < child->n_outer; j++) {
    const double *from = child_w + scalar * ((child->n_inner + j) * child_order + child->n_inner);
    double *row = w + scalar * (size_t)places[j] * order;
#pragma GCC unroll 4
    for (int i = 0; i < child->n_outer; i++) {
      if (scalar == SCALAR_REAL)
        row[places[i]] += from[i];
      else
        ((Pair *)row)[places[i]] += ((const Pair *)from)[i];
    }
  }
}

INLINE bool has_small_entries(size_t n, const double *entries) {
  double n_large = 0;
#pragma omp simd reduction(+ : n_large)
  for (size_t k = 0; k < n; k++)
    n_large += fabs(entries[k]) <= MAX_MULTIPLIER ? 0 : 1;
  return n_large == 0;
}

// C += factor·A·B, with C of m×n and B of k×n. All strides count doubles.
static void multiply_add(Scalar scalar, int m, int n, int k, double factor, Strided a,
                         const double *b, int b_stride, double *c, int c_stride, double *expanded) {
  if (scalar == SCALAR_REAL) {
    dense_multiply_add(m, n, k, factor, a, b, b_stride, c, c_stride);
  } else {
    dense_expand_complex(k, n, b, b_stride, expanded);
    dense_multiply_add(m, 2 * n, 2 * k, factor, a, expanded, 2 * n, c, c_stride);
  }
}

// Stores the front's factors, and leaves its Schur complement in the place of W_OO.
INLINE bool eliminate(const Factor *self, Scalar scalar, const Front *front, double *w,
                      Scratch scratch) {
  int n_inner = front->n_inner, n_outer = front->n_outer;
  int inner = scalar * n_inner, outer = scalar * n_outer, row = inner + outer; // in doubles
  double *outer_rows = w + (size_t)n_inner * row;
  FrontFactors f = front_factors(self, scalar, front);

  // inverse = W_II⁻¹
  for (int i = 0; i < n_inner; i++)
    memcpy(f.inverse + i * inner, w + (size_t)i * row, inner * sizeof(double));
  if (!dense_invert(scalar, n_inner, f.inverse, scratch.swaps))
    return false;
  // pull = W_OI
  for (int j = 0; j < n_outer; j++) {
    for (int i = 0; i < n_inner; i++) {
      if (scalar == SCALAR_REAL)
        f.pull[i * n_outer + j] = outer_rows[(size_t)j * row + i];
      else
        ((Pair *)f.pull)[j * n_inner + i] = ((const Pair *)(outer_rows + (size_t)j * row))[i];
    }
  }
  // push = inverse·W_IO
  memset(f.push, 0, sizeof(double) * n_inner * outer);
  multiply_add(scalar, n_inner, n_outer, n_inner, 1, (Strided){f.inverse, inner, 1}, w + inner, row,
               f.push, outer, scratch.expanded);
  // W_OO −= W_OI·push
  multiply_add(scalar, n_outer, n_outer, n_inner, -1, (Strided){outer_rows, row, 1}, f.push, outer,
               outer_rows + inner, row, scratch.expanded);
  return has_small_entries((size_t)n_inner * outer, f.push);
}

// Eliminates a subtree. Its root's W comes to lie at `w`, and the room after it is used up.
VECTORIZED static bool eliminate_subtree(const Factorization *job, const Front *front, double *w,
                                         Scratch scratch) {
  const Factor *self = job->factor;
  const int *places = self->fronts->numbers + front->places;
  int order = front->n_inner + front->n_outer;
  double *child_w = w + (size_t)self->scalar * order * order;
  if (front->node.n_children == 0)
    job->matrices.fill(front->node.element, places, order, w, job->matrices.data);
  for (int k = 0; k < front->node.n_children; k++) {
    const Front *child = &self->fronts->fronts[front->node.children[k]];
    if (!eliminate_subtree(job, child, child_w, scratch))
      return false;
    if (k == 0)
      memset(w, 0, sizeof(double) * (child_w - w));
    if (self->scalar == SCALAR_REAL)
      extend_add(SCALAR_REAL, child, child_w, places, order, w);
    else
      extend_add(SCALAR_COMPLEX, child, child_w, places, order, w);
    places += child->n_outer;
  }
  if (front->n_inner == 0)
    return true;
  return self->scalar == SCALAR_REAL ? eliminate(self, SCALAR_REAL, front, w, scratch)
                                     : eliminate(self, SCALAR_COMPLEX, front, w, scratch);
}

static bool eliminate_cluster(const Factorization *job, const Cluster *cluster) {
  const Factor *self = job->factor;
  size_t scalar = self->scalar, largest = cluster->largest_front;
  // An expanded block has 4·n_inner·n_outer doubles.
  size_t n_expanded = self->scalar == SCALAR_COMPLEX ? largest * largest : 0;
  g_autofree double *w =
      context_allocate(self->context, scalar * cluster->workspace + n_expanded, sizeof(double));
  g_autofree int *swaps = g_new0(int, largest + 1);
  const Front *root = &self->fronts->fronts[cluster->first_front + cluster->n_fronts - 1];
  if (!w || !eliminate_subtree(job, root, w, (Scratch){swaps, w + scalar * cluster->workspace}))
    return false;
  size_t order = root->n_inner + root->n_outer;
  for (size_t j = 0; j < (size_t)root->n_outer; j++)
    memcpy(job->complements + scalar * (cluster->first_entry + j * root->n_outer),
           w + scalar * ((root->n_inner + j) * order + root->n_inner),
           sizeof(double) * scalar * root->n_outer);
  return true;
}

static void eliminate_range(int begin, int end, void *data) {
  Factorization *job = data;
  const Factor *self = job->factor;
  blas_prepare();
  for (int k = begin; k < end && !job->unstable && context_is_sound(self->context); k++)
    if (!eliminate_cluster(job, &self->fronts->clusters[k]))
      job->unstable = true;
}

static void fill_complement(int number, const int *places, int order, double *w, const void *data) {
  const Factorization *job = data;
  const Cluster *cluster = &job->factor->fronts->clusters[number];
  size_t scalar = job->factor->scalar;
  const double *entry = job->complements + scalar * cluster->first_entry;
  for (int j = 0; j < cluster->n_outer; j++)
    for (int i = 0; i < cluster->n_outer; i++)
      for (size_t part = 0; part < scalar; part++)
        w[scalar * ((size_t)places[j] * order + places[i]) + part] = *entry++;
}

static bool factorize(Factor *self, const Elimination *upper, ElementMatrices matrices) {
  Context *context = self->context;
  const Fronts *fronts = self->fronts;
  self->storage = context_allocate(context, fronts->storage, self->scalar * sizeof(double));
  g_autofree double *complements =
      context_allocate(context, fronts->n_entries, self->scalar * sizeof(double));
  Factorization job = {self, matrices, complements, false};
  team_run_ranges(context->team, fronts->n_clusters, cluster_grain(self), eliminate_range, &job);
  if (job.unstable || !context_is_sound(context))
    return false;
  if (upper)
    self->upper =
        factor_new(context, upper, (ElementMatrices){self->scalar, fill_complement, &job});
  if (self->upper || fronts->n_entries == 0 || !context_is_sound(context))
    return context_is_sound(context);
  self->skeleton = skeleton_new(fronts);
  SparseMatrix matrix = skeleton_assemble(self->skeleton, context, self->scalar, complements);
  g_clear_pointer(&complements, g_free);
  if (matrix.values)
    self->skeleton_lu = sparse_lu_new(context, &matrix);
  sparse_matrix_clear(&matrix);
  return self->skeleton_lu != NULL;
}

Factor *factor_new(Context *context, const Elimination *elimination, ElementMatrices matrices) {
  size_t n_values = (size_t)matrices.scalar * elimination->fronts->n_listed;
  Factor *self = g_new(Factor, 1);
  *self = (Factor){.context = context,
                   .fronts = elimination->fronts,
                   .scalar = matrices.scalar,
                   .cluster_values = g_new(double, n_values + 1)};
  if (!factorize(self, elimination->upper, matrices))
    g_clear_pointer(&self, factor_free);
  return self;
}

void factor_free(Factor *self) {
  if (!self)
    return;
  g_free(self->storage);
  factor_free(self->upper);
  skeleton_free(self->skeleton);
  sparse_lu_free(self->skeleton_lu);
  g_free(self->cluster_values);
  g_free(self);
}

size_t factor_bytes(const Factor *self) {
  return self->fronts->storage * self->scalar * sizeof(double) +
         (self->upper ? factor_bytes(self->upper) : 0) +
         (self->skeleton_lu ? sparse_lu_bytes(self->skeleton_lu) : 0);
}
