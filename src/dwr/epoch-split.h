// `meshes = auto`: whether the halves of an epoch should have a mesh each.
#pragma once

#include "indicators.h"

// The indicators of the epoch's second half. The caller frees the cells.
IndicatorSum epoch_second_half(const EpochIndicators *epoch);

bool epoch_halves_differ(const IndicatorSum *first, const IndicatorSum *second);
