// The L² projection of a function of time, by adaptive quadrature.
#pragma once

#include "formula.h"
#include "time-basis.h"

// `values` holds g at the points of `rule` on [begin, end]. They become the values there of g's
// projection onto the polynomials through these points, unless that is not finite.
void time_project(const Formula *g, const TimeRule *rule, double begin, double end, double *values);
