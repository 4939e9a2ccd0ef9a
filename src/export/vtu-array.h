// One DataArray element of a VTK XML file: zlib in blocks, then base64.
#pragma once

#include <glib.h>

typedef enum {
  VTU_FLOAT64,
  VTU_INT64,
  VTU_UINT8,
} VtuType;

// `values` holds n_tuples × n_components of the type, in the machine's byte order.
void vtu_array_append(GString *xml, const char *name, VtuType type, int n_components,
                      gsize n_tuples, const void *values);
