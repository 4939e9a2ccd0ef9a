#include "lanes.h"

#include "elementary.h"
#include "vectorized.h"

#include <float.h>
#include <math.h>
#include <stdint.h>

// What a comparison gives: in each lane, all bits or none.
typedef int64_t Mask __attribute__((vector_size(sizeof(Lanes))));

INLINE Lanes choose(Mask condition, Lanes a, Lanes b) {
  return (Lanes)((condition & (Mask)a) | (~condition & (Mask)b));
}

INLINE Lanes truth(Mask condition) {
  return (Lanes)(condition & (Mask)LANES_OF(1));
}

INLINE Lanes magnitude(Lanes a) {
  return (Lanes)((Mask)a & INT64_MAX);
}

INLINE Mask is_nan(Lanes a) {
  return ~(magnitude(a) >= 0);
}

INLINE Lanes square_root(Lanes a) {
  return (Lanes){sqrt(a[0]), sqrt(a[1]), sqrt(a[2]), sqrt(a[3])};
}

INLINE Lanes saturate(Lanes a) {
  return choose(a > DBL_MAX, LANES_OF(DBL_MAX), choose(a < -DBL_MAX, LANES_OF(-DBL_MAX), a));
}

// Points A, B and C at the operands of each out[i] in turn.
#define FOR_EACH_POINT                                                                             \
  for (const Lanes *A = in[0].at, *B = in[1].at, *C = in[2].at, *end = out + n; out < end;         \
       out++, A += steps[0], B += steps[1], C += steps[2])

#define EACH(operation, value)                                                                     \
  case operation:                                                                                  \
    FOR_EACH_POINT {                                                                               \
      *out = (value);                                                                              \
    }                                                                                              \
    break

INLINE void apply(Operation op, int n, Lanes *restrict out, const Operand in[3]) {
  const long steps[3] = {in[0].step, in[1].step, in[2].step};
  switch (op) {
    EACH(OP_NEGATE, -*A);
    EACH(OP_NOT, truth(*A == 0));
    EACH(OP_ABS, magnitude(*A));
    EACH(OP_SIGN, choose(*A > 0, LANES_OF(1), choose(*A < 0, LANES_OF(-1), *A)));
    EACH(OP_SQRT, square_root(*A));
    EACH(OP_ADD, *A + *B);
    EACH(OP_SUBTRACT, *A - *B);
    EACH(OP_MULTIPLY, *A * *B);
    EACH(OP_DIVIDE, *A / *B);
    EACH(OP_LESS, truth(*A < *B));
    EACH(OP_LESS_EQUAL, truth(*A <= *B));
    EACH(OP_EQUAL, truth(*A == *B));
    EACH(OP_NOT_EQUAL, truth(*A != *B));
    EACH(OP_AND, truth((*A != 0) & (*B != 0)));
    EACH(OP_OR, truth((*A != 0) | (*B != 0)));
    // Unlike fmin and fmax these hand on a NaN, so that it is reported.
    EACH(OP_MIN, choose((*A < *B) | is_nan(*A), *A, *B));
    EACH(OP_MAX, choose((*A > *B) | is_nan(*A), *A, *B));
    EACH(OP_IF, choose(*A != 0, *B, *C));
  case OP_CHAIN: {
    // Nearly always the plain product is finite, and then it is right. Adding 0 turns −0 into 0.
    Mask finite = ~(Mask){0};
    FOR_EACH_POINT {
      *out = *A * *B + 0.0;
      finite &= magnitude(*out) <= DBL_MAX;
    }
    if (finite[0] & finite[1] & finite[2] & finite[3])
      break;
    out -= n;
    FOR_EACH_POINT {
      Lanes product = saturate(saturate(*A) * saturate(*B) + 0.0);
      *out = choose((*A == 0) | (*B == 0), LANES_OF(0), product);
    }
    break;
  }
  default:
    elementary_apply(op, n, out, in);
  }
}

// The choice is made here and not by the loader, which would run before ThreadSanitizer does.
#ifdef __x86_64__
__attribute__((target("avx2"))) static void apply_avx2(Operation op, int n, Lanes *restrict out,
                                                       const Operand in[3]) {
  apply(op, n, out, in);
}
#endif

__attribute__((noinline)) static void apply_anywhere(Operation op, int n, Lanes *restrict out,
                                                     const Operand in[3]) {
  apply(op, n, out, in);
}

void lanes_apply(Operation op, int n, Lanes *restrict out, const Operand in[3]) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) {
    apply_avx2(op, n, out, in);
    return;
  }
#endif
  apply_anywhere(op, n, out, in);
}
