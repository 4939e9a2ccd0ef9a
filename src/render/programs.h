// The shader programs of one GL context, compiled when they are first asked for. Reference-counted.
#pragma once

#include "figure.h"

#include <epoxy/gl.h>

// Textures of cells and patches are so wide; every driver of GL 3.2 or GLES 3.0 allows it.
#define TEXTURE_SHIFT 11
#define TEXTURE_WIDTH (1 << TEXTURE_SHIFT)
#define COLOUR_MAP_SIZE 511 // odd, so that the middle of a diverging map is exact

// The inputs of locate.vert.
enum {
  ATTRIBUTE_PIXEL,
  ATTRIBUTE_PIECE,
  ATTRIBUTE_RELIEF,
};

typedef struct Programs Programs;

Programs *programs_new(void);
Programs *programs_ref(Programs *programs);
void programs_unref(Programs *programs);

// These return 0 with ANI_ERROR_OUTPUT if the driver refuses a shader.
GLuint programs_get_locate(Programs *programs, bool relief, GError **error);
GLuint programs_get_paint(Programs *programs, const Figure *figure, GError **error);
