// Writes each node in turn as a sum of terms g(t)·h(x,y). Time factors are kept in a normal form,
// with all constants moved to the space factor, so that proportional ones merge.
#include "graph.h"

#include <math.h>

enum {
  MOST_TERMS = 32,
  MOST_FACTORS = 16,
};

// exp(a + b) is split only if a and b stay below this near the origin. Steeper ones, such as
// (x − t)/ε, would give ∞·0.
#define GENTLE_EXPONENT 50

typedef struct {
  int time, space;
} Term;

typedef struct {
  bool failed;
  int n;
  Term terms[MOST_TERMS];
} Sum;

typedef struct {
  double coefficient;
  int n, budget;
  int nodes[MOST_FACTORS];
} Factors;

static const Sum inseparable = {.failed = true};

static bool is_constant(const Graph *g, int node) {
  return graph_node(g, node)->op == OP_CONSTANT;
}

static void collect_factors(const Graph *g, int node, Factors *factors) {
  const GraphNode *n = graph_node(g, node);
  if (n->op == OP_CONSTANT) {
    factors->coefficient *= n->value;
  } else if (factors->budget > 0 && n->op == OP_NEGATE) {
    factors->budget--;
    factors->coefficient *= -1;
    collect_factors(g, n->operands[0], factors);
  } else if (factors->budget > 0 && n->op == OP_DIVIDE && is_constant(g, n->operands[1])) {
    factors->budget--;
    factors->coefficient /= graph_node(g, n->operands[1])->value;
    collect_factors(g, n->operands[0], factors);
  } else if (factors->budget > 0 && (n->op == OP_MULTIPLY || n->op == OP_CHAIN)) {
    factors->budget--;
    collect_factors(g, n->operands[0], factors);
    collect_factors(g, n->operands[1], factors);
  } else {
    int i = factors->n++;
    for (; i > 0 && factors->nodes[i - 1] > node; i--)
      factors->nodes[i] = factors->nodes[i - 1];
    factors->nodes[i] = node;
  }
}

// The node as a constant, which goes to `coefficient`, times a sorted product.
static int normal_form(Graph *g, int node, int *coefficient) {
  Factors factors = {.coefficient = 1, .budget = MOST_FACTORS - 1};
  collect_factors(g, node, &factors);
  *coefficient = graph_constant(g, factors.coefficient);
  int product = graph_constant(g, 1);
  for (int i = 0; i < factors.n; i++)
    product = graph_binary(g, OP_CHAIN, product, factors.nodes[i]);
  return product;
}

static void sum_add(Graph *g, Sum *sum, int time, int space) {
  int coefficient;
  time = normal_form(g, time, &coefficient);
  space = graph_binary(g, OP_CHAIN, coefficient, space);
  if (graph_is_value(g, space, 0))
    return;
  for (int i = 0; i < sum->n; i++)
    if (sum->terms[i].time == time) {
      sum->terms[i].space = graph_binary(g, OP_ADD, sum->terms[i].space, space);
      return;
    }
  if (sum->n < MOST_TERMS)
    sum->terms[sum->n++] = (Term){time, space};
  else
    sum->failed = true;
}

static Sum single(Graph *g, int time, int space) {
  Sum sum = {0};
  sum_add(g, &sum, time, space);
  return sum;
}

static Sum add(Graph *g, Sum a, const Sum *b, bool negate) {
  for (int i = 0; i < b->n; i++) {
    int space = b->terms[i].space;
    sum_add(g, &a, b->terms[i].time, negate ? graph_unary(g, OP_NEGATE, space) : space);
  }
  return a;
}

static Sum multiply(Graph *g, Operation op, const Sum *a, const Sum *b) {
  Sum sum = {0};
  for (int i = 0; i < a->n && !sum.failed; i++)
    for (int j = 0; j < b->n; j++) {
      int time = graph_binary(g, op, a->terms[i].time, b->terms[j].time);
      sum_add(g, &sum, time, graph_binary(g, op, a->terms[i].space, b->terms[j].space));
    }
  return sum;
}

