// What the steps share that turn a document into a problem. Every function that returns false or
// NULL has set the error and the fault.
#pragma once

#include "conditions.h"
#include "document.h"
#include "draft.h"
#include "problem.h"

struct ProblemSource {
  char *origin;
  char *folder; // where mesh files are sought; NULL for the working folder
  Document *document;
  GBytes *mesh_file;
  // The warnings that last as long as the geometry, and as the equation, which includes it.
  char *geometry_notice, *equation_notice;
  char *mended_grid[2]; // [mesh] x and y with the lines that conditions ask for, or NULL
  GArray
      *edge_holes; // per coarse edge, as int, the hole that it borders, or −1; NULL without holes
  bool geometry_uses_names; // so that a parameter may move it
};

typedef struct {
  ProblemSource *source;
  const Document *document;
  const Problem *previous; // the problem that is being changed, or NULL
  Remake remake;
  GArray *names; // of FormulaName, which it owns
  int n_uses_of_names;
  bool time_is_frozen; // the problem is stationary, and a formula mentions t
  GString *warnings;   // so far, each with its line end
  Cuts cuts;           // what the conditions ask for
  ProblemFault *fault;
  GError **error;
} Reading;

// The message begins with the place. `group` may be NULL.
G_GNUC_PRINTF(3, 4)
bool reading_fail(Reading *reading, const DocumentEntry *entry, const char *format, ...);
G_GNUC_PRINTF(3, 4)
bool reading_fail_group(Reading *reading, const DocumentGroup *group, const char *format, ...);
G_GNUC_PRINTF(2, 3) void reading_warn(Reading *reading, const char *format, ...);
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
// A formula in x and y that is 1 where the entry's condition holds, and else 0; with no entry it
// holds everywhere. It must have a value at each Point of `points`.
Formula *reading_condition(Reading *reading, const DocumentEntry *entry, const GArray *points);
// A sentence that names the grid lines or vertices which `cuts` asks for.
char *reading_advise_cuts(const Reading *reading, const Cuts *cuts);

// If a condition changes inside a cell: what would mend that, and the cell. Else NULL.
char *advise_on_cells(Reading *reading, const Formula *condition, const Draft *draft, Point *cell);

// The items of a list of names.
GStrv reading_words(const DocumentEntry *entry);
// The set of those `numbers` that the entry lists, by number or by their `names`. The message on an
// unknown word begins with `complaint`.
GHashTable *reading_tags(Reading *reading, const DocumentEntry *entry, GHashTable *numbers,
                         GHashTable *names, const char *complaint);
// A tag's name, or else its number.
char *tag_word(GHashTable *names, int number);

typedef struct {
  char text[64];
} PointText;

// "(x, y)", for messages.
PointText point_text(Point point);

// The steps, in their order.
bool read_names(Reading *reading);
bool read_equation(Reading *reading, Problem *problem);
bool read_materials(Reading *reading, Equation *equation);
Draft *read_mesh(Reading *reading);
bool read_boundary(Reading *reading, Equation *equation);
// Parts of read_boundary.
bool join_periodic_edges(Reading *reading, const Draft *draft, Equation *equation);
bool assign_cell_materials(Reading *reading, const Draft *draft, Equation *equation);
bool assign_edge_parts(Reading *reading, const GPtrArray *groups, const Draft *draft,
                       Equation *equation);
void take_initial_limit(Equation *equation);
bool check_equation(Reading *reading, const Equation *equation);
bool read_refine(Reading *reading, Problem *problem);
bool read_goal(Reading *reading, Problem *problem);
bool read_report(Reading *reading, Problem *problem);

// Whether a goal of the kind, as it is typed, has the key.
bool goal_takes_key(const char *kind, const char *key);
// The entry that gives a material's datum: its own, or that of [problem]; or NULL.
const DocumentEntry *material_entry(const Reading *reading, int material, Datum datum);
// The text of a built-in problem, or NULL.
GBytes *builtin_find(const char *name);
// A new reference to what `name` stands for, or NULL.
Formula *reading_find_name(const Reading *reading, const char *name);
// Warns of a parameter that no formula uses, and of a // that was meant as a division.
void warn_of_slips(Reading *reading);
// Warns of what waits in comments because it does not fit.
void warn_of_misfits(Reading *reading);
// Whether flow enters through an edge with no Dirichlet value.
bool find_open_inflow(const Equation *equation, Point *place);
// Whether the goal's flux is infinite, as the Dirichlet values jump where its weight counts.
bool warn_of_infinite_flux(Reading *reading, const Problem *problem);
// Warns of a hole whose rim the flow crosses.
bool warn_of_flow_through_holes(Reading *reading, const Equation *equation);
// Sets the source's `mended_grid` from the cuts.
void mend_grid(Reading *reading);
// Takes them over from the previous problem, with its `mended_grid`.
void keep_geometry_warnings(Reading *reading);
// Checks that the goal's weight is finite where it counts, at the times that the solver asks for.
bool check_weight(Reading *reading, const DocumentEntry *entry, const Problem *problem);

// Runs all steps. It takes over `source`, and reads the mesh file from disk if `source` has none
// and `may_read` allows.
Problem *problem_build(ProblemSource *source, bool may_read, const Problem *previous, Remake remake,
                       ProblemFault *fault, GError **error);
// The source of a built-in problem or a file. Nothing is checked but its groups and keys.
ProblemSource *problem_source_open(const char *name_or_path, GError **error);
void problem_source_free(ProblemSource *source);
ProblemSource *problem_source_new(const char *origin, const char *folder, Document *document,
                                  GBytes *mesh_file);

// The two halves of problem_change. `mesh` may be NULL; `remake` only grows.
bool change_document(Document *document, const CoarseMesh *mesh, const ProblemChange *changes,
                     int n_changes, Remake *remake, ProblemFault *fault, GError **error);
// It takes over `document`, in which the changes are made already.
Problem *change_build(const Problem *former, Document *document, Remake remake,
                      const ProblemChange *changes, int n_changes, ProblemFault *fault,
                      GError **error);
