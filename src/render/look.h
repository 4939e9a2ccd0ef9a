// How a view is drawn. A plain value.
#pragma once

#include <stdbool.h>

typedef struct {
  bool mesh;        // cell edges; the views of the mesh and of marks always have them
  bool contours;    // of u, z and the error
  bool arrows;      // the flow
  bool boundaries;  // by kind, with a legend
  bool goal;        // the marker and disc of a point goal
  bool relief;      // the height view
  bool logarithmic; // for u, z and the error; all other views always are
  bool one_slab;    // indicators are of the slab shown, not summed over the slabs of its mesh
  bool film;        // one frame of many through time: scales must not move from one to the next
  bool locked;      // colours span `range`, not the values
  double range[2];
  double threshold; // with it, the size of indicator below which colours are pale
  double decades;   // how far below the largest indicator colours reach; 0 for LOOK_DECADES
  bool dark;
  double type_size; // in pixels; lines and margins go with it
} Look;

#define LOOK_TYPE_SIZE 12.0
#define LOOK_DECADES 3.0
#define LOOK_LEAST_DECADES 1.0
#define LOOK_MOST_DECADES 12.0

static inline double look_decades(const Look *look) {
  return look->decades > 0 ? look->decades : LOOK_DECADES;
}