// Merges the terms whose space factors are proportional. The time factors lose their normal form.
static Sum merge_in_space(Graph *g, const Sum *sum) {
  Sum mirrored = {0};
  for (int i = 0; i < sum->n; i++)
    sum_add(g, &mirrored, sum->terms[i].space, sum->terms[i].time);
  if (mirrored.n == sum->n)
    return *sum;
  for (int i = 0; i < mirrored.n; i++)
    mirrored.terms[i] = (Term){mirrored.terms[i].space, mirrored.terms[i].time};
  return mirrored;
}

static bool as_one_term(Graph *g, const Sum *sum, Term *term) {
  Sum merged = merge_in_space(g, sum);
  *term = merged.terms[0];
  return merged.n == 1;
}

static Sum divide(Graph *g, const Sum *a, const Sum *b) {
  Term divisor;
  if (!as_one_term(g, b, &divisor))
    return inseparable;
  int inverse = graph_binary(g, OP_DIVIDE, graph_constant(g, 1), divisor.time);
  Sum sum = {0};
  for (int i = 0; i < a->n; i++) {
    int time = graph_binary(g, OP_MULTIPLY, a->terms[i].time, inverse);
    sum_add(g, &sum, time, graph_binary(g, OP_DIVIDE, a->terms[i].space, divisor.space));
  }
  return sum;
}

// f(g·h) = f(g)·f(h) for abs, sign, roots and powers. Where a root of g·h exists, g and h have one
// sign, which `of_sizes` drops.
static Sum distribute(Graph *g, Operation op, const Sum *a, int exponent, bool of_sizes) {
  Term term;
  if (!as_one_term(g, a, &term))
    return inseparable;
  if (of_sizes) {
    term.time = graph_unary(g, OP_ABS, term.time);
    term.space = graph_unary(g, OP_ABS, term.space);
  }
  int time = graph_binary(g, op, term.time, exponent);
  return single(g, time, graph_binary(g, op, term.space, exponent));
}

// The sum as parts->time + parts->space.
static bool as_two_parts(Graph *g, const Sum *sum, Term *parts) {
  parts->time = parts->space = graph_constant(g, 0);
  for (int i = 0; i < sum->n; i++) {
    Term term = sum->terms[i];
    if (!is_constant(g, term.time) && !is_constant(g, term.space))
      return false;
    int *part = is_constant(g, term.time) ? &parts->space : &parts->time;
    *part = graph_binary(g, OP_ADD, *part, graph_binary(g, OP_MULTIPLY, term.time, term.space));
  }
  return true;
}

static bool is_gentle(const Graph *g, int node) {
  g_autoptr(Formula) formula = graph_to_formula(g, node);
  const double places[] = {0, 0.5, 1};
  for (int i = 0; i < 9; i++) {
    double value = formula_evaluate(formula, places[i % 3], places[i / 3], places[i % 3]);
    if (!(fabs(value) < GENTLE_EXPONENT))
      return false;
  }
  return true;
}

// exp(rate·a).
static Sum exponential(Graph *g, double rate, const Sum *a) {
  Term parts;
  if (!as_two_parts(g, a, &parts))
    return inseparable;
  int time = graph_binary(g, OP_MULTIPLY, graph_constant(g, rate), parts.time);
  int space = graph_binary(g, OP_MULTIPLY, graph_constant(g, rate), parts.space);
  if (!is_gentle(g, time) || !is_gentle(g, space))
    return inseparable;
  time = graph_unary(g, OP_EXP, time);
  return single(g, time, graph_unary(g, OP_EXP, space));
}

static Sum power(Graph *g, const GraphNode *node, const Sum *base, const Sum *exponent) {
  const GraphNode *a = graph_node(g, node->operands[0]), *b = graph_node(g, node->operands[1]);
  if (b->op == OP_CONSTANT)
    return distribute(g, OP_POWER, base, node->operands[1], b->value != floor(b->value));
  return a->op == OP_CONSTANT ? exponential(g, log(a->value), exponent) : inseparable;
}

