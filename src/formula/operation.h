// The operations that formulas are made of.
#pragma once

typedef enum {
  // No operand. The variables are in the order of FormulaVariable.
  OP_X,
  OP_Y,
  OP_T,
  OP_CONSTANT,
  // One operand.
  OP_NEGATE,
  OP_NOT,
  OP_ABS,
  OP_SIGN,
  OP_FLOOR,
  OP_SQRT,
  OP_EXP,
  OP_LOG,
  OP_SIN,
  OP_COS,
  OP_TAN,
  OP_ASIN,
  OP_ACOS,
  OP_ATAN,
  OP_SINH,
  OP_COSH,
  OP_TANH,
  OP_ERF,
  OP_ERFC,
  // Two operands.
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  // The product of the chain rule: zero times anything is zero, and it does not overflow. So the
  // derivatives of 1/(1 + exp(x/ε)) are 0 far from the layer, and not ∞/∞.
  OP_CHAIN,
  OP_DIVIDE,
  OP_POWER,
  OP_LESS,
  OP_LESS_EQUAL,
  OP_EQUAL,
  OP_NOT_EQUAL,
  OP_AND,
  OP_OR,
  OP_MIN,
  OP_MAX,
  OP_ATAN2,
  OP_HYPOT,
  // Three operands.
  OP_IF,
  N_OPERATIONS,
} Operation;

static inline int operation_arity(Operation op) {
  return (op >= OP_NEGATE) + (op >= OP_ADD) + (op >= OP_IF);
}

// The name by which formulas call it, or NULL if it is no function.
const char *operation_name(Operation op);

// op(a, b, c). Operands past the arity are ignored.
double operation_value(Operation op, double a, double b, double c);
