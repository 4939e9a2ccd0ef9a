// Operations on several points at once. A point's value does not depend on its lane, nor on what
// the other lanes hold.
#pragma once

#include "operation.h"

enum {
  N_LANES = 4
};

// Its alignment is stated, since the default depends on the instruction set.
typedef double Lanes __attribute__((vector_size(32), aligned(32)));

#define LANES_OF(value) ((Lanes){value, value, value, value})

typedef struct {
  const Lanes *at;
  int step; // 0 if the value is the same at all points, else 1
} Operand;

// out[i] = op(in[0][i], in[1][i], in[2][i]) for i < n. Operands past the arity are not read.
void lanes_apply(Operation op, int n, Lanes *restrict out, const Operand in[3]);
