#include "gmres.h"

#include "dense.h"

#include <math.h>

// The least squares problem min ‖β·e₁ − H·y‖, kept triangular by Givens rotations.
typedef struct {
  double columns[GMRES_MAX_STEPS][GMRES_MAX_STEPS + 1];
  double cosines[GMRES_MAX_STEPS], sines[GMRES_MAX_STEPS];
  double side[GMRES_MAX_STEPS + 1];
} Hessenberg;

static void rotate(double cosine, double sine, double pair[2]) {
  double first = cosine * pair[0] + sine * pair[1];
  pair[1] = cosine * pair[1] - sine * pair[0];
  pair[0] = first;
}

// Takes in column `step`, and returns the residual's norm.
static double reduce_column(Hessenberg *h, int step) {
  double *column = h->columns[step];
  for (int k = 0; k < step; k++)
    rotate(h->cosines[k], h->sines[k], column + k);
  double length = hypot(column[step], column[step + 1]);
  h->cosines[step] = column[step] / length;
  h->sines[step] = column[step + 1] / length;
  column[step] = length;
  rotate(h->cosines[step], h->sines[step], h->side + step);
  return fabs(h->side[step + 1]);
}

// The norm, taken such that vectors near the ends of the range of doubles have one too.
static double normalize(size_t n, const double *x, double *unit) {
  double largest = dense_largest(n, x);
  for (size_t i = 0; i < n; i++)
    unit[i] = largest > 0 ? x[i] / largest : 0;
  double norm = sqrt(dense_dot(n, unit, unit));
  if (norm > 0)
    dense_combine(n, 1, &(double){1 / norm}, unit, 0, unit);
  return largest * norm;
}

bool gmres_solve(Context *context, LinearMap map, double tolerance, double *b) {
  size_t n = map.n;
  g_autoptr(GPtrArray) vectors = g_ptr_array_new_with_free_func(g_free);
  g_autofree Hessenberg *h = g_new0(Hessenberg, 1);
  g_ptr_array_add(vectors, g_new(double, n));
  double norm = normalize(n, b, vectors->pdata[0]), residual = h->side[0] = norm > 0;
  int n_steps = 0;
  for (; !(residual <= tolerance); n_steps++) {
    double *next = n_steps < GMRES_MAX_STEPS ? context_allocate(context, n, sizeof *next) : NULL;
    g_ptr_array_add(vectors, next);
    if (!next || !context_is_sound(context))
      return false;
    // Arnoldi's step, by modified Gram–Schmidt.
    double *column = h->columns[n_steps];
    map.multiply(vectors->pdata[n_steps], next, map.data);
    for (int k = 0; k <= n_steps; k++) {
      column[k] = dense_dot(n, next, vectors->pdata[k]);
      dense_add(n, -column[k], vectors->pdata[k], next);
    }
    double length = column[n_steps + 1] = sqrt(dense_dot(n, next, next));
    if (length > 0)
      dense_combine(n, 1, &(double){1 / length}, next, 0, next);
    residual = reduce_column(h, n_steps);
  }
  memset(b, 0, n * sizeof *b);
  for (int k = n_steps - 1; k >= 0; k--) {
    double y = h->side[k] / h->columns[k][k];
    dense_add(k, -y, h->columns[k], h->side);
    dense_add(n, norm * y, vectors->pdata[k], b);
  }
  return true;
}
