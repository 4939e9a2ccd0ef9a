// Symbolic derivatives, node by node from the variables upward.
#include "graph.h"

#include <math.h>

static int chain(Graph *g, int a, int b) {
  return graph_binary(g, OP_CHAIN, a, b);
}

static int scaled(Graph *g, double factor, int a) {
  return graph_binary(g, OP_MULTIPLY, graph_constant(g, factor), a);
}

static int over(Graph *g, double numerator, int a) {
  return graph_binary(g, OP_DIVIDE, graph_constant(g, numerator), a);
}

static int shifted(Graph *g, int a, double by) {
  return graph_binary(g, OP_ADD, a, graph_constant(g, by));
}

// 1 + a² or 1 − a².
static int one_and_square(Graph *g, Operation op, int a) {
  return graph_binary(g, op, graph_constant(g, 1), graph_binary(g, OP_MULTIPLY, a, a));
}

// f′(a), where `self` is f(a).
static int outer_derivative(Graph *g, Operation op, int self, int a) {
  switch (op) {
  case OP_ABS:
    return graph_unary(g, OP_SIGN, a);
  case OP_SQRT:
    return over(g, 0.5, self);
  case OP_EXP:
    return self;
  case OP_LOG:
    return over(g, 1, a);
  case OP_SIN:
    return graph_unary(g, OP_COS, a);
  case OP_COS:
    return graph_unary(g, OP_NEGATE, graph_unary(g, OP_SIN, a));
  case OP_TAN:
    return one_and_square(g, OP_ADD, self);
  case OP_ASIN:
  case OP_ACOS:
    return over(g, op == OP_ASIN ? 1 : -1,
                graph_unary(g, OP_SQRT, one_and_square(g, OP_SUBTRACT, a)));
  case OP_ATAN:
    return over(g, 1, one_and_square(g, OP_ADD, a));
  case OP_SINH:
    return graph_unary(g, OP_COSH, a);
  case OP_COSH:
    return graph_unary(g, OP_SINH, a);
  case OP_TANH:
    return one_and_square(g, OP_SUBTRACT, self);
  case OP_ERF:
  case OP_ERFC:
    return scaled(g, op == OP_ERF ? M_2_SQRTPI : -M_2_SQRTPI,
                  graph_unary(g, OP_EXP, scaled(g, -1, graph_binary(g, OP_MULTIPLY, a, a))));
  case OP_CBRT:
    return over(g, 1.0 / 3, graph_binary(g, OP_MULTIPLY, self, self));
  case OP_EXPM1:
    return graph_unary(g, OP_EXP, a);
  case OP_LOG1P:
    return over(g, 1, shifted(g, a, 1));
  case OP_LOG2:
    return over(g, M_LOG2E, a);
  case OP_LOG10:
    return over(g, M_LOG10E, a);
  case OP_ASINH:
    return over(g, 1, graph_binary(g, OP_HYPOT, graph_constant(g, 1), a));
  case OP_ACOSH:
    return over(g, 1, graph_unary(g, OP_SQRT, shifted(g, graph_binary(g, OP_MULTIPLY, a, a), -1)));
  case OP_ATANH:
    return over(g, 1, one_and_square(g, OP_SUBTRACT, a));
  case OP_ERFCX:
    return shifted(g, chain(g, scaled(g, 2, a), self), -M_2_SQRTPI);
  case OP_ERFINV:
    return scaled(g, 1 / M_2_SQRTPI,
                  graph_unary(g, OP_EXP, graph_binary(g, OP_MULTIPLY, self, self)));
  case OP_EXPINT:
    return chain(g, graph_unary(g, OP_EXP, scaled(g, -1, a)), over(g, -1, a));
  case OP_GAMMA:
    return chain(g, self, graph_binary(g, OP_POLYGAMMA, graph_constant(g, 0), a));
  case OP_LOG_GAMMA:
    return graph_binary(g, OP_POLYGAMMA, graph_constant(g, 0), a);
  default: // constant between its jumps
    return graph_constant(g, 0);
  }
}

