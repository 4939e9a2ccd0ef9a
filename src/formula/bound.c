// A formula over a box, node by node: the range of each, and whether it is smooth there.
#include "bound.h"

#include "graph.h"

#include <math.h>

// exp is negligible or huge beyond this, and tanh and erf are flat where they vary less than so.
#define REACH_OF_EXP 20
#define FLAT 1e-8
// What min and max cut out has no tails for samples to meet, so it counts as so much steeper.
#define WITHOUT_TAILS 16

enum {
  STACK_NODES = 256,
};

typedef struct {
  Interval range;
  bool jumps, kinks;
  bool undefined; // it may be NaN, which a comparison turns into a jump
  bool has_pole;  // it may leap from −∞ to ∞, which atan or tanh turns into a jump
  bool breaks_in_time, kinks_in_time;
  double steepness;
  Affine form; // counts only if it has a slope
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

static Affine form_of(const Bound *a) {
  return affine_has_slope(&a->form) ? a->form : (Affine){.rest = a->range};
}

// False unless an operand has a slope, and the result has a form.
static bool find_form(Operation op, const Bound *a, const Bound *b, Affine *form) {
  if (!affine_has_slope(&a->form) && !affine_has_slope(&b->form))
    return false;
  Affine first = form_of(a), second = form_of(b);
  return affine_apply(op, &first, &second, form);
}

static Bound compare(Operation op, const Bound *first, const Bound *second) {
  Interval a = first->range, b = second->range;
  Affine difference;
  if (op != OP_AND && op != OP_OR && op != OP_NOT &&
      find_form(OP_SUBTRACT, first, second, &difference) &&
      !interval_holds(affine_range(&difference), 0)) {
    a = affine_range(&difference);
    b = (Interval){0, 0};
  }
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
  Affine form;
  if (find_form(op, a, b, &form)) {
    Interval narrow = affine_range(&form);
    result.range =
        (Interval){MAX(result.range.low, narrow.low), MIN(result.range.high, narrow.high)};
    result.form = form;
  }
  for (int k = 0; is_product(node) && k < 2; k++)
    if (changes_sign(bounds[in[k]].range))
      narrow_product(nodes, bounds, in[1 - k], in[k], &result.range);
  return result;
}

static double width(Interval a) {
  return a.high - a.low;
}

// By how much a denominator varies. Near its least value it is a parabola.
static double steepness_of_reciprocal(Interval a) {
  double ratio = fmax(a.high / a.low, a.low / a.high);
  return ratio > 0 ? sqrt(ratio) - 1 : INFINITY;
}

static double own_steepness(Operation op, Interval a, Interval b, Interval result) {
  switch (op) {
  case OP_EXP:
  case OP_EXPM1:
  case OP_SINH:
  case OP_COSH:
    return a.low < REACH_OF_EXP && a.high > -REACH_OF_EXP ? width(a) : 0;
  case OP_TANH:
  case OP_ERF:
  case OP_ERFC:
  case OP_SINC:
    return width(result) > FLAT ? width(a) : 0;
  case OP_ATAN: // its tails are as wide as they are far out
    return width(a) / fmax(1, fmax(a.low, -a.high));
  case OP_MIN:
  case OP_MAX:
    return a.low <= b.high && b.low <= a.high
               ? WITHOUT_TAILS * ((width(a) + width(b)) / width(result) - 1)
               : 0;
  case OP_DIVIDE:
    return steepness_of_reciprocal(b);
  case OP_POWER:
    if (b.high < 0)
      return steepness_of_reciprocal(a);
    return width(result) > FLAT ? b.high * width(a) / fmax(fabs(a.low), fabs(a.high)) : 0;
  default:
    return 0;
  }
}

static void add_steepness(const Bound *bounds, const GraphNode *node, Bound *result) {
  const int *in = node->operands;
  int arity = operation_arity(node->op);
  result->steepness =
      own_steepness(node->op, bounds[in[0]].range, bounds[in[arity > 1]].range, result->range);
  result->steepness = result->steepness > 0 ? MIN(result->steepness, G_MAXFLOAT) : 0;
  for (int k = 0; k < arity; k++) {
    result->steepness = MAX(result->steepness, bounds[in[k]].steepness);
    result->breaks_in_time |= bounds[in[k]].breaks_in_time;
    result->kinks_in_time |= bounds[in[k]].kinks_in_time;
  }
  if (node->variables == VARIES_IN_TIME) {
    result->breaks_in_time = result->jumps || result->steepness > FORMULA_STEEP;
    result->kinks_in_time = result->kinks;
  }
}

FormulaBound formula_bound_slanted(const Formula *formula, const Interval box[3],
                                   const Affine forms[2]) {
  int n_nodes;
  const GraphNode *nodes = formula_nodes(formula, &n_nodes);
  const Affine variables[3] = {forms[0], forms[1], {.rest = box[2]}};
  g_autofree Bound *many = n_nodes > STACK_NODES ? g_new0(Bound, n_nodes) : NULL;
  Bound *bounds = many ? many : g_newa0(Bound, n_nodes), last = {0};
  g_assert(bounds);
  for (int i = 0; i < n_nodes; i++) {
    if (nodes[i].op < OP_CONSTANT)
      last = (Bound){.range = box[nodes[i].op], .form = variables[nodes[i].op]};
    else if (nodes[i].op == OP_CONSTANT)
      last = exactly(nodes[i].value);
    else
      last = bound_node(nodes, bounds, &nodes[i]);
    if (operation_arity(nodes[i].op) > 0)
      add_steepness(bounds, &nodes[i], &last);
    if (interval_is_point(last.range)) // so nothing that went before shows
      last = (Bound){.range = last.range, .undefined = last.undefined};
    bounds[i] = last;
  }
  if (isinf(last.range.low) && interval_is_point(last.range))
    last.range = (Interval){-INFINITY, INFINITY};
  return (FormulaBound){.range = last.range,
                        .jumps = last.jumps,
                        .kinks = last.kinks,
                        .steepness = last.steepness,
                        .breaks_in_time = last.breaks_in_time,
                        .kinks_in_time = last.kinks_in_time,
                        .undefined = last.undefined};
}

FormulaBound formula_bound(const Formula *formula, Interval x, Interval y, Interval t) {
  return formula_bound_slanted(formula, (Interval[]){x, y, t},
                               (Affine[]){{.rest = x}, {.rest = y}});
}

bool formula_may_jump(const Formula *formula) {
  const Interval all = {-G_MAXDOUBLE, G_MAXDOUBLE};
  return formula_bound(formula, all, all, all).jumps;
}
