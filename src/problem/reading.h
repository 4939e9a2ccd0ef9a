// What the steps share that turn a document into a problem. Every function that returns false or
// NULL has set the error and the fault.
#pragma once

#include "document.h"
#include "draft.h"
#include "problem.h"

struct ProblemSource {
  char *origin;
  char *folder; // where mesh files are sought; NULL for the working folder
  Document *document;
  GBytes *mesh_file;
  char *equation_notice;    // the part of the notice that lasts as long as the equation
  bool geometry_uses_names; // so that a parameter may move it
  int n_triangles;          // in the mesh file
};

typedef struct {
  ProblemSource *source;
  const Document *document;
  const Problem *previous; // the problem that is being changed, or NULL
  Remake remake;
  GArray *names; // of FormulaName, which it owns
  int n_uses_of_names;
  bool time_is_frozen; // the problem is stationary, and a formula mentions t
  ProblemFault *fault;
  GError **error;
} Reading;

// The message begins with the place. `group` may be NULL.
G_GNUC_PRINTF(3, 4)
bool reading_fail(Reading *reading, const DocumentEntry *entry, const char *format, ...);
G_GNUC_PRINTF(3, 4)
bool reading_fail_group(Reading *reading, const DocumentGroup *group, const char *format, ...);
// Takes over an error that lacks only the place.
bool reading_blame(Reading *reading, const DocumentEntry *entry, GError *error);
// Finds a key that the group cannot do without.
const DocumentEntry *reading_require(Reading *reading, const DocumentGroup *group, const char *key);

// With no entry, these give `fallback`, or leave `value` as it is.
Formula *reading_formula(Reading *reading, const DocumentEntry *entry, double fallback);
bool reading_number(Reading *reading, const DocumentEntry *entry, double *value);
bool reading_choice(Reading *reading, const DocumentEntry *entry, const char *const *words,
                    int *value);

// The doubles of a list whose items have `width` numbers each. `n_items` is 0 if any count will do.
GArray *reading_list(Reading *reading, const DocumentEntry *entry, int width, int n_items);
// Asks a condition at each Point of `points`; with no entry it holds at all.
bool *reading_condition(Reading *reading, const DocumentEntry *entry, const GArray *points);

typedef struct {
  char text[64];
} PointText;

// "(x, y)", for messages.
PointText point_text(Point point);

// The steps, in their order.
bool read_names(Reading *reading);
bool read_equation(Reading *reading, Problem *problem);
Draft *read_mesh(Reading *reading);
bool read_boundary(Reading *reading, Equation *equation);
bool check_equation(Reading *reading, const Equation *equation);
bool read_refine(Reading *reading, Problem *problem);
bool read_goal(Reading *reading, Problem *problem);
bool read_report(Reading *reading, Problem *problem);

// Whether a goal of the kind, as it is typed, has the key.
bool goal_takes_key(const char *kind, const char *key);
// The text of a built-in problem, or NULL.
GBytes *builtin_find(const char *name);
// A new reference to what `name` stands for, or NULL.
Formula *reading_find_name(const Reading *reading, const char *name);
// If no formula uses some parameter: a sentence that names it. Else NULL.
char *reading_name_idle_parameter(const Reading *reading);
// Checks that the formula is finite throughout the domain, at the times that the solver asks for.
bool check_in_domain(Reading *reading, const DocumentEntry *entry, const Formula *formula,
                     const Equation *equation);

// Runs all steps. It takes over `source`, and reads the mesh file from disk if `source` has none
// and `may_read` allows.
Problem *problem_build(ProblemSource *source, bool may_read, const Problem *previous, Remake remake,
                       ProblemFault *fault, GError **error);
ProblemSource *problem_source_new(const char *origin, const char *folder, Document *document,
                                  GBytes *mesh_file);
