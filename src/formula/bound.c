// A formula over a box, node by node: the range of each, and whether it is smooth there.
#include "bound.h"

#include "graph.h"

#include <math.h>

enum {
  STACK_NODES = 1024,
};

typedef struct {
  Interval range;
  bool jumps, kinks;
  bool undefined; // it may be NaN, which a comparison turns into a jump
  bool has_pole;  // it may leap from −∞ to ∞, which atan or tanh turns into a jump
} Bound;

static Bound exactly(double value) {
  if (isnan(value))
    return (Bound){.range = {-INFINITY, INFINITY}, .undefined = true};
  return (Bound){.range = {value, value}};
}

static bool is_exact(const Bound *a) {
  return interval_is_point(a->range) && !a->undefined;
}

static bool is_false(const Bound *a) {
  return is_exact(a) && a->range.low == 0;
}

static bool is_true(const Bound *a) {
  return !interval_holds(a->range, 0);
}

static bool changes_sign(Interval a) {
  return a.low < 0 && a.high > 0;
}

static Bound truth(bool always, bool never) {
  return always || never ? exactly(always) : (Bound){.range = {0, 1}, .jumps = true};
}

static Bound compare(Operation op, const Bound *first, const Bound *second) {
  Interval a = first->range, b = second->range;
  bool defined = !first->undefined && !second->undefined;
  bool apart = a.high < b.low || b.high < a.low;
  switch (op) {
  case OP_LESS:
    return truth(defined && a.high < b.low, a.low >= b.high);
  case OP_LESS_EQUAL:
    return truth(defined && a.high <= b.low, a.low > b.high);
  case OP_EQUAL:
    return truth(false, apart);
  case OP_NOT_EQUAL:
    return truth(apart, false);
  case OP_AND:
    return truth(is_true(first) && is_true(second), is_false(first) || is_false(second));
  case OP_OR:
    return truth(is_true(first) || is_true(second), is_false(first) && is_false(second));
  default: // OP_NOT
    return truth(is_false(first), is_true(first));
  }
}

static Bound inherit(const Bound *a, const Bound *b) {
  return (Bound){.jumps = a->jumps || b->jumps,
                 .kinks = a->kinks || b->kinks,
                 .undefined = a->undefined || b->undefined,
                 .has_pole = a->has_pole || b->has_pole};
}

static Bound choose(const Bound *condition, const Bound *a, const Bound *b) {
  if (is_true(condition) || is_false(condition))
    return is_true(condition) ? *a : *b;
  Bound result = inherit(a, b);
  result.range = interval_hull(a->range, b->range);
  result.jumps = true;
  return result;
}

// Notes where the operation itself is not smooth.
static void add_breaks(Operation op, Interval a, Interval b, Bound *result) {
  switch (op) {
  case OP_SIGN:
  case OP_FLOOR:
  case OP_CEIL:
  case OP_ROUND:
  case OP_RINT:
  case OP_TRUNC:
    result->jumps = true; // unless its range is a point
    break;
  case OP_MOD: {
    Interval turns = interval_widen(interval_apply(OP_DIVIDE, a, b, &result->undefined));
    result->jumps |= floor(turns.low) != floor(turns.high);
    break;
  }
  case OP_ATAN2:
    result->jumps |= b.low <= 0 && interval_holds(a, 0);
    break;
  case OP_ABS:
    result->kinks |= interval_holds(a, 0);
    break;
  case OP_MIN:
  case OP_MAX:
    result->kinks = true;
    break;
  case OP_SQRT: // sqrt(x^2) is abs(x)
    result->kinks |= a.low <= 0;
    break;
  case OP_HYPOT:
    result->kinks |= interval_holds(a, 0) && interval_holds(b, 0);
    break;
  case OP_DIVIDE:
    result->has_pole |= changes_sign(b);
    break;
  case OP_POWER:
    result->has_pole |= changes_sign(a) && b.low < 0 && result->range.low < 0;
    break;
  case OP_TAN:
    result->has_pole |= isinf(result->range.low) != 0;
    break;
  default:
    break;
  }
  if (result->has_pole && (isfinite(result->range.low) || isfinite(result->range.high))) {
    result->jumps |= isfinite(result->range.low) && isfinite(result->range.high);
    result->has_pole = !result->jumps;
  }
}

