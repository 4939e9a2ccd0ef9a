#include "grid-program.h"
#include "program.h"

#include <math.h>
#include <stdatomic.h>

struct Formula {
  int n_nodes;
  GraphNode *nodes; // those that the last one needs, and no others
  Program *program;
  _Atomic(GridProgram *) grid_programs[2]; // by FormulaGrid.separable; made when first needed
};

static const GraphNode *last_node(const Formula *formula) {
  return &formula->nodes[formula->n_nodes - 1];
}

Formula *graph_to_formula(const Graph *graph, int root) {
  g_autofree bool *needed = g_new0(bool, root + 1);
  needed[root] = true;
  for (int i = root; i >= 0; i--)
    for (int k = 0; needed[i] && k < operation_arity(graph_node(graph, i)->op); k++)
      needed[graph_node(graph, i)->operands[k]] = true;

  g_autofree int *numbers = g_new0(int, root + 1);
  GArray *nodes = g_array_new(false, false, sizeof(GraphNode));
  for (int i = 0; i <= root; i++) {
    if (!needed[i])
      continue;
    GraphNode node = *graph_node(graph, i);
    for (int k = 0; k < operation_arity(node.op); k++)
      node.operands[k] = numbers[node.operands[k]];
    numbers[i] = nodes->len;
    g_array_append_val(nodes, node);
  }

  Formula *formula = g_atomic_rc_box_new0(Formula);
  formula->n_nodes = nodes->len;
  formula->nodes = (GraphNode *)g_array_free(nodes, false);
  formula->program = program_new(formula->nodes, formula->n_nodes);
  return formula;
}

// `time` is the node that stands for t, or −1 for t itself.
static int add_formula(Graph *graph, const Formula *formula, int time) {
  g_autofree int *numbers = g_new0(int, formula->n_nodes);
  for (int i = 0; i < formula->n_nodes; i++) {
    const GraphNode *node = &formula->nodes[i];
    const int *in = node->operands;
    if (node->op == OP_CONSTANT)
      numbers[i] = graph_checked_constant(graph, (CheckedNumber){node->value, node->out_of_range});
    else if (node->op == OP_T && time >= 0)
      numbers[i] = time;
    else
      numbers[i] = graph_apply(graph, node->op, numbers[in[0]], numbers[in[1]], numbers[in[2]]);
  }
  return numbers[formula->n_nodes - 1];
}

int graph_add_formula(Graph *graph, const Formula *formula) {
  return add_formula(graph, formula, -1);
}

Formula *formula_as_condition(const Formula *formula) {
  g_autoptr(Graph) graph = graph_new();
  int root = graph_add_formula(graph, formula);
  return graph_to_formula(graph, graph_binary(graph, OP_NOT_EQUAL, root, graph_constant(graph, 0)));
}

Formula *formula_at_time(const Formula *formula, double t) {
  g_autoptr(Graph) graph = graph_new();
  return graph_to_formula(graph, add_formula(graph, formula, graph_constant(graph, t)));
}

const GraphNode *formula_nodes(const Formula *formula, int *n_nodes) {
  *n_nodes = formula->n_nodes;
  return formula->nodes;
}

Formula *formula_new_constant(double value) {
  g_autoptr(Graph) graph = graph_new();
  return graph_to_formula(graph, graph_constant(graph, value));
}

static Formula *combine(Operation op, const Formula *a, const Formula *b) {
  g_autoptr(Graph) graph = graph_new();
  int first = graph_add_formula(graph, a), second = graph_add_formula(graph, b);
  return graph_to_formula(graph, graph_binary(graph, op, first, second));
}

Formula *formula_new_sum(const Formula *a, const Formula *b) {
  return combine(OP_ADD, a, b);
}

Formula *formula_new_product(const Formula *a, const Formula *b) {
  return combine(OP_MULTIPLY, a, b);
}

Formula *formula_ref(const Formula *formula) {
  return g_atomic_rc_box_acquire((Formula *)formula);
}

