#include "program.h"

enum {
  STACK_VALUES = 4096, // all registers together stay in the first-level cache
  LEAST_BLOCK = 8,
  GREATEST_BLOCK = 128,
};

typedef struct {
  Operation op;
  int out, in[3]; // registers
  double value;
} Step;

struct Program {
  int n_uniform; // the first steps, which are the same at all points and keep their registers
  int n_steps, n_registers, result;
  Step steps[];
};

static bool is_uniform(const GraphNode *node) {
  return !(node->variables & VARIES_IN_SPACE);
}

static void add_step(Program *program, const GraphNode *nodes, int node, const int *registers) {
  Step step = {.op = nodes[node].op, .out = registers[node], .value = nodes[node].value};
  for (int k = 0; k < operation_arity(step.op); k++)
    step.in[k] = registers[nodes[node].operands[k]];
  program->steps[program->n_steps++] = step;
}

// A register is used again once its value has been read for the last time.
static void add_varying_steps(Program *program, const GraphNode *nodes, int n_nodes,
                              int *registers) {
  g_autofree int *reads_left = g_new0(int, n_nodes);
  g_autofree int *spare = g_new(int, n_nodes);
  int n_spare = 0;
  for (int i = 0; i < n_nodes; i++)
    for (int k = 0; k < operation_arity(nodes[i].op); k++)
      reads_left[nodes[i].operands[k]]++;
  for (int i = 0; i < n_nodes; i++) {
    if (is_uniform(&nodes[i]))
      continue;
    registers[i] = n_spare > 0 ? spare[--n_spare] : program->n_registers++;
    add_step(program, nodes, i, registers);
    for (int k = 0; k < operation_arity(nodes[i].op); k++) {
      int operand = nodes[i].operands[k];
      if (--reads_left[operand] == 0 && !is_uniform(&nodes[operand]))
        spare[n_spare++] = registers[operand];
    }
  }
}

Program *program_new(const GraphNode *nodes, int n_nodes) {
  Program *program = g_malloc0(sizeof(Program) + n_nodes * sizeof(Step));
  g_autofree int *registers = g_new0(int, n_nodes);
  for (int i = 0; i < n_nodes; i++)
    if (is_uniform(&nodes[i])) {
      registers[i] = program->n_registers++;
      add_step(program, nodes, i, registers);
    }
  program->n_uniform = program->n_steps;
  add_varying_steps(program, nodes, n_nodes, registers);
  program->result = registers[n_nodes - 1];
  return program;
}

void program_free(Program *program) {
  g_free(program);
}

static void run_operation(const Step *step, int n, double *registers, int block) {
  operation_apply(step->op, n, registers + step->out * block, registers + step->in[0] * block,
                  registers + step->in[1] * block, registers + step->in[2] * block);
}

static void run_uniform_steps(const Program *program, double t, double *registers, int block) {
  for (int s = 0; s < program->n_uniform; s++) {
    const Step *step = &program->steps[s];
    double *out = registers + step->out * block;
    if (operation_arity(step->op) > 0)
      run_operation(step, 1, registers, block);
    else
      out[0] = step->op == OP_T ? t : step->value;
    for (int i = 1; i < block; i++)
      out[i] = out[0];
  }
}

static void run_varying_steps(const Program *program, int n, const double *x, const double *y,
                              double *registers, int block) {
  for (int s = program->n_uniform; s < program->n_steps; s++) {
    const Step *step = &program->steps[s];
    if (operation_arity(step->op) > 0)
      run_operation(step, n, registers, block);
    else
      memcpy(registers + step->out * block, step->op == OP_X ? x : y, n * sizeof(double));
  }
}

void program_run(const Program *program, int n, const double *x, const double *y, double t,
                 double *values) {
  if (n <= 0)
    return;
  int block = MIN(n, CLAMP(STACK_VALUES / program->n_registers, LEAST_BLOCK, GREATEST_BLOCK));
  int n_values = block * program->n_registers;
  double stack[STACK_VALUES];
  g_autofree double *heap = n_values > STACK_VALUES ? g_new(double, n_values) : NULL;
  double *registers = heap ? heap : stack;
  run_uniform_steps(program, t, registers, block);
  for (int first = 0; first < n; first += block) {
    int count = MIN(block, n - first);
    run_varying_steps(program, count, x + first, y + first, registers, block);
    memcpy(values + first, registers + program->result * block, count * sizeof(double));
  }
}
