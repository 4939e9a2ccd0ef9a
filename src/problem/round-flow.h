// Leads a flow along x round the holes of a grid, by formulas that are written into the document.
//
// With the stream function ψ of the open flow, that of the result is ψ − Σ (ψ − ψ(centre))·m. For
// each hole m falls from 1 on its rim to 0 before the nearest wall or other hole. So the flow has
// no divergence, rests on the rims, and is unchanged on the walls. It solves no equation of motion.
#pragma once

#include "document.h"

// Does nothing, and returns false, unless the flow is a profile in y of at most third degree
// (second in axisymmetry), and there is a hole to go round.
bool round_flow_write(Document *document);
// Puts the open flow back. False if the document is not as round_flow_write leaves it.
bool round_flow_erase(Document *document);
