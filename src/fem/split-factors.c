#include "split-factors.h"

enum {
  DOFS_PER_TASK = 2048,
};

struct SplitFactors {
  Context *context;
  const Elimination *elimination;
  size_t n_dofs;
  TimeSplit split;
  ShiftedMatrix blocks[MAX_TIME_POINTS];
  Factor *factors[MAX_TIME_POINTS];
  TimeMatrix into, back; // from the points in time to the eigenvectors, and back
};

static void factor_block(int block, void *data) {
  SplitFactors *self = data;
  self->factors[block] =
      factor_new(self->context, self->elimination, shifted_matrix_elements(&self->blocks[block]));
}

SplitFactors *split_factors_new(const Elimination *elimination, const TimeSplit *split,
                                const Operator *matrices, double step, bool transposed) {
  SplitFactors *self = g_new(SplitFactors, 1);
  *self = (SplitFactors){.context = matrices->discretization->context,
                         .elimination = elimination,
                         .n_dofs = elimination->fronts->n_unknowns,
                         .split = *split};
  for (int k = 0; k < MAX_TIME_POINTS; k++) {
    const double *eigenvalue = split->eigenvalues[k];
    self->blocks[k] =
        (ShiftedMatrix){matrices, {eigenvalue[0] / step, eigenvalue[1] / step}, transposed};
    for (int l = 0; l < MAX_TIME_POINTS; l++) {
      self->into[k][l] = transposed ? split->vectors[l][k] : split->inverse[k][l];
      self->back[k][l] = transposed ? split->inverse[l][k] : split->vectors[k][l];
    }
  }
  team_run(self->context->team, split->n_blocks, factor_block, self);
  for (int block = 0; self && block < split->n_blocks; block++)
    if (!self->factors[block])
      g_clear_pointer(&self, split_factors_free);
  return self;
}

void split_factors_free(SplitFactors *self) {
  for (int block = 0; self && block < self->split.n_blocks; block++)
    factor_free(self->factors[block]);
  g_free(self);
}

size_t split_factors_bytes(const SplitFactors *self) {
  size_t bytes = 0;
  for (int block = 0; block < self->split.n_blocks; block++)
    bytes += factor_bytes(self->factors[block]);
  return bytes;
}

typedef struct {
  const SplitFactors *factors;
  double *x;
  double *transformed; // block after block, with a scalar per unknown
} Solve;

VECTORIZED static void solve_block(int block, void *data) {
  const Solve *job = data;
  const SplitFactors *self = job->factors;
  const int *starts = self->split.starts;
  int first = starts[block], n_points = starts[self->split.n_blocks];
  size_t n_dofs = self->n_dofs;
  double *vector = job->transformed + first * n_dofs;
  if (starts[block + 1] == first + 1) {
    dense_combine(n_dofs, n_points, self->into[first], job->x, n_dofs, vector);
  } else {
    memset(vector, 0, 2 * n_dofs * sizeof *vector);
    for (int l = 0; l < n_points; l++) {
      const double *x = job->x + l * n_dofs;
      double real = self->into[first][l], imaginary = self->into[first + 1][l];
#pragma omp simd
      for (size_t i = 0; i < n_dofs; i++) {
        vector[2 * i] += real * x[i];
        vector[2 * i + 1] += imaginary * x[i];
      }
    }
  }
  factor_solve(self->factors[block], vector);
}

VECTORIZED static void transform_back(int begin, int end, void *data) {
  const Solve *job = data;
  const SplitFactors *self = job->factors;
  const int *starts = self->split.starts;
  for (int k = 0; k < starts[self->split.n_blocks]; k++) {
    double *x = job->x + k * self->n_dofs;
    memset(x + begin, 0, (end - begin) * sizeof *x);
    for (int block = 0; block < self->split.n_blocks; block++) {
      const double *vector = job->transformed + starts[block] * self->n_dofs;
      const double *factors = &self->back[k][starts[block]];
      if (starts[block + 1] == starts[block] + 1) {
        row_add(end - begin, factors[0], vector + begin, x + begin);
        continue;
      }
#pragma omp simd
      for (size_t i = begin; i < (size_t)end; i++)
        x[i] += factors[0] * vector[2 * i] + factors[1] * vector[2 * i + 1];
    }
  }
}

void split_factors_solve(SplitFactors *self, double *x) {
  int n_points = self->split.starts[self->split.n_blocks];
  g_autofree double *transformed = g_new(double, n_points * self->n_dofs);
  Solve job = {self, x, transformed};
  team_run(self->context->team, self->split.n_blocks, solve_block, &job);
  team_run_ranges(self->context->team, (int)self->n_dofs, DOFS_PER_TASK, transform_back, &job);
}
