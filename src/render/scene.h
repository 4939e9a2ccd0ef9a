// One view of one loop at one time, ready to draw with any camera. Making it is the slow part, and
// any thread may do that. Immutable and reference-counted.
#pragma once

#include "colour-scale.h"
#include "indicator-sizes.h"
#include "look.h"
#include "loop.h"
#include "tessellation.h"
#include "views.h"

typedef enum {
  PAINT_BLANK,   // no colour
  PAINT_FIELD,   // the value of the terms
  PAINT_EXCESS,  // how far that is beyond the bounds
  PAINT_CELLS,   // one value a cell
  PAINT_DEGREES, // one in each direction
} Paint;

// The places in a cell's record.
enum {
  RECORD_BASE, // to be added to the terms
  RECORD_VALUE,
  RECORD_OPACITY,
  RECORD_DEGREES = RECORD_VALUE,      // both, in the place of those two
  RECORD_COUNTS = RECORD_OPACITY + 1, // as series_of_cell returns them
  RECORD_TERMS, // n_terms rows of as many: a series (series.h), or samples at equidistant points
};

#define SCENE_MAX_SAMPLES 32

typedef struct {
  double least, greatest; // of what is coloured
  double lowest, highest; // of the terms' sum
} Extremes;

typedef struct {
  Loop *loop;
  View view;
  double time;
  bool relief;    // views without terms of their own have those of u, for their height
  bool film;      // see Look
  double decades; // likewise
  IndicatorScope scope;
  char *notice; // why the view shows nothing but the mesh; or NULL
  CellShapes *shapes;
  const IndicatorSum *indicators; // the loop keeps them

  Paint paint;
  int n_terms;     // in each direction; may be 0
  bool sampled;    // bilinear between samples, rather than one polynomial
  int row, stride; // floats per row of terms and per record, multiples of four; 0 without records
  float *records;
  double unit;       // of the base and the terms, to keep floats in range
  double value_unit; // of what is coloured
  Extremes now;
  Extremes span;        // what scales are to cover: in a film, other times too
  IndicatorSizes sizes; // if the view shows indicators
} Scene;

// Of `look`, which may be NULL, only `relief`, `one_slab`, `film` and `decades` count. What both
// scenes have in common is taken from `previous`, which may be NULL.
Scene *scene_new(const Loop *loop, View view, double time, const Look *look, const Scene *previous);
Scene *scene_ref(const Scene *scene);
void scene_unref(Scene *scene);

// Why the view shows nothing for this problem, translated; or NULL.
const char *scene_obstacle(View view, const Problem *problem);

// At the final time z is little more than the goal itself, so its mean over time is shown there,
// if one mesh holds all of it. A film has no such jump at its end.
bool scene_takes_mean_dual(const Scene *scene);
// Whatever the view. NULL if the loop has no fields.
Field *scene_dual(const Scene *scene);
// Translated markup for a view that has a symbol: as in views.h, but for that mean.
const char *scene_symbol(const Scene *scene, View view);

// For any paint but PAINT_BLANK.
ColourScale scene_scale(const Scene *scene, const Look *look);

// Per patch of `after` a byte, whose MARK_SPLIT bits say which of its middle lines `before` lacked,
// and whose MARK_RAISE bits which degrees were lower there.
GBytes *scene_find_refinements(const Mesh *before, const Mesh *after);

static inline float *scene_record(const Scene *scene, guint32 cell) {
  return scene->records + (gsize)cell * scene->stride;
}

static inline const Mesh *scene_mesh(const Scene *scene) {
  return plan_mesh_at(scene->loop->plan, scene->time);
}

// Whether the marks of that loop fit the scene.
static inline bool scene_has_meshes_of(const Scene *scene, const Loop *loop) {
  return scene->loop->plan == loop->plan || plan_meshes_equal(scene->loop->plan, loop->plan);
}

static inline const Problem *scene_problem(const Scene *scene) {
  return scene->loop->plan->problem;
}

static inline bool scene_shows_mean(const Scene *scene) {
  return scene->view == VIEW_DUAL && scene_takes_mean_dual(scene);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_unref)
