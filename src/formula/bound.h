// Formulas over boxes of x, y and t, by interval arithmetic: what no sample can tell.
#pragma once

#include "affine.h"
#include "formula.h"

// From this steepness on, a few Gauss points may miss a feature.
#define FORMULA_STEEP 8

// What a formula may do in a box. It errs on the safe side, the less the smaller the box is.
typedef struct {
  Interval range; // holds all finite values; its ends are infinite where nothing is known
  bool jumps;     // a comparison, if, sign, floor, mod or the cut of atan2 may change the result
  bool kinks;     // likewise abs, min, max, or the tip of hypot or sqrt
  // The most that the argument of exp, tanh, max or the like changes on the way through a
  // transition, in widths of that: how many times narrower than the box a smooth feature may be.
  double steepness;
  bool breaks_in_time; // a part that depends on t alone jumps, or has a transition that is steep
  bool kinks_in_time;  // such a part has a kink
  bool undefined;      // it may be NaN
} FormulaBound;

// The box is closed, so in [0, 1] x < 1 jumps and abs(x) has a kink. To ask about a cell, pass
// interval_inside(…).
FormulaBound formula_bound(const Formula *formula, Interval x, Interval y, Interval t);
// Over those points of the box that also fit the two forms, of x and of y.
FormulaBound formula_bound_slanted(const Formula *formula, const Interval box[3],
                                   const Affine forms[2]);
// Whether it jumps in any box.
bool formula_may_jump(const Formula *formula);
