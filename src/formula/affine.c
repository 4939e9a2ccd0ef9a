#include "affine.h"

#include <float.h>
#include <math.h>

Interval affine_range(const Affine *a) {
  double reach = fabs(a->slopes[0]) + fabs(a->slopes[1]);
  return (Interval){a->rest.low - reach, a->rest.high + reach};
}

static bool is_number(const Affine *a) {
  return interval_is_point(a->rest) && !affine_has_slope(a);
}

static double size(const Affine *a) {
  return fmax(fabs(a->rest.low), fabs(a->rest.high)) + fabs(a->slopes[0]) + fabs(a->slopes[1]);
}

static Affine scale(const Affine *a, double factor) {
  double ends[2] = {factor * a->rest.low, factor * a->rest.high};
  return (Affine){{ends[factor < 0], ends[!(factor < 0)]},
                  {factor * a->slopes[0], factor * a->slopes[1]}};
}

// Wider by the round-off of this sum, and of the formula's own.
static Affine add(Affine a, Affine b) {
  double round_off = 4 * DBL_EPSILON * (size(&a) + size(&b)) + DBL_MIN;
  return (Affine){{a.rest.low + b.rest.low - round_off, a.rest.high + b.rest.high + round_off},
                  {a.slopes[0] + b.slopes[0], a.slopes[1] + b.slopes[1]}};
}

// About the middles: a·b = a₀·b + b₀·a − a₀·b₀ + (a − a₀)·(b − b₀).
static Affine multiply(const Affine *a, const Affine *b) {
  Interval first = affine_range(a), second = affine_range(b);
  double a0 = (first.low + first.high) / 2, b0 = (second.low + second.high) / 2;
  double rest = (first.high - first.low) * (second.high - second.low) / 4 +
                4 * DBL_EPSILON * size(a) * size(b);
  return add(add(scale(b, a0), scale(a, b0)), (Affine){.rest = {-a0 * b0 - rest, rest - a0 * b0}});
}

bool affine_apply(Operation op, const Affine *a, const Affine *b, Affine *result) {
  const Affine zero = {0};
  if (op == OP_NEGATE)
    *result = scale(a, -1);
  else if (op == OP_ADD || op == OP_SUBTRACT)
    *result = add(*a, scale(b, op == OP_ADD ? 1 : -1));
  else if (op == OP_MULTIPLY && (is_number(a) || is_number(b)))
    *result = add(is_number(a) ? scale(b, a->rest.low) : scale(a, b->rest.low), zero);
  else if (op == OP_MULTIPLY && affine_has_slope(a) && affine_has_slope(b))
    *result = multiply(a, b);
  else if (op == OP_DIVIDE && is_number(b))
    *result = add(scale(a, 1 / b->rest.low), zero);
  else
    return false;
  return isfinite(result->rest.low + result->rest.high + result->slopes[0] + result->slopes[1]);
}
