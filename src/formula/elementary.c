#include "elementary.h"

#include "special.h"

#include <math.h>
#include <stdbool.h>

// Unless the whole file is built for AVX, Clang passes vectors in memory, where libmvec does not
// look for them.
#if HAVE_LIBMVEC && !defined(__clang__)
#define USE_LIBMVEC
#endif

#ifdef USE_LIBMVEC
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,fma")))
// Declares vector_NAME, by its name in the x86-64 vector function ABI.
#define UNARY(name) AVX2 __m256d vector_##name(__m256d) __asm__("_ZGVdN4v_" #name)
#define BINARY(name) AVX2 __m256d vector_##name(__m256d, __m256d) __asm__("_ZGVdN4vv_" #name)

UNARY(exp);
UNARY(log);
UNARY(sin);
UNARY(cos);
UNARY(tan);
UNARY(asin);
UNARY(acos);
UNARY(atan);
UNARY(sinh);
UNARY(cosh);
UNARY(tanh);
UNARY(erf);
UNARY(erfc);
UNARY(expm1);
UNARY(log1p);
UNARY(asinh);
UNARY(acosh);
UNARY(atanh);
BINARY(pow);
BINARY(atan2);

// libmvec may be off by a few units in the last place, but sqrt(1 − sin(x)²) must have a value.
AVX2 static Lanes within_one(Lanes a) {
  return _mm256_max_pd(LANES_OF(-1), _mm256_min_pd(LANES_OF(1), a));
}

// libmvec takes a slow path where the result leaves the range of numbers, which beside a layer is
// nearly everywhere. So those lanes are filled here.
AVX2 static Lanes exp_lanes(Lanes a) {
  Lanes under = (Lanes)(a < -746), over = (Lanes)(a > 710);
  Lanes value = vector_exp(_mm256_andnot_pd(_mm256_or_pd(under, over), a));
  return _mm256_blendv_pd(_mm256_andnot_pd(under, value), LANES_OF(INFINITY), over);
}

AVX2 static Lanes erfc_lanes(Lanes a) {
  Lanes under = (Lanes)(a > 28);
  return _mm256_andnot_pd(under, vector_erfc(_mm256_andnot_pd(under, a)));
}

// Unlike libmvec's, this is exact on the axes, where circles meet grid lines.
AVX2 static Lanes hypot_lanes(Lanes a, Lanes b) {
  Lanes value = _mm256_sqrt_pd(a * a + b * b);
  int in_range = _mm256_movemask_pd((Lanes)((value > 1e-140) & (value < 1e140)));
  for (int k = 0; in_range != 0xF && k < N_LANES; k++)
    if (!(in_range & 1 << k))
      value[k] = hypot(a[k], b[k]);
  return value;
}

#define EACH_VECTOR(operation, value)                                                              \
  case operation:                                                                                  \
    for (int i = 0; i < n; i++, a += in[0].step, b += in[1].step)                                  \
      out[i] = (value);                                                                            \
    return true

AVX2 static bool apply_vectors(Operation op, int n, Lanes *restrict out, const Operand in[3]) {
  const Lanes *a = in[0].at, *b = in[1].at;
  switch (op) {
    EACH_VECTOR(OP_FLOOR, _mm256_floor_pd(*a));
    EACH_VECTOR(OP_EXP, exp_lanes(*a));
    EACH_VECTOR(OP_LOG, vector_log(*a));
    EACH_VECTOR(OP_SIN, within_one(vector_sin(*a)));
    EACH_VECTOR(OP_COS, within_one(vector_cos(*a)));
    EACH_VECTOR(OP_TAN, vector_tan(*a));
    EACH_VECTOR(OP_ASIN, vector_asin(*a));
    EACH_VECTOR(OP_ACOS, vector_acos(*a));
    EACH_VECTOR(OP_ATAN, vector_atan(*a));
    EACH_VECTOR(OP_SINH, vector_sinh(*a));
    EACH_VECTOR(OP_COSH, vector_cosh(*a));
    EACH_VECTOR(OP_TANH, within_one(vector_tanh(*a)));
    EACH_VECTOR(OP_ERF, within_one(vector_erf(*a)));
    EACH_VECTOR(OP_ERFC, erfc_lanes(*a));
    EACH_VECTOR(OP_EXPM1, vector_expm1(*a));
    EACH_VECTOR(OP_LOG1P, vector_log1p(*a));
    EACH_VECTOR(OP_ASINH, vector_asinh(*a));
    EACH_VECTOR(OP_ACOSH, vector_acosh(*a));
    EACH_VECTOR(OP_ATANH, vector_atanh(*a));
    EACH_VECTOR(OP_POWER, vector_pow(*a, *b));
    EACH_VECTOR(OP_ATAN2, vector_atan2(*a, *b));
    EACH_VECTOR(OP_HYPOT, hypot_lanes(*a, *b));
  default:
    return false;
  }
}
#endif

double elementary_value(Operation op, double a, double b) {
  static double (*const unary[N_OPERATIONS])(double) = {
      [OP_FLOOR] = floor,
      [OP_CEIL] = ceil,
      [OP_ROUND] = round,
      [OP_RINT] = rint,
      [OP_TRUNC] = trunc,
      [OP_SQRT] = sqrt,
      [OP_EXP] = exp,
      [OP_LOG] = log,
      [OP_SIN] = sin,
      [OP_COS] = cos,
      [OP_TAN] = tan,
      [OP_ASIN] = asin,
      [OP_ACOS] = acos,
      [OP_ATAN] = atan,
      [OP_SINH] = sinh,
      [OP_COSH] = cosh,
      [OP_TANH] = tanh,
      [OP_ERF] = erf,
      [OP_ERFC] = erfc,
      [OP_CBRT] = cbrt,
      [OP_EXPM1] = expm1,
      [OP_LOG1P] = log1p,
      [OP_LOG2] = log2,
      [OP_LOG10] = log10,
      [OP_ASINH] = asinh,
      [OP_ACOSH] = acosh,
      [OP_ATANH] = atanh,
      [OP_GAMMA] = tgamma,
      [OP_ERFCX] = special_erfcx,
      [OP_ERFINV] = special_erfinv,
      [OP_EXPINT] = special_expint,
      [OP_LOG_GAMMA] = special_log_gamma,
  };
  static double (*const binary[N_OPERATIONS])(double, double) = {
      [OP_POWER] = pow,
      [OP_ATAN2] = atan2,
      [OP_HYPOT] = hypot,
      [OP_MOD] = special_mod,
      [OP_BESSEL_J] = special_bessel_j,
      [OP_BESSEL_Y] = special_bessel_y,
      [OP_BESSEL_I] = special_bessel_i,
      [OP_BESSEL_K] = special_bessel_k,
      [OP_POLYGAMMA] = special_polygamma,
      [OP_SINC] = special_sinc,
  };
  return unary[op] ? unary[op](a) : binary[op](a, b);
}

void elementary_apply(Operation op, int n, Lanes *restrict out, const Operand in[3]) {
#ifdef USE_LIBMVEC
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      apply_vectors(op, n, out, in))
    return;
#endif
  const Operand *a = &in[0], *b = &in[operation_arity(op) - 1];
  for (int i = 0; i < n; i++)
    for (int k = 0; k < N_LANES; k++)
      out[i][k] = elementary_value(op, a->at[i * a->step][k], b->at[i * b->step][k]);
}
