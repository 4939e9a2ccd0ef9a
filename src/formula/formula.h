// Formulas in x, y and t. A formula is immutable and reference-counted; any number of threads may
// evaluate it at once. Constants are folded and common subexpressions are evaluated once.
#pragma once

#include <glib.h>
#include <stdbool.h>

#define FORMULA_MAX_LENGTH 10000 // bytes
#define FORMULA_MAX_NESTING 100
#define FORMULA_MAX_OPERATIONS 100000 // with all that its names stand for

typedef struct Formula Formula;

typedef enum {
  FORMULA_X,
  FORMULA_Y,
  FORMULA_T,
} FormulaVariable;

// A name that stands for another formula: `eps`, a parameter, `exact`. It hides a built-in name.
// A NULL value marks a name whose own definition is being read: to use it is an error.
typedef struct {
  const char *name;
  const Formula *value;
} FormulaName;

// The faulty place in a formula's text, in bytes.
typedef struct {
  int start, length;
} FormulaSpan;

// Fails with ANI_ERROR_INPUT and sets `fault`, which may be NULL.
Formula *formula_parse(const char *text, const FormulaName *names, int n_names, FormulaSpan *fault,
                       GError **error);
// Sets used[i] if `text` mentions names[i].
void formula_mark_used_names(const char *text, const FormulaName *names, int n_names, bool *used);
// Reads a formula whose value must be one finite number.
bool formula_parse_number(const char *text, const FormulaName *names, int n_names, double *value,
                          FormulaSpan *fault, GError **error);
Formula *formula_new_constant(double value);
Formula *formula_new_sum(const Formula *a, const Formula *b);
Formula *formula_new_product(const Formula *a, const Formula *b);
Formula *formula_ref(const Formula *formula);
void formula_unref(Formula *formula);

bool formula_depends_on(const Formula *formula, FormulaVariable variable);
bool formula_is_constant(const Formula *formula);
bool formula_is_zero(const Formula *formula);
// Whether both do the same operations, however they were spelled. NULL equals NULL.
bool formula_equal(const Formula *a, const Formula *b);

double formula_evaluate(const Formula *formula, double x, double y, double t);
// values[i] = formula(x[i], y[i], t) for i < n. What depends on t alone is evaluated once.
void formula_evaluate_array(const Formula *formula, int n, const double *x, const double *y,
                            double t, double *values);

// Rows of places, and times.
typedef struct {
  int row_length; // a multiple of four
  int n_rows, n_times;
  const double *x, *y; // row after row
  const double *times;
  bool separable; // x is the same down each column, and y along each row
} FormulaGrid;

// The values at all places, time after time. They are those of formula_evaluate, but found faster.
void formula_evaluate_grid(const Formula *formula, const FormulaGrid *grid, double *values);
// Whether the value is not finite because a step of the formula leaves the range of numbers, as
// exp(1000) does, and not because it has none, as 1/0 and log(−1).
bool formula_overflows(const Formula *formula, double x, double y, double t);
// Whether a product is 0 only because a constant factor underflows while the other is huge, as in
// exp(−1000)·exp(1000·x).
bool formula_loses_product(const Formula *formula, double x, double y, double t);

// 1 where the formula is not 0, and else 0.
Formula *formula_as_condition(const Formula *formula);
// With `t` put in for the time.
Formula *formula_at_time(const Formula *formula, double t);
Formula *formula_derivative(const Formula *formula, FormulaVariable variable);

// One term g(t)·h(x,y).
typedef struct {
  Formula *in_time, *in_space;
} FormulaTerm;

// The formula as a sum of as few FormulaTerm as were found, which the array owns: none for the zero
// formula. NULL if there is no such sum of at most `max_terms` terms. Far from the origin the
// factors of exp(x − t) overflow while the formula does not: use the terms only if they are finite.
GArray *formula_separate(const Formula *formula, int max_terms);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Formula, formula_unref)
