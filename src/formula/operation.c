#include "operation.h"

#include <float.h>
#include <glib.h>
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

static inline double saturate(double a) {
  a = a > DBL_MAX ? DBL_MAX : a;
  return a < -DBL_MAX ? -DBL_MAX : a;
}

static inline double chain(double a, double b) {
  double product = saturate(saturate(a) * saturate(b));
  product = a == 0 ? 0 : product;
  return b == 0 ? 0 : product;
}

// Unlike fmin and fmax these hand on a NaN, so that it is reported.
static inline double smaller(double a, double b) {
  return a < b || isnan(a) ? a : b;
}

static inline double larger(double a, double b) {
  return a > b || isnan(a) ? a : b;
}

static inline double sign(double a) {
  return a > 0 ? 1 : (a < 0 ? -1 : a);
}

#define EACH(operation, value)                                                                     \
  case operation:                                                                                  \
    for (int i = 0; i < n; i++)                                                                    \
      out[i] = (value);                                                                            \
    break

void operation_apply(Operation op, int n, double *restrict out, const double *a, const double *b,
                     const double *c) {
  switch (op) {
    EACH(OP_NEGATE, -a[i]);
    EACH(OP_NOT, a[i] == 0);
    EACH(OP_ABS, fabs(a[i]));
    EACH(OP_SIGN, sign(a[i]));
    EACH(OP_FLOOR, floor(a[i]));
    EACH(OP_SQRT, sqrt(a[i]));
    EACH(OP_EXP, exp(a[i]));
    EACH(OP_LOG, log(a[i]));
    EACH(OP_SIN, sin(a[i]));
    EACH(OP_COS, cos(a[i]));
    EACH(OP_TAN, tan(a[i]));
    EACH(OP_ASIN, asin(a[i]));
    EACH(OP_ACOS, acos(a[i]));
    EACH(OP_ATAN, atan(a[i]));
    EACH(OP_SINH, sinh(a[i]));
    EACH(OP_COSH, cosh(a[i]));
    EACH(OP_TANH, tanh(a[i]));
    EACH(OP_ERF, erf(a[i]));
    EACH(OP_ERFC, erfc(a[i]));
    EACH(OP_ADD, a[i] + b[i]);
    EACH(OP_SUBTRACT, a[i] - b[i]);
    EACH(OP_MULTIPLY, a[i] * b[i]);
    EACH(OP_CHAIN, chain(a[i], b[i]));
    EACH(OP_DIVIDE, a[i] / b[i]);
    EACH(OP_POWER, pow(a[i], b[i]));
    EACH(OP_LESS, a[i] < b[i]);
    EACH(OP_LESS_EQUAL, a[i] <= b[i]);
    EACH(OP_EQUAL, a[i] == b[i]);
    EACH(OP_NOT_EQUAL, a[i] != b[i]);
    EACH(OP_AND, a[i] != 0 && b[i] != 0);
    EACH(OP_OR, a[i] != 0 || b[i] != 0);
    EACH(OP_MIN, smaller(a[i], b[i]));
    EACH(OP_MAX, larger(a[i], b[i]));
    EACH(OP_ATAN2, atan2(a[i], b[i]));
    EACH(OP_HYPOT, hypot(a[i], b[i]));
    EACH(OP_IF, a[i] != 0 ? b[i] : c[i]);
  default:
    g_assert_not_reached();
  }
}
