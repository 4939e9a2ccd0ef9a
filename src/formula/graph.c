#include "graph.h"

#include <math.h>

struct Graph {
  GPtrArray *nodes;
  GHashTable *numbers; // of each GraphNode
};

static guint64 value_bits(const GraphNode *node) {
  guint64 bits;
  memcpy(&bits, &node->value, sizeof bits);
  return bits;
}

static gboolean nodes_equal(const void *first, const void *second) {
  const GraphNode *a = first, *b = second;
  return a->op == b->op && memcmp(a->operands, b->operands, sizeof a->operands) == 0 &&
         value_bits(a) == value_bits(b) && a->out_of_range == b->out_of_range;
}

static guint node_hash(const void *data) {
  const GraphNode *node = data;
  guint64 hash = value_bits(node) + node->op;
  for (int i = 0; i < 3; i++)
    hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U + node->operands[i];
  return hash ^ hash >> 32;
}

Graph *graph_new(void) {
  Graph *graph = g_new(Graph, 1);
  graph->nodes = g_ptr_array_new_with_free_func(g_free);
  graph->numbers = g_hash_table_new(node_hash, nodes_equal);
  return graph;
}

void graph_free(Graph *graph) {
  if (!graph)
    return;
  g_hash_table_unref(graph->numbers);
  g_ptr_array_unref(graph->nodes);
  g_free(graph);
}

int graph_size(const Graph *graph) {
  return graph->nodes->len;
}

const GraphNode *graph_node(const Graph *graph, int node) {
  return graph->nodes->pdata[node];
}

bool graph_is_value(const Graph *graph, int node, double value) {
  return graph_node(graph, node)->op == OP_CONSTANT && graph_node(graph, node)->value == value;
}

static int intern(Graph *graph, const GraphNode *node) {
  void *number;
  if (g_hash_table_lookup_extended(graph->numbers, node, NULL, &number))
    return GPOINTER_TO_INT(number);
  GraphNode *copy = g_memdup2(node, sizeof *node);
  g_hash_table_insert(graph->numbers, copy, GINT_TO_POINTER(graph->nodes->len));
  g_ptr_array_add(graph->nodes, copy);
  return graph_size(graph) - 1;
}

int graph_checked_constant(Graph *graph, CheckedNumber number) {
  return intern(graph, &(GraphNode){.op = OP_CONSTANT,
                                    .value = number.value == 0 ? 0 : number.value,
                                    .out_of_range = number.out_of_range});
}

int graph_constant(Graph *graph, double value) {
  return graph_checked_constant(graph, (CheckedNumber){value, false});
}

// The simplify functions return −1 if there is nothing simpler.

static int simplify_product(Graph *graph, int a, int b) {
  if (graph_is_value(graph, a, 0) || graph_is_value(graph, b, 1))
    return a;
  if (graph_is_value(graph, b, 0) || graph_is_value(graph, a, 1))
    return b;
  return -1;
}

static int simplify_difference(Graph *graph, int a, int b) {
  if (graph_is_value(graph, b, 0))
    return a;
  return graph_is_value(graph, a, 0) ? graph_unary(graph, OP_NEGATE, b) : -1;
}

// Small whole powers are products: far cheaper than pow, and open to separation.
static int simplify_power(Graph *graph, int base, int exponent) {
  if (graph_node(graph, exponent)->op != OP_CONSTANT)
    return -1;
  double p = graph_node(graph, exponent)->value;
  if (p == 0.5)
    return graph_unary(graph, OP_SQRT, base);
  if (p != floor(p) || fabs(p) > 4)
    return -1;
  int one = graph_constant(graph, 1), power = one;
  for (int i = 0; i < (int)fabs(p); i++)
    power = graph_binary(graph, OP_MULTIPLY, power, base);
  return p < 0 ? graph_binary(graph, OP_DIVIDE, one, power) : power;
}

static int simplify(Graph *graph, Operation op, int a, int b, int c) {
  switch (op) {
  case OP_NEGATE:
    return graph_node(graph, a)->op == OP_NEGATE ? graph_node(graph, a)->operands[0] : -1;
  case OP_ADD:
    return graph_is_value(graph, a, 0) ? b : (graph_is_value(graph, b, 0) ? a : -1);
  case OP_SUBTRACT:
    return simplify_difference(graph, a, b);
  case OP_MULTIPLY:
  case OP_CHAIN:
    return simplify_product(graph, a, b);
  case OP_DIVIDE:
    return graph_is_value(graph, a, 0) || graph_is_value(graph, b, 1) ? a : -1;
  case OP_POWER:
    return simplify_power(graph, a, b);
  case OP_IF:
    if (graph_node(graph, a)->op == OP_CONSTANT)
      return graph_is_value(graph, a, 0) ? c : b;
    return b == c ? b : -1;
  default:
    return -1;
  }
}

int graph_apply(Graph *graph, Operation op, int a, int b, int c) {
  bool swap = (op == OP_ADD || op == OP_MULTIPLY || op == OP_CHAIN) && a > b;
  const int operands[3] = {swap ? b : a, swap ? a : b, c};
  GraphNode node = {.op = op, .variables = op < OP_CONSTANT ? 1 << op : 0};
  CheckedNumber values[3] = {0};
  for (int i = 0; i < operation_arity(op); i++) {
    node.operands[i] = operands[i];
    const GraphNode *operand = graph_node(graph, operands[i]);
    node.variables |= operand->variables;
    values[i] = (CheckedNumber){operand->value, operand->out_of_range};
  }
  if (!node.variables)
    return graph_checked_constant(graph, operation_value_checked(op, values));
  // A factor that has underflowed makes the product 0, but stays for formula_loses_product to find.
  bool has_lost_factor = (op == OP_MULTIPLY || op == OP_CHAIN) &&
                         (checked_is_underflow(values[0]) || checked_is_underflow(values[1]));
  if (has_lost_factor) {
    node.op = OP_CHAIN;
    return intern(graph, &node);
  }
  int simpler = simplify(graph, op, a, b, c);
  return simpler >= 0 ? simpler : intern(graph, &node);
}
