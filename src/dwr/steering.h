// What marking goes by. With `steering = goal` these are the sizes of the indicators. With
// `solution` they are squares of L² norms in space and time, of what u_h itself shows of its error:
// I u_h − u_h in each direction, and its jumps in time.
#pragma once

#include "discrete-problem.h"
#include "indicators.h"
#include "solution.h"

double steering_in_space(const Settings *settings, const IndicatorSum *sum, int cell, int d);
double steering_in_time(const Settings *settings, const Indicators *indicators, int slab);

// The slab's entry of Indicators.roughness_tau.
double steering_measure_jump(const DiscreteProblem *problem, const Solution *u, int epoch,
                             int slab);
