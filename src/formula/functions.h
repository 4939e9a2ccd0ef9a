// The functions that formulas may call.
#pragma once

#include "operation.h"

typedef struct {
  const char *name;
  int n_arguments;
  Operation op;           // unless it has a definition
  const char *definition; // a formula in its arguments a, b and c
  bool is_reserved;       // a parameter of this name does not hide it
} Function;

// The function of that name that takes so many arguments, or else any of that name, or NULL.
const Function *function_find(const char *name, int n_arguments);
// The function whose name is `name` with two letters swapped, or NULL. Names that are further apart
// may well be different functions, as cot and cos are.
const Function *function_find_mistyped(const char *name);
