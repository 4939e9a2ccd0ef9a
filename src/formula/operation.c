#include "operation.h"

#include "lanes.h"

#include <math.h>

double operation_value(Operation op, double a, double b, double c) {
  const Lanes values[3] = {LANES_OF(a), LANES_OF(b), LANES_OF(c)};
  const Operand in[3] = {{&values[0], 0}, {&values[1], 0}, {&values[2], 0}};
  Lanes result;
  lanes_apply(op, 1, &result, in);
  return result[0];
}

// Whether an exact ∞ or 0 is the operation's true value at these operands, or its true limit.
static bool is_pole_or_zero(Operation op, double a, double b, double value) {
  switch (op) {
  case OP_EXP:
  case OP_COSH:
  case OP_ERFC:
  case OP_ERFCX:
    return false;
  case OP_MULTIPLY:
  case OP_CHAIN:
  case OP_DIVIDE:
    return a == 0 || b == 0;
  case OP_POWER:
    return a == 0;
  case OP_GAMMA:
    return a <= 0;
  case OP_BESSEL_I:
  case OP_BESSEL_K:
    return b == 0;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_SINH:
  case OP_EXPM1:
  case OP_HYPOT:
    return value == 0;
  default:
    return true;
  }
}

CheckedNumber operation_value_checked(Operation op, const CheckedNumber operands[3]) {
  if (op == OP_IF)
    return operands[operands[0].value != 0 ? 1 : 2];
  double a = operands[0].value, b = operands[1].value;
  // Constants are folded here, and only the scalar pow makes 10^-4 the same as 1e-4.
  double value = op == OP_POWER ? pow(a, b) : operation_value(op, a, b, 0);
  if (isfinite(value) && value != 0)
    return (CheckedNumber){value, false};
  bool inherited = false, finite = true;
  for (int k = 0; k < operation_arity(op); k++) {
    inherited |= operands[k].out_of_range;
    finite &= isfinite(operands[k].value) != 0;
  }
  bool arises = finite && !isnan(value) && !is_pole_or_zero(op, a, b, value);
  return (CheckedNumber){value, inherited || arises};
}
