// Gmsh's mesh files: formats 2.2 and 4.1, ASCII and binary, of first and second order.
#pragma once

#include "draft.h"

// Fills an empty draft. Messages begin with `origin`.
bool gmsh_read(const char *origin, GBytes *file, Draft *draft, GError **error);
