#include "grid-program.h"

#include "lanes.h"
#include "vectorized.h"

// The axes of a grid, as bits of a *shape*. A register holds an array of its shape, with the first
// axis fastest; a register without ALONG_ROW has the same number in all lanes.
enum {
  ALONG_ROW = 1,
  DOWN_COLUMN = 2,
  IN_TIME = 4,
  N_SHAPES = 8,
  STACK_SIZE = 4096, // in Lanes
};

typedef struct {
  int shape, number; // registers are numbered within their shape
} Register;

typedef struct {
  Operation op; // N_OPERATIONS: repeats in[0] to fill a larger shape
  Register out, in[3];
  double value;
} Step;

struct GridProgram {
  int n_registers[N_SHAPES];
  GArray *steps; // the last gives the result, in the full shape
};

// A node's value in one shape.
typedef struct {
  int number;     // its register; −1 until it is made
  int reads_left; // then the register is free again
} Value;

typedef struct {
  GridProgram *program;
  const int *shapes;         // per node
  Value (*values)[N_SHAPES]; // per node
  GArray *spare[N_SHAPES];
} Compiler;

// A constant serves any shape as it is.
static int shape_as_operand(const Compiler *compiler, int node, int shape) {
  return compiler->shapes[node] ? shape : 0;
}

static Register take_register(Compiler *compiler, int node, int shape) {
  GArray *spare = compiler->spare[shape];
  int number = compiler->program->n_registers[shape];
  if (spare->len > 0) {
    number = g_array_index(spare, int, spare->len - 1);
    g_array_set_size(spare, spare->len - 1);
  } else {
    compiler->program->n_registers[shape]++;
  }
  compiler->values[node][shape].number = number;
  return (Register){shape, number};
}

static void count_read(Compiler *compiler, int node, int shape) {
  if (compiler->values[node][shape].reads_left++ == 0 && shape != compiler->shapes[node])
    compiler->values[node][compiler->shapes[node]].reads_left++;
}

static void finish_read(Compiler *compiler, int node, int shape) {
  Value *value = &compiler->values[node][shape];
  if (--value->reads_left == 0)
    g_array_append_val(compiler->spare[shape], value->number);
}

static Register find_in_shape(Compiler *compiler, int node, int shape) {
  if (compiler->values[node][shape].number < 0) {
    int own = compiler->shapes[node];
    Step step = {.op = N_OPERATIONS,
                 .out = take_register(compiler, node, shape),
                 .in = {{own, compiler->values[node][own].number}}};
    g_array_append_val(compiler->program->steps, step);
    finish_read(compiler, node, own);
  }
  return (Register){shape, compiler->values[node][shape].number};
}

static void compile_node(Compiler *compiler, const GraphNode *nodes, int node) {
  const int *operands = nodes[node].operands;
  int arity = operation_arity(nodes[node].op), shape = compiler->shapes[node];
  Step step = {.op = nodes[node].op, .value = nodes[node].value};
  for (int k = 0; k < arity; k++)
    step.in[k] =
        find_in_shape(compiler, operands[k], shape_as_operand(compiler, operands[k], shape));
  step.out = take_register(compiler, node, shape);
  g_array_append_val(compiler->program->steps, step);
  for (int k = 0; k < arity; k++)
    finish_read(compiler, operands[k], step.in[k].shape);
}

GridProgram *grid_program_new(const GraphNode *nodes, int n_nodes, bool separable) {
  const int of_variables[3] = {[FORMULA_X] = ALONG_ROW | (separable ? 0 : DOWN_COLUMN),
                               [FORMULA_Y] = DOWN_COLUMN | (separable ? 0 : ALONG_ROW),
                               [FORMULA_T] = IN_TIME};
  g_autofree int *shapes = g_new0(int, n_nodes);
  g_autofree Value(*values)[N_SHAPES] = g_malloc0_n(n_nodes, sizeof *values);
  GridProgram *program = g_new0(GridProgram, 1);
  program->steps = g_array_new(false, false, sizeof(Step));
  Compiler compiler = {.program = program, .shapes = shapes, .values = values};
  for (int node = 0; node < n_nodes; node++) {
    for (int variable = 0; variable < 3; variable++)
      shapes[node] |= nodes[node].variables & 1 << variable ? of_variables[variable] : 0;
    for (int shape = 0; shape < N_SHAPES; shape++)
      values[node][shape].number = -1;
    for (int k = 0; k < operation_arity(nodes[node].op); k++)
      count_read(&compiler, nodes[node].operands[k],
                 shape_as_operand(&compiler, nodes[node].operands[k], shapes[node]));
  }
  count_read(&compiler, n_nodes - 1, N_SHAPES - 1);
  for (int shape = 0; shape < N_SHAPES; shape++)
    compiler.spare[shape] = g_array_new(false, false, sizeof(int));
  for (int node = 0; node < n_nodes; node++)
    compile_node(&compiler, nodes, node);
  find_in_shape(&compiler, n_nodes - 1, N_SHAPES - 1);
  for (int shape = 0; shape < N_SHAPES; shape++)
    g_array_unref(compiler.spare[shape]);
  return program;
}

