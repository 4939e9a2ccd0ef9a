// Colours and heights that are to mean the same in several pictures: from loop to loop, through a
// film, or in panes side by side.
#pragma once

#include "figure.h"

// A plain value. All zero holds nothing, and leaves the scales to the scene.
typedef struct {
  ColourScale colours; // held if low < high
  double heights[2];   // of the height view; held if the first is the lower
} HeldScale;

static inline bool held_scale_has_colours(const HeldScale *held) {
  return held->colours.low < held->colours.high;
}

// So that it covers that scene too. A lock of `look` is ignored.
void held_scale_widen(HeldScale *held, const Scene *scene, const Look *look);
void held_scale_join(HeldScale *held, const HeldScale *other);
bool held_scale_equal(const HeldScale *a, const HeldScale *b);

// The scales that the figure is drawn with, held or not.
HeldScale held_scale_of(const Figure *figure);
// The figure must have its viewport.
void held_scale_apply(const HeldScale *held, Figure *figure);
