// The operations that formulas are made of.
#pragma once

#include <stdbool.h>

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
  OP_CEIL,
  OP_ROUND, // halves away from zero
  OP_RINT,  // halves to the even number
  OP_TRUNC,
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
  OP_CBRT,
  OP_EXPM1,
  OP_LOG1P,
  OP_LOG2,
  OP_LOG10,
  OP_ASINH,
  OP_ACOSH,
  OP_ATANH,
  OP_ERFCX,
  OP_ERFINV,
  OP_EXPINT,
  OP_GAMMA,
  OP_LOG_GAMMA,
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
  OP_MOD,
  // The first operand of these is a constant whole number, the order. See special.h.
  OP_BESSEL_J,
  OP_BESSEL_Y,
  OP_BESSEL_I,
  OP_BESSEL_K,
  OP_POLYGAMMA,
  OP_SINC,
  // Three operands.
  OP_IF,
  N_OPERATIONS,
} Operation;

static inline int operation_arity(Operation op) {
  return (op >= OP_NEGATE) + (op >= OP_ADD) + (op >= OP_IF);
}

static inline bool operation_has_order(Operation op) {
  return op >= OP_BESSEL_J && op <= OP_SINC;
}

// op(a, b, c). Operands past the arity are ignored.
double operation_value(Operation op, double a, double b, double c);

// A number that knows whether it is ±∞, NaN or 0 only because the true one is too large or small.
typedef struct {
  double value;
  bool out_of_range;
} CheckedNumber;

static inline bool checked_is_underflow(CheckedNumber number) {
  return number.out_of_range && number.value == 0;
}

CheckedNumber operation_value_checked(Operation op, const CheckedNumber operands[3]);