static void formula_clear(void *data) {
  Formula *formula = data;
  g_free(formula->nodes);
  program_free(formula->program);
  grid_program_free(formula->grid_programs[false]);
  grid_program_free(formula->grid_programs[true]);
}

void formula_unref(Formula *formula) {
  if (formula)
    g_atomic_rc_box_release_full(formula, formula_clear);
}

bool formula_depends_on(const Formula *formula, FormulaVariable variable) {
  return last_node(formula)->variables & 1 << variable;
}

bool formula_is_constant(const Formula *formula) {
  return last_node(formula)->op == OP_CONSTANT;
}

bool formula_is_zero(const Formula *formula) {
  return formula_is_constant(formula) && last_node(formula)->value == 0;
}

bool formula_equal(const Formula *a, const Formula *b) {
  if (!a || !b || a == b)
    return a == b;
  // On one graph, equal expressions are one node.
  g_autoptr(Graph) graph = graph_new();
  int root = graph_add_formula(graph, a);
  return graph_add_formula(graph, b) == root;
}

double formula_evaluate(const Formula *formula, double x, double y, double t) {
  double value = last_node(formula)->value;
  if (!formula_is_constant(formula))
    program_run(formula->program, 1, &x, &y, t, &value);
  return value;
}

void formula_evaluate_array(const Formula *formula, int n, const double *x, const double *y,
                            double t, double *values) {
  if (last_node(formula)->variables & VARIES_IN_SPACE) {
    program_run(formula->program, n, x, y, t, values);
    return;
  }
  double value = formula_evaluate(formula, 0, 0, t);
  for (int i = 0; i < n; i++)
    values[i] = value;
}

// The value of each node.
static CheckedNumber *evaluate_checked(const Formula *formula, double x, double y, double t) {
  const double variables[] = {x, y, t};
  CheckedNumber *numbers = g_new0(CheckedNumber, formula->n_nodes);
  for (int i = 0; i < formula->n_nodes; i++) {
    const GraphNode *node = &formula->nodes[i];
    const int *in = node->operands;
    if (node->op < OP_CONSTANT)
      numbers[i].value = variables[node->op];
    else if (node->op == OP_CONSTANT)
      numbers[i] = (CheckedNumber){node->value, node->out_of_range};
    else
      numbers[i] = operation_value_checked(
          node->op, (CheckedNumber[]){numbers[in[0]], numbers[in[1]], numbers[in[2]]});
  }
  return numbers;
}

bool formula_overflows(const Formula *formula, double x, double y, double t) {
  g_autofree CheckedNumber *numbers = evaluate_checked(formula, x, y, t);
  CheckedNumber result = numbers[formula->n_nodes - 1];
  return result.out_of_range && !isfinite(result.value);
}

void formula_evaluate_grid(const Formula *formula, const FormulaGrid *grid, double *values) {
  if (formula_is_constant(formula)) {
    double value = last_node(formula)->value;
    for (int i = 0, n = grid->row_length * grid->n_rows * grid->n_times; i < n; i += 4)
      values[i] = values[i + 1] = values[i + 2] = values[i + 3] = value;
    return;
  }
  _Atomic(GridProgram *) *program = &((Formula *)formula)->grid_programs[grid->separable];
  if (!*program) {
    GridProgram *made = grid_program_new(formula->nodes, formula->n_nodes, grid->separable);
    GridProgram *none = NULL;
    if (!atomic_compare_exchange_strong(program, &none, made))
      grid_program_free(made);
  }
  grid_program_run(*program, grid, values);
}

bool formula_loses_product(const Formula *formula, double x, double y, double t) {
  g_autofree CheckedNumber *numbers = NULL;
  for (const GraphNode *node = formula->nodes; node <= last_node(formula); node++)
    for (int k = 0; node->op == OP_CHAIN && k < 2; k++) {
      const GraphNode *factor = &formula->nodes[node->operands[k]];
      if (!checked_is_underflow((CheckedNumber){factor->value, factor->out_of_range}))
        continue;
      if (!numbers)
        numbers = evaluate_checked(formula, x, y, t);
      if (fabs(numbers[node->operands[1 - k]].value) > 1e300)
        return true;
    }
  return false;
}
