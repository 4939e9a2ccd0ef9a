// The workbench on which formulas are built. Nodes are known by their numbers, and operands come
// before what uses them, so every pass is a plain loop. Equal nodes are made once, and constants
// are folded as they arise.
#pragma once

#include "formula.h"
#include "operation.h"

enum {
  VARIES_IN_SPACE = 1 << FORMULA_X | 1 << FORMULA_Y,
  VARIES_IN_TIME = 1 << FORMULA_T,
};

typedef struct {
  Operation op;
  int operands[3];   // 0 past the arity
  int variables;     // a bit for each FormulaVariable that it depends on
  double value;      // OP_CONSTANT
  bool out_of_range; // OP_CONSTANT: see CheckedNumber
} GraphNode;

typedef struct Graph Graph;

Graph *graph_new(void);
void graph_free(Graph *graph);

int graph_size(const Graph *graph);
// Stays valid as the graph grows.
const GraphNode *graph_node(const Graph *graph, int node);
bool graph_is_value(const Graph *graph, int node, double value);

int graph_constant(Graph *graph, double value);
int graph_checked_constant(Graph *graph, CheckedNumber number);
// Operands past the arity are ignored.
int graph_apply(Graph *graph, Operation op, int a, int b, int c);

static inline int graph_unary(Graph *graph, Operation op, int a) {
  return graph_apply(graph, op, a, 0, 0);
}

static inline int graph_binary(Graph *graph, Operation op, int a, int b) {
  return graph_apply(graph, op, a, b, 0);
}

// From a formula to its last node, and back.
int graph_add_formula(Graph *graph, const Formula *formula);
Formula *graph_to_formula(const Graph *graph, int root);
// Those that the last one needs, and no others.
const GraphNode *formula_nodes(const Formula *formula, int *n_nodes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Graph, graph_free)
