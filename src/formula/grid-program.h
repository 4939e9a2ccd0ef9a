// A formula on a grid of places at several times. Each node is evaluated only along the axes of the
// grid that it varies on: sin(πx) once per column, if the grid is parallel to the axes.
#pragma once

#include "graph.h"

typedef struct GridProgram GridProgram;

// The last node is the result. `separable`: x is the same down each column, and y along each row.
GridProgram *grid_program_new(const GraphNode *nodes, int n_nodes, bool separable);
void grid_program_free(GridProgram *program);

// As formula_evaluate_grid.
void grid_program_run(const GridProgram *program, const FormulaGrid *grid, double *values);
