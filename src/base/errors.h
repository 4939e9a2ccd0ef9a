// The one error domain. Messages are translated, one line long, and name the cause and the place.
#pragma once

#include <glib.h>

#define ANI_ERROR (ani_error_quark())
GQuark ani_error_quark(void);

typedef enum {
  ANI_ERROR_INPUT,       // a bad option, file or formula
  ANI_ERROR_COMPUTATION, // a singular matrix, or memory ran out
  ANI_ERROR_OUTPUT,      // an export failed
  ANI_ERROR_BUDGET,      // a loop was refused beforehand: it would pass a limit
  ANI_ERROR_CANCELLED,
} AniError;
