#include "functions.h"

#include <glib.h>

#define RESERVED(name, n, operation)                                                               \
  { name, n, operation, NULL, true }
#define OPERATION(name, n, operation)                                                              \
  { name, n, operation, NULL, false }
#define DEFINED(name, n, definition)                                                               \
  { name, n, N_OPERATIONS, definition, false }

// The first are those of format 1, whose files may use them beside parameters of the same names.
// The others have the names and meanings that they have in MATLAB, NumPy and FreeFEM.
static const Function functions[] = {
    RESERVED("abs", 1, OP_ABS), RESERVED("sign", 1, OP_SIGN), RESERVED("floor", 1, OP_FLOOR),
    RESERVED("sqrt", 1, OP_SQRT), RESERVED("exp", 1, OP_EXP), RESERVED("log", 1, OP_LOG),
    RESERVED("sin", 1, OP_SIN), RESERVED("cos", 1, OP_COS), RESERVED("tan", 1, OP_TAN),
    RESERVED("asin", 1, OP_ASIN), RESERVED("acos", 1, OP_ACOS), RESERVED("atan", 1, OP_ATAN),
    RESERVED("sinh", 1, OP_SINH), RESERVED("cosh", 1, OP_COSH), RESERVED("tanh", 1, OP_TANH),
    RESERVED("erf", 1, OP_ERF), RESERVED("erfc", 1, OP_ERFC), RESERVED("min", 2, OP_MIN),
    RESERVED("max", 2, OP_MAX), RESERVED("atan2", 2, OP_ATAN2), RESERVED("hypot", 2, OP_HYPOT),
    RESERVED("if", 3, OP_IF),
    // Steps.
    OPERATION("ceil", 1, OP_CEIL), OPERATION("round", 1, OP_ROUND), OPERATION("around", 1, OP_RINT),
    OPERATION("rint", 1, OP_RINT), OPERATION("trunc", 1, OP_TRUNC), OPERATION("fix", 1, OP_TRUNC),
    OPERATION("mod", 2, OP_MOD), OPERATION("remainder", 2, OP_MOD),
    DEFINED("rem", 2, "if(a < 0, -mod(-a, abs(b)), mod(a, abs(b)))"),
    DEFINED("fmod", 2, "if(a < 0, -mod(-a, abs(b)), mod(a, abs(b)))"),
    DEFINED("heaviside", 2, "if(a == 0, b, a > 0)"),
    DEFINED("copysign", 2, "if(b < 0, -abs(a), abs(a))"), DEFINED("xor", 2, "!a != !b"),
    DEFINED("logical_xor", 2, "!a != !b"), DEFINED("heaviside", 1, "(1 + sign(a))/2"),
    DEFINED("signbit", 1, "a < 0"), OPERATION("logical_and", 2, OP_AND),
    OPERATION("logical_or", 2, OP_OR), OPERATION("logical_not", 1, OP_NOT),
    OPERATION("where", 3, OP_IF),
    // Kinks.
    OPERATION("fabs", 1, OP_ABS), OPERATION("absolute", 1, OP_ABS), OPERATION("minimum", 2, OP_MIN),
    OPERATION("fmin", 2, OP_MIN), OPERATION("maximum", 2, OP_MAX), OPERATION("fmax", 2, OP_MAX),
    DEFINED("fdim", 2, "max(a - b, 0)"), DEFINED("clip", 3, "min(max(a, b), c)"),
    // Powers and logarithms.
    OPERATION("pow", 2, OP_POWER), OPERATION("power", 2, OP_POWER), OPERATION("cbrt", 1, OP_CBRT),
    OPERATION("expm1", 1, OP_EXPM1), OPERATION("ln", 1, OP_LOG), OPERATION("log2", 1, OP_LOG2),
    OPERATION("log10", 1, OP_LOG10), OPERATION("log1p", 1, OP_LOG1P), DEFINED("sqr", 1, "a^2"),
    DEFINED("square", 1, "a^2"), DEFINED("reciprocal", 1, "1/a"), DEFINED("exp2", 1, "2^a"),
    DEFINED("pow2", 1, "2^a"), DEFINED("exp10", 1, "10^a"),
    DEFINED("nthroot", 2, "if(mod(b, 2) == 1, sign(a)*abs(a)^(1/b), a^(1/b))"),
    DEFINED("logaddexp", 2, "if(a < b, b + log1p(exp(a - b)), a + log1p(exp(b - a)))"),
    // Angles.
    OPERATION("arcsin", 1, OP_ASIN), OPERATION("arccos", 1, OP_ACOS),
    OPERATION("arctan", 1, OP_ATAN), OPERATION("arctan2", 2, OP_ATAN2),
    DEFINED("cot", 1, "1/tan(a)"), DEFINED("sec", 1, "1/cos(a)"), DEFINED("csc", 1, "1/sin(a)"),
    DEFINED("acot", 1, "atan(1/a)"), DEFINED("asec", 1, "acos(1/a)"),
    DEFINED("acsc", 1, "asin(1/a)"), DEFINED("sinpi", 1, "sin(pi*a)"),
    DEFINED("cospi", 1, "cos(pi*a)"), DEFINED("deg2rad", 1, "a*(pi/180)"),
    DEFINED("radians", 1, "a*(pi/180)"), DEFINED("rad2deg", 1, "a*(180/pi)"),
    DEFINED("degrees", 1, "a*(180/pi)"), DEFINED("sind", 1, "sin(radians(a))"),
    DEFINED("cosd", 1, "cos(radians(a))"), DEFINED("tand", 1, "tan(radians(a))"),
    DEFINED("cotd", 1, "cot(radians(a))"), DEFINED("asind", 1, "degrees(asin(a))"),
    DEFINED("acosd", 1, "degrees(acos(a))"), DEFINED("atand", 1, "degrees(atan(a))"),
    DEFINED("atan2d", 2, "degrees(atan2(a, b))"),
    // Hyperbolic functions.
    OPERATION("asinh", 1, OP_ASINH), OPERATION("arcsinh", 1, OP_ASINH),
    OPERATION("acosh", 1, OP_ACOSH), OPERATION("arccosh", 1, OP_ACOSH),
    OPERATION("atanh", 1, OP_ATANH), OPERATION("arctanh", 1, OP_ATANH),
    DEFINED("coth", 1, "1/tanh(a)"), DEFINED("sech", 1, "1/cosh(a)"),
    DEFINED("csch", 1, "1/sinh(a)"), DEFINED("acoth", 1, "atanh(1/a)"),
    DEFINED("asech", 1, "acosh(1/a)"), DEFINED("acsch", 1, "asinh(1/a)"),
    // Special functions.
    OPERATION("erfcx", 1, OP_ERFCX), OPERATION("erfinv", 1, OP_ERFINV),
    OPERATION("expint", 1, OP_EXPINT), OPERATION("exp1", 1, OP_EXPINT),
    OPERATION("gamma", 1, OP_GAMMA), OPERATION("tgamma", 1, OP_GAMMA),
    OPERATION("lgamma", 1, OP_LOG_GAMMA), OPERATION("gammaln", 1, OP_LOG_GAMMA),
    OPERATION("besselj", 2, OP_BESSEL_J), OPERATION("jn", 2, OP_BESSEL_J),
    OPERATION("jv", 2, OP_BESSEL_J), OPERATION("bessely", 2, OP_BESSEL_Y),
    OPERATION("yn", 2, OP_BESSEL_Y), OPERATION("yv", 2, OP_BESSEL_Y),
    OPERATION("besseli", 2, OP_BESSEL_I), OPERATION("iv", 2, OP_BESSEL_I),
    OPERATION("besselk", 2, OP_BESSEL_K), OPERATION("kn", 2, OP_BESSEL_K),
    OPERATION("kv", 2, OP_BESSEL_K), OPERATION("psi", 2, OP_POLYGAMMA),
    OPERATION("polygamma", 2, OP_POLYGAMMA), DEFINED("j0", 1, "jn(0, a)"),
    DEFINED("j1", 1, "jn(1, a)"), DEFINED("y0", 1, "yn(0, a)"), DEFINED("y1", 1, "yn(1, a)"),
    DEFINED("i0", 1, "iv(0, a)"), DEFINED("i1", 1, "iv(1, a)"), DEFINED("k0", 1, "kn(0, a)"),
    DEFINED("k1", 1, "kn(1, a)"), DEFINED("psi", 1, "psi(0, a)"),
    DEFINED("digamma", 1, "psi(0, a)"), DEFINED("factorial", 1, "gamma(a + 1)"),
    DEFINED("sinc", 1, "sin_over(0, pi*a)"),
    OPERATION("sin_over", 2, OP_SINC), // only there to define sinc
};

const Function *function_find(const char *name, int n_arguments) {
  const Function *found = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(functions); i++)
    if (g_ascii_strcasecmp(name, functions[i].name) == 0 &&
        (!found || functions[i].n_arguments == n_arguments))
      found = &functions[i];
  return found;
}

const Function *function_find_mistyped(const char *name) {
  const Function *found = NULL;
  for (int i = 0; !found && name[i] && name[i + 1]; i++) {
    g_autofree char *swapped = g_strdup(name);
    swapped[i] = name[i + 1];
    swapped[i + 1] = name[i];
    found = function_find(swapped, 1);
  }
  return found;
}
