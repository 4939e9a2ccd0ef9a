// Rounding is monotone, so the four basic operations need no outward rounding.
#include "interval.h"

#include "elementary.h"

#include <float.h>
#include <glib.h>
#include <math.h>

#define GAMMA_IS_LEAST 1.4616321449683623

static const Interval whole = {-INFINITY, INFINITY}, unit = {-1, 1}, positive = {0, INFINITY};

Interval interval_inside(Interval a) {
  double margin = 1e-9 * (a.high - a.low) + 4 * DBL_EPSILON * MAX(fabs(a.low), fabs(a.high));
  if (a.high - a.low > 2 * margin)
    return (Interval){a.low + margin, a.high - margin};
  double middle = a.low + (a.high - a.low) / 2;
  return isfinite(middle) ? (Interval){middle, middle} : a;
}

Interval interval_hull(Interval a, Interval b) {
  return (Interval){MIN(a.low, b.low), MAX(a.high, b.high)};
}

static Interval between(double a, double b) {
  return isnan(a) || isnan(b) ? whole : (Interval){MIN(a, b), MAX(a, b)};
}

static Interval clip(Interval a, Interval limits) {
  return (Interval){CLAMP(a.low, limits.low, limits.high), CLAMP(a.high, limits.low, limits.high)};
}

static Interval widen_by(Interval a, double share) {
  return (Interval){a.low * (a.low > 0 ? 1 - share : 1 + share),
                    a.high * (a.high > 0 ? 1 + share : 1 - share)};
}

Interval interval_widen(Interval a) {
  return widen_by(a, 8 * DBL_EPSILON);
}

static Interval magnitude(Interval a) {
  return (Interval){MAX(0, MAX(a.low, -a.high)), MAX(-a.low, a.high)};
}

static bool is_bounded(Interval a) {
  return a.low > -INFINITY && a.high < INFINITY;
}

// An infinite end stands for numbers, so 0 times it is 0.
static double times(double a, double b) {
  return a == 0 || b == 0 ? 0 : a * b;
}

Interval interval_product(Interval a, Interval b) {
  double p = times(a.low, b.low), q = times(a.low, b.high);
  double r = times(a.high, b.low), s = times(a.high, b.high);
  return (Interval){MIN(MIN(p, q), MIN(r, s)), MAX(MAX(p, q), MAX(r, s))};
}

Interval interval_square(Interval a) {
  Interval size = magnitude(a);
  return (Interval){size.low * size.low, size.high * size.high};
}

static Interval negation(Interval a) {
  return (Interval){-a.high, -a.low};
}

static Interval sum(Interval a, Interval b) {
  double low = a.low + b.low, high = a.high + b.high;
  return (Interval){isnan(low) ? -INFINITY : low, isnan(high) ? INFINITY : high};
}

static Interval quotient(Interval a, Interval b) {
  if (b.low < 0 && b.high > 0)
    return a.low == 0 && a.high == 0 ? a : whole;
  if (b.low < 0)
    return quotient(negation(a), negation(b));
  b = magnitude(b); // which turns −0 into 0
  double low = a.low == 0 ? 0 : a.low / fabs(a.low < 0 ? b.low : b.high);
  double high = a.high == 0 ? 0 : a.high / fabs(a.high > 0 ? b.low : b.high);
  return (Interval){isnan(low) ? -INFINITY : low, isnan(high) ? INFINITY : high};
}

static Interval at_ends(Operation op, Interval a) {
  return between(elementary_value(op, a.low, 0), elementary_value(op, a.high, 0));
}

// The part of `a` that lies in the domain of a function.
static Interval restrict_to(Interval a, Interval domain, bool *undefined) {
  *undefined |= a.low < domain.low || a.high > domain.high;
  return clip(a, domain);
}

// Whether `a` may hold phase + k·period for a whole k.
static bool meets(Interval a, double phase, double period) {
  Interval turns = {(a.low - phase) / period, (a.high - phase) / period};
  double slack = 4 * DBL_EPSILON * (1 + magnitude(turns).high);
  return !(floor(turns.high + slack) < turns.low - slack);
}

