// Finds where a formula jumps or has a kink, however narrow the feature, by halving the boxes that
// interval arithmetic cannot clear.
#pragma once

#include "bound.h"
#include "coarse-mesh.h"

// A straight way through space and time, with the parameter s from 0 to 1.
typedef struct {
  Point from, to;
  double t_from, t_to;
} Segment;

Point segment_point(const Segment *segment, double s);
double segment_evaluate(const Segment *segment, const Formula *formula, double s);

// Quarter k lies to the right if k is odd, and above if k is 2 or 3.
Box box_quarter(Box box, int k);

// Rising Intervals of s, outside which the formula is smooth. They are tiny unless there are many.
GArray *breaks_on_segment(const Formula *formula, const Segment *segment);

// The rising values of s at which a condition, whose values are 0 and 1, changes.
GArray *breaks_of_condition(const Formula *condition, const Segment *segment);

typedef struct {
  Point at;    // on a break, to a small share of `reach`
  Point reach; // the size of the neighbourhood that it stands for
} BreakPlace;

// BreakPlaces that are spread over all breaks in the box.
GArray *breaks_in_box(const Formula *formula, Box box, double t);