static Bound calculate(Operation op, const Bound *a, const Bound *b) {
  if ((op == OP_MIN || op == OP_MAX) && !a->undefined && !b->undefined) {
    if (a->range.high < b->range.low)
      return op == OP_MIN ? *a : *b;
    if (b->range.high < a->range.low)
      return op == OP_MIN ? *b : *a;
  }
  if (op == OP_CHAIN && (is_false(a) || is_false(b)))
    return exactly(0);
  Bound result = inherit(a, b);
  result.range = interval_apply(op, a->range, b->range, &result.undefined);
  add_breaks(op, a->range, b->range, &result);
  return result;
}

static bool is_product(const GraphNode *node) {
  return node->op == OP_MULTIPLY || node->op == OP_CHAIN;
}

// A product that has the factor x twice is less wide than its two operands suggest: x·x, (−x)·x and
// (c·x)·x, which is also how x³ and x⁴ are made.
static void narrow_product(const GraphNode *nodes, const Bound *bounds, int other, int x,
                           Interval *range) {
  const GraphNode *node = &nodes[other];
  const int *in = node->operands;
  Interval a = bounds[x].range, square = interval_square(a), narrow;
  if (other == x) {
    narrow = square;
  } else if (node->op == OP_NEGATE && in[0] == x) {
    narrow = (Interval){-square.high, -square.low};
  } else if (is_product(node) && in[0] == x && in[1] == x) {
    narrow = (Interval){a.low * a.low * a.low, a.high * a.high * a.high};
  } else if (is_product(node) && (in[0] == x || in[1] == x)) {
    narrow = interval_widen(interval_product(bounds[in[in[0] == x]].range, square));
  } else {
    return;
  }
  *range = (Interval){MAX(range->low, narrow.low), MIN(range->high, narrow.high)};
}

static Bound bound_node(const GraphNode *nodes, const Bound *bounds, const GraphNode *node) {
  Operation op = node->op;
  const int *in = node->operands;
  const Bound *a = &bounds[in[0]], *b = operation_arity(op) > 1 ? &bounds[in[1]] : a;
  if (op == OP_IF)
    return choose(a, b, &bounds[in[2]]);
  if (is_exact(a) && is_exact(b))
    return exactly(operation_value(op, a->range.low, b->range.low, 0));
  if (op == OP_NOT || (op >= OP_LESS && op <= OP_OR))
    return compare(op, a, b);
  Bound result = calculate(op, a, b);
  for (int k = 0; is_product(node) && k < 2; k++)
    if (changes_sign(bounds[in[k]].range))
      narrow_product(nodes, bounds, in[1 - k], in[k], &result.range);
  return result;
}

FormulaBound formula_bound(const Formula *formula, Interval x, Interval y, Interval t) {
  int n_nodes;
  const GraphNode *nodes = formula_nodes(formula, &n_nodes);
  const Interval box[] = {x, y, t};
  Bound stack[STACK_NODES], last = {0};
  g_autofree Bound *heap = n_nodes > STACK_NODES ? g_new(Bound, n_nodes) : NULL;
  Bound *bounds = heap ? heap : stack;
  for (int i = 0; i < n_nodes; i++) {
    if (nodes[i].op < OP_CONSTANT)
      last = (Bound){.range = box[nodes[i].op]};
    else if (nodes[i].op == OP_CONSTANT)
      last = exactly(nodes[i].value);
    else
      last = bound_node(nodes, bounds, &nodes[i]);
    if (interval_is_point(last.range)) // so nothing that went before shows
      last = (Bound){.range = last.range, .undefined = last.undefined};
    bounds[i] = last;
  }
  if (isinf(last.range.low) && interval_is_point(last.range))
    last.range = (Interval){-INFINITY, INFINITY};
  return (FormulaBound){
      .range = last.range, .jumps = last.jumps, .kinks = last.kinks, .undefined = last.undefined};
}

bool formula_may_jump(const Formula *formula) {
  const Interval all = {-G_MAXDOUBLE, G_MAXDOUBLE};
  return formula_bound(formula, all, all, all).jumps;
}
