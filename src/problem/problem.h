// A problem file, checked and ready to solve. Immutable and reference-counted: a change makes a new
// problem. All errors are ANI_ERROR_INPUT.
#pragma once

#include "equation.h"
#include "problem-limits.h"
#include "settings.h"

typedef enum {
  GOAL_INTEGRAL,
  GOAL_POINT,
  GOAL_L2_ERROR,
  GOAL_FLUX,
  GOAL_MEAN,
} GoalKind;

typedef struct {
  GoalKind kind;
  bool integrated;                // over (0,T], not at the final time
  Point centre;                   // GOAL_POINT
  double radius;                  // GOAL_POINT
  Formula *weight;                // NULL for GOAL_POINT and GOAL_L2_ERROR
  bool is_on_boundary;            // a flux, or a mean over parts
  bool parts[PROBLEM_MAX_GROUPS]; // whether each is among those
  double reference; // the true value; NAN if unknown, or if the equation or the goal was changed
} Goal;

// [region NAME] with `box = x0 y0; x1 y1`, and [cut NAME] with `line = x0 y0; x1 y1`.
typedef struct {
  char *name;
  Point from, to;
} NamedSpan;

// [curve NAME]: published figures, with the lists `unknowns` and `error` or `estimate`.
typedef struct {
  char *name, *note;
  bool is_estimate;
  int n_points;
  double *unknowns, *values;
} PublishedCurve;

// What the warnings say that bears on how far a result can be trusted.
typedef struct {
  bool has_open_inflow;   // flow enters where no value is given, which invites round-off
  Point open_inflow;      // where it enters fastest
  bool exact_misfits;     // `exact` does not solve the problem, so errors against it mean nothing
  bool has_infinite_flux; // the goal is the flux at a jump of the Dirichlet values
  bool crosses_hole;      // the flow runs through the wall of a hole
} Doubts;

typedef struct ProblemSource ProblemSource;

typedef struct {
  char *name;                // the built-in name, or the file's name without folder and ending
  char *title, *description; // plain text, never NULL
  char *notice;              // the warnings, such as that triangles were split, one a line; or NULL
  Doubts doubts;
  Equation *equation;
  int refine;
  Goal goal;
  double bounds[2]; // NAN if none
  bool has_layer_cut;
  Point layer_cut[2];
  GArray *regions, *cuts; // of NamedSpan
  GArray *curves;         // of PublishedCurve; empty once the equation or the goal was changed
  ProblemSource *source;
} Problem;

// An empty or NULL value removes the key; a NULL key removes the group.
typedef struct {
  const char *group, *key, *value;
} ProblemChange;

// The built-in names, in the order of the gallery.
GStrv problem_list_builtin(void);
// A built-in name or a path.
Problem *problem_open(const char *name_or_path, GError **error);
// As problem_open and problem_change, but the changes may also supply or replace what the file
// would be refused for. The `overridden` keys of [method] need not be valid in it.
Problem *problem_open_changed(const char *name_or_path, const ProblemChange *changes, int n_changes,
                              const char *const *overridden, GError **error);
// Reads no file: `mesh_file` holds the bytes that [mesh] file stands for, or is NULL.
// `origin` stands for the file in messages, and gives the name.
Problem *problem_parse(const char *origin, GBytes *text, GBytes *mesh_file, GError **error);
Problem *problem_ref(const Problem *problem);
void problem_unref(Problem *problem);

// The file with its comments and all changes, as UTF-8. problem_parse reads it back to the same
// problem; a reference that no longer holds is left out.
char *problem_to_text(const Problem *problem);
// The bytes of the imported mesh file, or NULL. The problem keeps them.
GBytes *problem_get_mesh_file(const Problem *problem);

// The groups ("problem", "boundary inflow", …), a group's keys, and a key's text or NULL.
GStrv problem_list_groups(const Problem *problem);
GStrv problem_list_keys(const Problem *problem, const char *group);
const char *problem_get_value(const Problem *problem, const char *group, const char *key);

// Where a refused change went wrong. `key`, or `group` too, is NULL if no single one is at fault.
typedef struct {
  char *group, *key;
  FormulaSpan span; // within that key's value
  char *message;    // the error's message, without the file, line and key
} ProblemFault;
void problem_fault_clear(ProblemFault *fault);

// Keys that a change leaves over are removed: those of the former kind of goal, of boundary
// condition or of mesh. A new [mesh] file is read from disk. A new [boundary] with `where` or `tag`
// goes before the others, so that it wins its edges. The result shares `equation` if only the goal,
// the report or the method changed, and `equation->coarse` if the geometry did not change. `fault`
// may be NULL.
Problem *problem_change(const Problem *problem, const ProblemChange *changes, int n_changes,
                        ProblemFault *fault, GError **error);
// Makes the goal a point goal. A radius of 0 keeps the one that is set, or takes one that suits the
// domain. Fast enough to call on every move of the pointer.
Problem *problem_with_point_goal(const Problem *problem, Point centre, double radius,
                                 GError **error);

// If a `where` or `remove` changes between grid lines: the changes to [mesh] that add the missing
// ones, and their number. The problem keeps the texts.
int problem_list_grid_changes(const Problem *problem, ProblemChange changes[2]);

// Whether flow enters and whether it leaves through a boundary part, or with −1 through the edges
// in no part.
typedef struct {
  bool enters, leaves;
  Point place; // where it crosses fastest, if it does
} PartFlow;
PartFlow problem_part_flow(const Problem *problem, int part);

// The names of the [method NAME] groups.
GStrv problem_list_presets(const Problem *problem);
// The defaults, then [method], then [method `preset`] unless that is NULL.
bool problem_get_settings(const Problem *problem, const char *preset, Settings *settings,
                          GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ProblemFault, problem_fault_clear)