void grid_program_free(GridProgram *program) {
  if (program)
    g_array_unref(program->steps);
  g_free(program);
}

// How many Lanes a shape has along each axis.
INLINE void find_extents(const FormulaGrid *grid, int shape, int extents[3]) {
  extents[0] = shape & ALONG_ROW ? grid->row_length / N_LANES : 1;
  extents[1] = shape & DOWN_COLUMN ? grid->n_rows : 1;
  extents[2] = shape & IN_TIME ? grid->n_times : 1;
}

INLINE void repeat_rows(int per_row, const int n[3], const int steps[3], const Lanes *from,
                        Lanes *out) {
  for (int time = 0; time < n[2]; time++, from += steps[2])
    for (int row = 0; row < n[1]; row++)
      for (int i = 0; i < per_row; i++)
        *out++ = from[row * steps[1] + i * steps[0]];
}

INLINE void repeat(const int own[3], const Lanes *from, const int n[3], Lanes *out) {
  int steps[3] = {own[0] > 1, own[1] > 1 ? own[0] : 0, own[2] > 1 ? own[0] * own[1] : 0};
  if (n[0] == 2)
    repeat_rows(2, n, steps, from, out);
  else
    repeat_rows(n[0], n, steps, from, out);
}

INLINE void load_leaf(const FormulaGrid *grid, const Step *step, int size, Lanes *out) {
  const double *coordinates = step->op == OP_X ? grid->x : grid->y;
  if (step->out.shape & ALONG_ROW) {
    memcpy(out, coordinates, size * sizeof *out);
    return;
  }
  for (int k = 0; k < size; k++) {
    double value = step->op == OP_CONSTANT ? step->value
                   : step->op == OP_T      ? grid->times[k]
                                           : coordinates[k * grid->row_length];
    out[k] = LANES_OF(value);
  }
}

VECTORIZED void grid_program_run(const GridProgram *program, const FormulaGrid *grid,
                                 double *values) {
  int extents[N_SHAPES][3], sizes[N_SHAPES];
  size_t starts[N_SHAPES + 1] = {0};
  for (int shape = 0; shape < N_SHAPES; shape++) {
    int *n = extents[shape];
    find_extents(grid, shape, n);
    sizes[shape] = n[0] * n[1] * n[2];
    starts[shape + 1] = starts[shape] + (size_t)sizes[shape] * program->n_registers[shape];
  }
  Lanes stack[STACK_SIZE];
  Lanes *heap = starts[N_SHAPES] > STACK_SIZE
                    ? g_aligned_alloc(starts[N_SHAPES], sizeof(Lanes), sizeof(Lanes))
                    : NULL;
  Lanes *room = heap ? heap : stack, *out = room;
  for (guint s = 0; s < program->steps->len; s++) {
    const Step *step = &g_array_index(program->steps, Step, s);
    int shape = step->out.shape;
    Operand in[3];
    for (int k = 0; k < 3; k++) {
      Register from = step->in[k];
      in[k] =
          (Operand){room + starts[from.shape] + from.number * sizes[from.shape], from.shape > 0};
    }
    out = room + starts[shape] + step->out.number * sizes[shape];
    if (step->op == N_OPERATIONS)
      repeat(extents[step->in[0].shape], in[0].at, extents[shape], out);
    else if (operation_arity(step->op) == 0)
      load_leaf(grid, step, sizes[shape], out);
    else
      lanes_apply(step->op, sizes[shape], out, in);
  }
  memcpy(values, out, sizes[N_SHAPES - 1] * sizeof *out);
  g_aligned_free(heap);
}