// A travelling wave, by the addition theorems.
static Sum wave(Graph *g, Operation op, const Sum *a) {
  Term parts;
  if (!as_two_parts(g, a, &parts))
    return inseparable;
  int cosine = graph_unary(g, OP_COS, parts.time), sine = graph_unary(g, OP_SIN, parts.time);
  Sum first = single(g, cosine, graph_unary(g, op, parts.space));
  Sum second = single(g, sine, graph_unary(g, op == OP_SIN ? OP_COS : OP_SIN, parts.space));
  return add(g, first, &second, op == OP_COS);
}

// A condition on space alone, or on time alone, switches that factor of each term on and off.
static Sum choose(Graph *g, int condition, const Sum *branches[2]) {
  int variables = graph_node(g, condition)->variables, zero = graph_constant(g, 0);
  if (variables & VARIES_IN_TIME && variables & VARIES_IN_SPACE)
    return inseparable;
  Sum sum = {0};
  for (int k = 0; k < 2; k++)
    for (int i = 0; i < branches[k]->n; i++) {
      Term term = branches[k]->terms[i];
      int *factor = variables & VARIES_IN_TIME ? &term.time : &term.space;
      *factor = graph_apply(g, OP_IF, condition, k == 0 ? *factor : zero, k == 0 ? zero : *factor);
      sum_add(g, &sum, term.time, term.space);
    }
  return sum;
}

static Sum separate_node(Graph *g, int self, const Sum *sums) {
  const GraphNode *node = graph_node(g, self);
  if (!(node->variables & VARIES_IN_TIME))
    return single(g, graph_constant(g, 1), self);
  if (!(node->variables & VARIES_IN_SPACE))
    return single(g, self, graph_constant(g, 1));
  const Sum *a = &sums[node->operands[0]], *b = &sums[node->operands[1]];
  switch (node->op) {
  case OP_NEGATE:
    return add(g, (Sum){0}, a, true);
  case OP_ADD:
  case OP_SUBTRACT:
    return add(g, *a, b, node->op == OP_SUBTRACT);
  case OP_MULTIPLY:
  case OP_CHAIN:
    return multiply(g, node->op, a, b);
  case OP_DIVIDE:
    return divide(g, a, b);
  case OP_ABS:
  case OP_SIGN:
  case OP_SQRT:
    return distribute(g, node->op, a, 0, node->op == OP_SQRT);
  case OP_POWER:
    return power(g, node, a, b);
  case OP_EXP:
    return exponential(g, 1, a);
  case OP_SIN:
  case OP_COS:
    return wave(g, node->op, a);
  case OP_IF:
    return choose(g, node->operands[0], (const Sum *[]){b, &sums[node->operands[2]]});
  default:
    return inseparable;
  }
}

static void term_clear(void *data) {
  FormulaTerm *term = data;
  formula_unref(term->in_time);
  formula_unref(term->in_space);
}

GArray *formula_separate(const Formula *formula, int max_terms) {
  g_autoptr(Graph) graph = graph_new();
  int root = graph_add_formula(graph, formula);
  g_autofree Sum *sums = g_new0(Sum, root + 1);
  for (int i = 0; i <= root; i++) {
    sums[i] = separate_node(graph, i, sums);
    if (sums[i].failed || graph_size(graph) > 4 * FORMULA_MAX_OPERATIONS)
      return NULL;
  }
  Sum sum = merge_in_space(graph, &sums[root]);
  if (sum.n > max_terms)
    return NULL;
  GArray *terms = g_array_new(false, false, sizeof(FormulaTerm));
  g_array_set_clear_func(terms, term_clear);
  for (int i = 0; i < sum.n; i++) {
    FormulaTerm term = {graph_to_formula(graph, sum.terms[i].time),
                        graph_to_formula(graph, sum.terms[i].space)};
    g_array_append_val(terms, term);
  }
  return terms;
}
