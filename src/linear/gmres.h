// GMRES (Saad and Schultz, 1986), without restarts, for systems that a good preconditioner has
// brought near to the identity.
#pragma once

#include "context.h"

#define GMRES_MAX_STEPS 40

typedef struct {
  size_t n;
  void (*multiply)(const double *x, double *y, void *data); // y = K·x
  void *data;
} LinearMap;

// Replaces b by the x with ‖b − K·x‖ ≤ tolerance·‖b‖. False, with b untouched, if it does not get
// there in GMRES_MAX_STEPS.
bool gmres_solve(Context *context, LinearMap map, double tolerance, double *b);
