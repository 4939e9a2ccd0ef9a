// `where` and `remove` are asked once for each coarse edge or cell. This finds where they change
// within one, and what would mend that.
#pragma once

#include "draft.h"
#include "formula.h"

// The places at which conditions change.
typedef struct {
  GArray *lines[2]; // the rising x and y of new grid lines
  GArray *points;   // new vertices, for a mesh that is no grid
} Cuts;

Cuts cuts_new(void);
void cuts_clear(Cuts *cuts);
void cuts_add_all(Cuts *cuts, const Cuts *more);
// "x = 5; 7 and y = 1", or else "(5, 0); (7, 0)".
char *cuts_describe(const Cuts *cuts, bool as_lines);
// The text of a list of grid lines, whose numbers are `values`, with `lines` put among them.
char *cuts_insert_lines(const GArray *lines, const char *list, const GArray *values);

// All conditions have the values 0 and 1.

// Adds the places where the condition changes along an edge, and tells whether there are any. It
// overlooks the tolerance by which x < 0.001 says x == 0. `beyond` holds for each end the far end
// of the next edge.
bool condition_cuts_edge(const Formula *condition, const Point ends[2], const Point beyond[2],
                         Box domain, Cuts *cuts);
// Whether it changes inside any cell; then `place` is that cell's centre.
bool condition_cuts_cells(const Formula *condition, const Draft *draft, Point *place);
// Adds the lines with which it changes inside no cell of a grid. Fails if there are none such.
bool condition_fit_grid(const Formula *condition, GArray *const grid[2], Cuts *cuts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cuts, cuts_clear)
