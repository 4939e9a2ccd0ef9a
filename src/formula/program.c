#include "program.h"

#include "lanes.h"

enum {
  // In units of Lanes.
  STACK_SIZE = 896, // all registers together stay in the first-level cache
  LEAST_BLOCK = 2,
};

typedef struct {
  Operation op;
  int out, in[3]; // registers
  double value;
} Step;

struct Program {
  int n_uniform; // the first steps: the same at all points, each in a register of one Lanes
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

typedef struct {
  Lanes *at;
  int n_uniform;
  int block; // the length of a register that is not uniform
} Registers;

static Lanes *find_register(const Registers *registers, int number) {
  int varying = MAX(number - registers->n_uniform, 0);
  return registers->at + number + varying * (registers->block - 1);
}

static void run_operation(const Step *step, int n, const Registers *registers) {
  Operand in[3];
  for (int k = 0; k < 3; k++)
    in[k] = (Operand){find_register(registers, step->in[k]), step->in[k] >= registers->n_uniform};
  lanes_apply(step->op, n, find_register(registers, step->out), in);
}

static void run_uniform_steps(const Program *program, double t, const Registers *registers) {
  for (int s = 0; s < program->n_uniform; s++) {
    const Step *step = &program->steps[s];
    double value = step->op == OP_T ? t : step->value;
    if (operation_arity(step->op) > 0)
      run_operation(step, 1, registers);
    else
      registers->at[step->out] = LANES_OF(value);
  }
}

// The last point fills the spare lanes, so that all points take one path to their values.
static void load_points(Lanes *out, int n, const double *coordinates) {
  out[(n - 1) / N_LANES] = LANES_OF(coordinates[n - 1]);
  memcpy(out, coordinates, n * sizeof(double));
}

static void run_varying_steps(const Program *program, int n, const double *x, const double *y,
                              const Registers *registers) {
  for (int s = program->n_uniform; s < program->n_steps; s++) {
    const Step *step = &program->steps[s];
    if (operation_arity(step->op) > 0)
      run_operation(step, (n + N_LANES - 1) / N_LANES, registers);
    else
      load_points(find_register(registers, step->out), n, step->op == OP_X ? x : y);
  }
}

void program_run(const Program *program, int n, const double *x, const double *y, double t,
                 double *values) {
  if (n <= 0)
    return;
  int n_uniform = program->n_uniform, n_varying = program->n_registers - n_uniform;
  int room = MAX((STACK_SIZE - n_uniform) / MAX(n_varying, 1), LEAST_BLOCK);
  int block = n_varying > 0 ? MIN((n + N_LANES - 1) / N_LANES, room) : 1;
  int size = n_uniform + block * n_varying;
  Lanes stack[STACK_SIZE];
  Lanes *heap = size > STACK_SIZE ? g_aligned_alloc(size, sizeof(Lanes), sizeof(Lanes)) : NULL;
  const Registers registers = {.at = heap ? heap : stack, .n_uniform = n_uniform, .block = block};
  run_uniform_steps(program, t, &registers);
  for (int first = 0; first < n; first += block * N_LANES) {
    int count = MIN(block * N_LANES, n - first);
    run_varying_steps(program, count, x + first, y + first, &registers);
    memcpy(values + first, find_register(&registers, program->result), count * sizeof(double));
  }
  g_aligned_free(heap);
}