// A sine wave with a crest at `crest`.
static Interval wave(Operation op, Interval a, double crest) {
  bool has_crest = meets(a, crest, 2 * G_PI), has_trough = meets(a, crest + G_PI, 2 * G_PI);
  if (has_crest && has_trough)
    return unit;
  Interval range = clip(interval_widen(at_ends(op, a)), unit);
  return (Interval){has_trough ? -1 : range.low, has_crest ? 1 : range.high};
}

static Interval power(Interval a, Interval b, bool *undefined) {
  if (interval_is_point(b) && b.low == floor(b.low)) {
    if (fmod(b.low, 2) == 0)
      a = magnitude(a);
    else if (b.low < 0 && interval_holds(a, 0))
      return whole;
    return interval_widen(between(pow(a.low, b.low), pow(a.high, b.low)));
  }
  bool meets_whole_exponent = floor(b.high) >= b.low, has_negative_base = a.low < 0;
  a = magnitude(restrict_to(a, positive, undefined));
  if (has_negative_base && meets_whole_exponent)
    return whole;
  Interval range = between(pow(fabs(a.low), b.low), pow(fabs(a.high), b.low));
  if (!interval_is_point(b))
    range = interval_hull(range, between(pow(fabs(a.low), b.high), pow(fabs(a.high), b.high)));
  return interval_widen(range);
}

// Away from its cut the angle is greatest and least at corners.
static Interval angle(Interval y, Interval x) {
  if (x.low <= 0 && interval_holds(y, 0))
    return interval_widen((Interval){-G_PI, G_PI});
  return interval_widen(interval_hull(between(atan2(y.low, x.low), atan2(y.low, x.high)),
                                      between(atan2(y.high, x.low), atan2(y.high, x.high))));
}

static Interval modulus(Interval a, Interval b) {
  Interval all = interval_hull(b, (Interval){0, 0});
  Interval turns = at_ends(OP_FLOOR, interval_widen(quotient(a, b)));
  if (!interval_is_point(turns) || !is_bounded(turns))
    return all;
  if (interval_is_point(b))
    return between(elementary_value(OP_MOD, a.low, b.low), elementary_value(OP_MOD, a.high, b.low));
  return clip(interval_widen(sum(a, negation(interval_widen(interval_product(b, turns))))), all);
}

static Interval gamma_range(Operation op, Interval a, bool *undefined) {
  if (a.low <= 0) {
    *undefined = true;
    return whole;
  }
  Interval range = at_ends(op, a);
  if (interval_holds(a, GAMMA_IS_LEAST))
    range.low = elementary_value(op, GAMMA_IS_LEAST, 0);
  return widen_by(range, 1e-13);
}

// The value in the middle, and as far from it as the greatest slope allows.
static Interval by_slope(Operation op, double n, Interval a, double slope) {
  double radius = (a.high - a.low) / 2, middle = elementary_value(op, n, a.low + radius);
  double reach = slope * (radius + 1e-14 * (1 + fabs(a.high))) + 1e-14 * fabs(middle);
  return between(middle - reach, middle + reach);
}

// |Yₙ| is at most this, which falls as x rises.
static double bessel_modulus(double n, double x) {
  return hypot(elementary_value(OP_BESSEL_J, n, x), elementary_value(OP_BESSEL_Y, n, x));
}

static Interval ordered_range(Operation op, double n, Interval a, bool *undefined) {
  if (op == OP_BESSEL_J || op == OP_SINC)
    return clip(by_slope(op, n, a, 1), interval_widen(unit));
  if (op == OP_BESSEL_I && fmod(n, 2) == 0)
    a = magnitude(a);
  if (op != OP_BESSEL_I && a.low <= 0) {
    *undefined = true;
    return whole;
  }
  if (op == OP_BESSEL_Y)
    return by_slope(op, n, a, bessel_modulus(fabs(n) + 1, a.low));
  return widen_by(between(elementary_value(op, n, a.low), elementary_value(op, n, a.high)), 1e-12);
}