// The derivative of a function of order n is made of those of the orders beside it.
static int ordered_derivative(Graph *g, Operation op, int n, int a) {
  int above = graph_binary(g, op, shifted(g, n, 1), a);
  if (op == OP_POLYGAMMA || op == OP_SINC)
    return above;
  int below = graph_binary(g, op, shifted(g, n, -1), a);
  if (op == OP_BESSEL_J || op == OP_BESSEL_Y)
    return scaled(g, 0.5, graph_binary(g, OP_SUBTRACT, below, above));
  return scaled(g, op == OP_BESSEL_I ? 0.5 : -0.5, graph_binary(g, OP_ADD, below, above));
}

// p·da + q·db.
static int combine(Graph *g, int p, int da, int q, int db) {
  int first = chain(g, p, da);
  return graph_binary(g, OP_ADD, first, chain(g, q, db));
}

static int power_derivative(Graph *g, int self, int a, int b, int da, int db) {
  int lower = graph_binary(g, OP_POWER, a, graph_binary(g, OP_SUBTRACT, b, graph_constant(g, 1)));
  int by_base = chain(g, b, lower);
  return combine(g, by_base, da, chain(g, self, graph_unary(g, OP_LOG, a)), db);
}

static int angle_derivative(Graph *g, int a, int b, int da, int db) {
  int cross = combine(g, b, da, graph_unary(g, OP_NEGATE, a), db);
  return chain(g, cross, over(g, 1, combine(g, a, a, b, b)));
}

// `slopes` holds the derivatives of all earlier nodes.
static int node_derivative(Graph *g, int self, const int *slopes) {
  const GraphNode *node = graph_node(g, self);
  int a = node->operands[0], b = node->operands[1], da = slopes[a], db = slopes[b];
  switch (node->op) {
  case OP_X:
  case OP_Y:
  case OP_T:
    return graph_constant(g, 1);
  case OP_NEGATE:
  case OP_ADD:
  case OP_SUBTRACT:
    return graph_binary(g, node->op, da, db);
  case OP_MULTIPLY:
  case OP_CHAIN:
    return combine(g, b, da, a, db);
  case OP_DIVIDE:
    return graph_binary(g, OP_DIVIDE, graph_binary(g, OP_SUBTRACT, da, chain(g, self, db)), b);
  case OP_POWER:
    return power_derivative(g, self, a, b, da, db);
  case OP_MIN:
    return graph_apply(g, OP_IF, graph_binary(g, OP_LESS, a, b), da, db);
  case OP_MAX:
    return graph_apply(g, OP_IF, graph_binary(g, OP_LESS, b, a), da, db);
  case OP_ATAN2:
    return angle_derivative(g, a, b, da, db);
  case OP_HYPOT: {
    int half_slope_of_square = combine(g, a, da, b, db);
    return chain(g, half_slope_of_square, over(g, 1, self));
  }
  case OP_MOD: {
    int quotient = graph_unary(g, OP_FLOOR, graph_binary(g, OP_DIVIDE, a, b));
    return graph_binary(g, OP_SUBTRACT, da, chain(g, quotient, db));
  }
  case OP_IF:
    return graph_apply(g, OP_IF, a, db, slopes[node->operands[2]]);
  default:
    if (operation_has_order(node->op))
      return chain(g, ordered_derivative(g, node->op, a, b), db);
    return chain(g, outer_derivative(g, node->op, self, a), da);
  }
}

Formula *formula_derivative(const Formula *formula, FormulaVariable variable) {
  g_autoptr(Graph) graph = graph_new();
  int root = graph_add_formula(graph, formula);
  g_autofree int *slopes = g_new0(int, root + 1);
  for (int i = 0; i <= root; i++) {
    bool varies = graph_node(graph, i)->variables & 1 << variable;
    slopes[i] = varies ? node_derivative(graph, i, slopes) : graph_constant(graph, 0);
  }
  return graph_to_formula(graph, slopes[root]);
}
