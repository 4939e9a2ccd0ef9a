// Formulas over boxes of x, y and t, by interval arithmetic: what no sample can tell.
#pragma once

#include "formula.h"
#include "interval.h"

// What a formula may do in a box. It errs on the safe side, the less the smaller the box is.
typedef struct {
  Interval range; // holds all finite values; its ends are infinite where nothing is known
  bool jumps;     // a comparison, if, sign, floor, mod or the cut of atan2 may change the result
  bool kinks;     // likewise abs, min, max, or the tip of hypot or sqrt
  bool undefined; // it may be NaN
} FormulaBound;

// The box is closed, so in [0, 1] x < 1 jumps and abs(x) has a kink. To ask about a cell, pass
// interval_inside(…).
FormulaBound formula_bound(const Formula *formula, Interval x, Interval y, Interval t);
// Whether it jumps in any box.
bool formula_may_jump(const Formula *formula);
