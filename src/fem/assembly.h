// Fills an operator's cell matrices, by sum factorisation.
#pragma once

#include "operator.h"

void assemble_operator(const Operator *target, double t);
