// A formula's nodes as steps on registers, each of which holds a block of points.
#pragma once

#include "graph.h"

typedef struct Program Program;

// The last node is the result.
Program *program_new(const GraphNode *nodes, int n_nodes);
void program_free(Program *program);

void program_run(const Program *program, int n, const double *x, const double *y, double t,
                 double *values);
