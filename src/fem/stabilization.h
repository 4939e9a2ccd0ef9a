// The SUPG parameter δ_K.
#pragma once

typedef enum {
  STABILIZATION_AREA,
  STABILIZATION_STREAMLINE,
} Stabilization;
