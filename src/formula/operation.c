#include "operation.h"

#include "lanes.h"

#include <math.h>

const char *operation_name(Operation op) {
  static const char *const names[N_OPERATIONS] = {
      [OP_ABS] = "abs",     [OP_SIGN] = "sign", [OP_FLOOR] = "floor", [OP_SQRT] = "sqrt",
      [OP_EXP] = "exp",     [OP_LOG] = "log",   [OP_SIN] = "sin",     [OP_COS] = "cos",
      [OP_TAN] = "tan",     [OP_ASIN] = "asin", [OP_ACOS] = "acos",   [OP_ATAN] = "atan",
      [OP_SINH] = "sinh",   [OP_COSH] = "cosh", [OP_TANH] = "tanh",   [OP_ERF] = "erf",
      [OP_ERFC] = "erfc",   [OP_MIN] = "min",   [OP_MAX] = "max",     [OP_ATAN2] = "atan2",
      [OP_HYPOT] = "hypot", [OP_IF] = "if",
  };
  return names[op];
}

double operation_value(Operation op, double a, double b, double c) {
  if (op == OP_POWER) // rounded correctly, so that 10^-4 is 1e-4
    return pow(a, b);
  const Lanes values[3] = {LANES_OF(a), LANES_OF(b), LANES_OF(c)};
  const Operand in[3] = {{&values[0], 0}, {&values[1], 0}, {&values[2], 0}};
  Lanes result;
  lanes_apply(op, 1, &result, in);
  return result[0];
}