static Interval monotone_range(Operation op, Interval a, bool *undefined) {
  switch (op) {
  case OP_LOG:
  case OP_LOG2:
  case OP_LOG10:
    return interval_widen(at_ends(op, restrict_to(a, positive, undefined)));
  case OP_LOG1P:
    return interval_widen(at_ends(op, restrict_to(a, (Interval){-1, INFINITY}, undefined)));
  case OP_ACOSH:
    return interval_widen(at_ends(op, restrict_to(a, (Interval){1, INFINITY}, undefined)));
  case OP_ASIN:
  case OP_ACOS:
  case OP_ATANH:
    return interval_widen(at_ends(op, restrict_to(a, unit, undefined)));
  case OP_TANH:
  case OP_ERF:
    return clip(interval_widen(at_ends(op, a)), unit);
  case OP_ERFCX:
    return widen_by(at_ends(op, a), 1e-12);
  case OP_ERFINV:
    return widen_by(at_ends(op, restrict_to(a, unit, undefined)), 1e-12);
  case OP_EXPINT:
    return widen_by(at_ends(op, restrict_to(a, positive, undefined)), 1e-12);
  default:
    return interval_widen(at_ends(op, a));
  }
}

Interval interval_apply(Operation op, Interval a, Interval b, bool *undefined) {
  switch (op) {
  case OP_NEGATE:
    return negation(a);
  case OP_ADD:
  case OP_SUBTRACT:
    *undefined |= !is_bounded(a) && !is_bounded(b);
    return sum(a, op == OP_ADD ? b : negation(b));
  case OP_MULTIPLY:
    *undefined |=
        (!is_bounded(a) && interval_holds(b, 0)) || (!is_bounded(b) && interval_holds(a, 0));
    return interval_product(a, b);
  case OP_CHAIN: {
    const Interval finite = {-DBL_MAX, DBL_MAX};
    Interval range = interval_product(clip(a, finite), clip(b, finite));
    return (Interval){MIN(range.low, DBL_MAX), MAX(range.high, -DBL_MAX)};
  }
  case OP_DIVIDE:
    *undefined |=
        (interval_holds(a, 0) && interval_holds(b, 0)) || (!is_bounded(a) && !is_bounded(b));
    return quotient(a, b);
  case OP_POWER:
    return power(a, b, undefined);
  case OP_ABS:
    return magnitude(a);
  case OP_MIN:
    return (Interval){MIN(a.low, b.low), MIN(a.high, b.high)};
  case OP_MAX:
    return (Interval){MAX(a.low, b.low), MAX(a.high, b.high)};
  case OP_SIGN:
    return (Interval){(a.low > 0) - (a.low < 0), (a.high > 0) - (a.high < 0)};
  case OP_FLOOR:
  case OP_CEIL:
  case OP_ROUND:
  case OP_RINT:
  case OP_TRUNC:
    return at_ends(op, a);
  case OP_SQRT:
    return at_ends(op, restrict_to(a, positive, undefined));
  case OP_SIN:
  case OP_COS:
    *undefined |= !is_bounded(a);
    return wave(op, a, op == OP_SIN ? G_PI / 2 : 0);
  case OP_TAN:
    *undefined |= !is_bounded(a);
    return meets(a, G_PI / 2, G_PI) ? whole : interval_widen(at_ends(op, a));
  case OP_COSH:
    return interval_widen(at_ends(op, magnitude(a)));
  case OP_HYPOT:
    a = magnitude(a);
    b = magnitude(b);
    return interval_widen((Interval){hypot(a.low, b.low), hypot(a.high, b.high)});
  case OP_ATAN2:
    return angle(a, b);
  case OP_MOD:
    *undefined |= !is_bounded(a) || interval_holds(b, 0);
    return modulus(a, b);
  case OP_GAMMA:
  case OP_LOG_GAMMA:
    return gamma_range(op, a, undefined);
  default:
    if (!operation_has_order(op))
      return monotone_range(op, a, undefined);
    *undefined |= !is_bounded(b);
    return ordered_range(op, a.low, b, undefined);
  }
}
